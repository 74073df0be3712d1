"""with_unity_rs.py TASK INPUT OUT_FOLDER"""

import sys

from unity_rs import UnityRs

TEXTURE_2D = 28

task, source, out = sys.argv[1:]
studio = UnityRs(source)


def list_objects():
    print("\n".join(f"{o.path_id} {o.byte_size} {o.class_id}" for o in studio.objects()))


def names():
    print("\n".join(f"{o.path_id} {o.byte_size} {o.class_id} {o.name!r} {o.container!r}" for o in studio.objects()))


def names_as_json():
    import json

    encode = json.JSONEncoder(separators=(",", ":")).encode
    rows = (
        {
            "file": o.source_path,
            "pathId": str(o.path_id),
            "classId": o.class_id,
            "size": o.byte_size,
            "name": o.name,
            "path": o.container,
        }
        for o in studio.objects()
    )
    print("\n".join(map(encode, rows)))


def textures():
    for index, obj in enumerate(studio.objects()):
        if obj.class_id != TEXTURE_2D:
            continue
        try:
            image = studio.read_texture(obj.file_index, obj.path_id)
        except NotImplementedError as error:
            # A texture without pixels is refused. The comparison afterwards finds any other that is missing.
            print(obj.path_id, error)
            continue
        with open(f"{out}/{index}#{obj.path_id}.png", "wb") as file:
            file.write(image.encode("png", compression="fast"))


{"list": list_objects, "names": names, "json": names_as_json, "textures": textures}[task]()
