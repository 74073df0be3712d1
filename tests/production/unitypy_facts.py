"""Prints what UnityPy reads from the production builds, so that their tests need no Python.

Run `pnpm test:production` once to download the builds, and then:
    python tests/production/unitypy_facts.py .cache/npm > tests/production/unitypy-facts.json && pnpm format
"""

import hashlib
import json
import sys
import zlib
from collections import defaultdict
from pathlib import Path

import UnityPy

INPUTS = {
    "renderer/unity.data": "dcl-unity-renderer-*/unity.data",
    "explorer/unity.data": "dcl-explorer-*/unity.data",
    "explorer/StreamingAssets/aa": "dcl-explorer-*/StreamingAssets/aa",
}
NAMED = {"AnimationClip", "AudioClip", "Font", "GameObject", "Material", "Mesh", "Sprite", "TextAsset", "Texture2D"}
ALPHA8 = 1


def summary(lines):
    digest = hashlib.sha1(b"\n".join(sorted(line.encode() for line in lines))).hexdigest()
    return f"{len(lines)} {digest[:12]}"


def facts(path):
    objects, names, textures = [], defaultdict(list), defaultdict(list)
    for each in UnityPy.load(str(path)).objects:
        key = f"{each.assets_file.name.lower()} {each.path_id}"
        objects.append(f"{key} {each.class_id} {zlib.crc32(each.get_raw_data())}")
        if each.type.name in NAMED:
            names[each.type.name].append(f"{key} {each.peek_name()}")
        if each.type.name == "Texture2D" and (texture := each.read()).m_Width > 0:
            image = texture.image.convert("RGBA")
            # Alpha8 stores no colour, and each reader makes one up.
            pixels = image.getchannel("A") if texture.m_TextureFormat == ALPHA8 else image
            textures[int(texture.m_TextureFormat)].append(f"{key} {zlib.crc32(pixels.tobytes())}")
    return {
        "objects": summary(objects),
        "names": {name: summary(lines) for name, lines in sorted(names.items())},
        "textures": {number: summary(lines) for number, lines in sorted(textures.items())},
    }


print(json.dumps({name: facts(next(Path(sys.argv[1]).glob(glob))) for name, glob in INPUTS.items()}, indent=2))
