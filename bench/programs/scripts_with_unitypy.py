"""scripts_with_unitypy.py DATA METADATA BINARY OUT_FOLDER: reads every script of an IL2CPP game."""

import sys
from pathlib import Path

import UnityPy
from UnityPy.helpers.TypeTreeGenerator import TypeTreeGenerator


class Generator(TypeTreeGenerator):
    def get_nodes(self, assembly, fullname):
        # UnityPy adds ".dll", and with it the generator finds no assembly of an IL2CPP game.
        return super().get_nodes(assembly.removesuffix(".dll"), fullname)


data, metadata, binary, _ = sys.argv[1:]
env = UnityPy.load(data)
scripts = [obj for obj in env.objects if obj.type.name == "MonoBehaviour"]
env.typetree_generator = Generator(scripts[0].assets_file.unity_version)
env.typetree_generator.load_il2cpp(Path(binary).read_bytes(), Path(metadata).read_bytes())

rows = []
for obj in scripts:
    try:
        rows.append(f"{obj.path_id} {len(obj.read_typetree())}")
    except Exception:  # noqa: BLE001 - The peer fails in many ways, and each counts as a script that it cannot read.
        rows.append(f"{obj.path_id} failed")
print("\n".join(rows))
