"""kernel.py KERNEL INPUT OUT_FOLDER: prints the median time of a pass. `kernel.ts` is its twin."""

import hashlib
import json
import lzma
import struct
import sys
import time
from pathlib import Path

import lz4.block
import texture2ddecoder as native
from bundle_lzma import decode_lzma

SIDE = 512
MIN_SECONDS = 0.25

kernel, path, out = sys.argv[1:]
data = Path(path).read_bytes()

TEXTURES = {
    "BC1": lambda: native.decode_bc1(data, SIDE, SIDE),
    "BC3": lambda: native.decode_bc3(data, SIDE, SIDE),
    "BC7": lambda: native.decode_bc7(data, SIDE, SIDE),
    "ETC2_RGB": lambda: native.decode_etc2(data, SIDE, SIDE),
    "ETC2_RGBA": lambda: native.decode_etc2a8(data, SIDE, SIDE),
    "ASTC_4x4": lambda: native.decode_astc(data, SIDE, SIDE, 4, 4),
    "ASTC_6x6": lambda: native.decode_astc(data, SIDE, SIDE, 6, 6),
    "crunch-DXT1": lambda: native.unpack_unity_crunch(data),
    "crunch-DXT5": lambda: native.unpack_unity_crunch(data),
}


def blocks():
    at = 0
    while at < len(data):
        size, stored = struct.unpack_from("<II", data, at)
        yield memoryview(data)[at + 8 : at + 8 + stored], size
        at += 8 + stored


def prepare():
    if kernel.startswith("encode-"):
        from encoders import native_encoder, picture_for

        name = kernel.removeprefix("encode-")
        picture = picture_for(name, path)
        encode_picture = native_encoder(name, picture)
        return lambda: [encode_picture()], picture.width * picture.height
    if kernel in TEXTURES:
        return lambda: [TEXTURES[kernel]()], SIDE * SIDE
    if kernel in ("lz4", "lzma"):
        decode = lz4.block.decompress if kernel == "lz4" else decode_lzma
        return lambda: (decode(block, size) for block, size in blocks()), None
    plain = decode_lzma(*next(blocks()))
    filters = [{"id": lzma.FILTER_LZMA1, "preset": int(kernel[-1]), "dict_size": 1 << 19}]

    def encode():
        stream = lzma.compress(plain, lzma.FORMAT_ALONE, filters=filters)
        return [stream[:5] + stream[13:]]

    return encode, len(plain)


one_pass, amount = prepare()
digest = hashlib.sha256()
size = 0
for output in one_pass():
    digest.update(output)
    size += len(output)
    if amount:
        Path(out, "output").write_bytes(output)

walls = []
cpu_start = time.process_time()
end = time.perf_counter() + MIN_SECONDS
while (start := time.perf_counter()) < end:
    for output in one_pass():
        pass
    walls.append(time.perf_counter() - start)
cpu = (time.process_time() - cpu_start) / len(walls)
wall = sorted(walls)[len(walls) // 2]
print(json.dumps({"wall": wall, "cpu": cpu, "amount": amount or size, "digest": digest.hexdigest()}))
