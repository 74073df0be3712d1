"""compare.py COMPARISON OUR_FOLDER OTHER_FOLDER: prints what both hold, or fails with the difference."""

import hashlib
import json
import sys
from collections import defaultdict
from pathlib import Path

import numpy
from bundle_lzma import decode_lzma
from PIL import Image

# Decoders round differently, by a level or so of 255.
MAX_MEAN_ERROR = 1


def require(condition, difference):
    if not condition:
        sys.exit(difference)


def alike(ours, theirs):
    if ours.shape != theirs.shape:
        return False
    if numpy.array_equal(ours, theirs):
        return True
    # Alpha8 has no colour: ours is white, and UnityPy's black.
    if ours[..., :3].min() == 255 and theirs[..., :3].max() == 0:
        ours, theirs = ours[..., 3], theirs[..., 3]
    return (numpy.maximum(ours, theirs) - numpy.minimum(ours, theirs)).mean() <= MAX_MEAN_ERROR


def exported(folder):
    """The files by path id, from our manifest or from their names."""
    manifest = folder / "unity-asset-manifest.jsonl"
    if manifest.exists():
        entries = map(json.loads, manifest.read_text().splitlines()[1:])
        keyed = [(entry["key"], folder / file["path"]) for entry in entries for file in entry.get("files", [])]
    else:
        keyed = [(path.stem, path) for path in folder.iterdir()]
    files = defaultdict(list)
    for key, path in keyed:
        files[key.rpartition("#")[2], path.suffix].append(path)
    return files


def exports(*folders):
    ours, theirs = map(exported, folders)
    counts = [{key: len(paths) for key, paths in files.items()} for files in (ours, theirs)]
    require(ours and counts[0] == counts[1], f"only one side has {list(counts[0].items() ^ counts[1].items())[:3]}")
    area = 0
    for key, paths in ours.items():
        if key[1] != ".png":
            continue
        left = [numpy.asarray(Image.open(path).convert("RGBA")) for path in theirs[key]]
        for path in paths:
            picture = numpy.asarray(Image.open(path).convert("RGBA"))
            match = next((index for index, other in enumerate(left) if alike(picture, other)), None)
            require(match is not None, f"the pixels of {path.name} (path id {key[0]}) differ")
            del left[match]
            area += picture.size // 4
    return f"{sum(counts[0].values())} files, with {area / 1e6:.1f} Mpx"


def releases(*folders):
    """Today's export against the release's. Pictures and models are left out, because some have been corrected since."""

    def written(folder):
        entries = map(json.loads, (folder / "unity-asset-manifest.jsonl").read_text().splitlines()[1:])
        return {entry["key"]: [folder / file["path"] for file in entry.get("files", [])] for entry in entries}

    ours, theirs = map(written, folders)
    require(ours and ours.keys() == theirs.keys(), "the objects differ")
    same = newly_read = 0
    for key, paths in theirs.items():
        require(len(paths) == len(ours[key]), f"{key} has another number of files")
        for mine, other in zip(ours[key], paths):
            if other.suffix == ".json":
                new, old = mine.read_bytes(), other.read_bytes()
                # Ours may have more top-level fields, such as the name of a script.
                require(new == old or json.loads(old).items() <= json.loads(new).items(), f"the JSON of {key} differs")
                same += 1
            elif mine.suffix == ".json":
                newly_read += 1
    return f"files for {len(ours):,} objects, and the JSON of {same:,}; ours reads {newly_read} that the release left raw"


def folders(*both):
    ours, theirs = ({p.relative_to(top): p.read_bytes() for p in top.rglob("*.png")} for top in both)
    require(ours and ours == theirs, "the files differ")
    return f"the bytes of {len(ours):,} files"


def bundles(*folders):
    import UnityPy

    def digests(folder):
        objects = UnityPy.load(str(next(folder.iterdir()))).objects
        return {(obj.assets_file.name, obj.path_id): hashlib.sha256(obj.get_raw_data()).digest() for obj in objects}

    ours, theirs = map(digests, folders)
    require(ours and ours == theirs, f"objects differ: {[key for key, _ in ours.items() ^ theirs.items()][:4]}")
    return f"the bytes of {len(ours):,} saved objects"


def pixels(*folders, channels=4):
    ours, theirs = (numpy.fromfile(folder / "output", numpy.uint8).reshape(512, 512, 4) for folder in folders)
    # texture2ddecoder gives BGRA and does not turn the picture over.
    require(alike(ours[..., :channels], theirs[::-1, :, [2, 1, 0, 3][:channels]]), "the pixels differ")
    return "512×512 pixels"


def colours(*folders):
    return pixels(*folders, channels=3) + ", without alpha"


def lzma_streams(*folders):
    ours, theirs = (decode_lzma((folder / "output").read_bytes()) for folder in folders)
    # Without an end marker, the decoder may make a few more bytes of the stream's last ones.
    require(theirs and ours.startswith(theirs), "the streams decode to different data")
    return f"{len(theirs):,} bytes, decoded again by liblzma"


comparison = {each.__name__: each for each in (exports, releases, folders, bundles, pixels, colours, lzma_streams)}[sys.argv[1]]
print(comparison(Path(sys.argv[2]), Path(sys.argv[3])))
