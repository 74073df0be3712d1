"""Other implementations of our codecs, whose answers the tests in this folder record.

Usage: peers.py FUNCTION JSON_ARGUMENTS. It reads the input from stdin, and prints the answer in base64.
Pictures are RGBA with the top row first, and sounds are interleaved 16-bit samples.
"""

import base64
import io
import json
import lzma
import struct
import subprocess
import sys
import tempfile
import wave
import zlib
from pathlib import Path


def upright(image):
    from PIL import Image

    return image.convert("RGBA").transpose(Image.FLIP_TOP_BOTTOM).tobytes()


def texture2ddecoder(data, name, width, height, *more):
    import texture2ddecoder as peer
    from PIL import Image

    bgra = getattr(peer, f"decode_{name}")(data, width, height, *more)
    image = Image.frombytes("RGBA", (width, height), bgra, "raw", "BGRA")
    if name == "etc2a1":
        # The specification makes a transparent pixel black; texture2ddecoder leaves a colour in it.
        image = Image.composite(image, Image.new("RGBA", image.size), image)
    return upright(image)


def pillow_blocks(data, mode, width, height, *decoder):
    from PIL import Image

    return upright(Image.frombytes(mode, (width, height), data, "bcn", *decoder))


def pillow_png(data):
    from PIL import Image

    # This checks the CRC of each chunk.
    Image.open(io.BytesIO(data)).verify()
    image = Image.open(io.BytesIO(data))
    if image.mode == "I;16":
        image = Image.frombytes("L", image.size, image.tobytes()[1::2])
    return image.convert("RGBA").tobytes()


def unitypy_pixels(data, number, width, height):
    from UnityPy.enums import BuildTarget, TextureFormat
    from UnityPy.export.Texture2DConverter import parse_image_data

    form = TextureFormat(number)
    return upright(parse_image_data(data, width, height, form, (2021, 3, 0, 0), BuildTarget.StandaloneWindows, flip=False))


def numpy_pixels(data, dtype, order, width, height):
    import numpy

    stored = numpy.frombuffer(data, dtype).reshape(height, width, len(order))
    values = stored.astype(float)
    if stored.dtype.kind != "f":
        values /= numpy.iinfo(stored.dtype).max
    if stored.dtype.kind == "i":
        values = (values + 1) / 2
    pixels = numpy.tile([0.0, 0, 0, 1], (height, width, 1))
    pixels[..., ["RGBA".index(channel) for channel in order]] = values
    return numpy.rint(pixels[::-1].clip(0, 1) * 255).astype("u1").tobytes()


def shared_exponent(data, width, height):
    """RGB9e5 by the formula of EXT_texture_shared_exponent, because UnityPy's reader of it raises an error."""
    words = struct.unpack(f"<{width * height}I", data)
    floats = [(word >> shift & 511) * 2.0 ** ((word >> 27) - 15 - 9) for word in words for shift in (0, 9, 18)]
    return numpy_pixels(struct.pack(f"<{len(floats)}f", *floats), "<f4", "RGB", width, height)


def crunch_blocks(data, is_original):
    import texture2ddecoder as peer

    return (peer.unpack_crunch if is_original else peer.unpack_unity_crunch)(data)


def astcenc(data, source, target, command, *options):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, source).write_bytes(data)
        subprocess.run(["astcenc", command, source, target, *options, "-silent"], cwd=folder, check=True)
        return Path(folder, target).read_bytes()


def astc_encode(png, size):
    return astcenc(png, "in.png", "out.astc", "-cl", f"{size}x{size}", "-thorough")[16:]


def astc_floats(data, size, width, height):
    import numpy

    sides = b"".join(side.to_bytes(3, "little") for side in (width, height, 1))
    ktx = astcenc(bytes([0x13, 0xAB, 0xA1, 0x5C, size, size, 1]) + sides + data, "in.astc", "out.ktx", "-dh", "-yflip")
    # astcenc stores one channel for a grey picture, and no alpha for an opaque one.
    start = 68 + int.from_bytes(ktx[60:64], "little")
    count = (len(ktx) - start) // (width * height * 2)
    stored = numpy.frombuffer(ktx, "<f2", width * height * count, start).reshape(-1, count)
    floats = numpy.ones((width * height, 4), "<f4")
    floats[:, :3] = stored[:, : 3 if count > 2 else 1]
    if count % 2 == 0:
        floats[:, 3] = stored[:, -1]
    # An illegal block is NaN here, and magenta in our decoder.
    return numpy.where(numpy.isfinite(floats), floats, [1, 0, 1, 1]).astype("<f4").tobytes()


def astc_bytes(*arguments):
    import numpy

    # The specification's decode_unorm8 takes the top 8 of 16 bits.
    return (numpy.frombuffer(astc_floats(*arguments), "<f4") * 256).clip(0, 255).astype("u1").tobytes()


def ffmpeg(data, arguments):
    command = ["ffmpeg", "-v", "error", *arguments.split(), "-"]
    done = subprocess.run(command, input=data, capture_output=True, check=False)
    assert done.returncode == 0 and not done.stderr, done.stderr
    return done.stdout


def fmod(bank, channels, rate):
    from fmod_toolkit import raw_to_wav

    with wave.open(io.BytesIO(*raw_to_wav(bank, "clip", channels, rate).values())) as file:
        assert (file.getnchannels(), file.getframerate()) == (channels, rate)
        return file.readframes(file.getnframes())


def vorbis_packets(samples, channels, rate):
    """The CRC of libvorbis's setup header, and then its audio packets, each after its size as in FSB5."""
    ogg = io.BytesIO(ffmpeg(samples, f"-f s16le -ar {rate} -ac {channels} -i - -c:a libvorbis -q:a 4 -f ogg"))
    packets = [b""]
    while header := ogg.read(27):
        for size in ogg.read(header[26]):
            packets[-1] += ogg.read(size)
            if size < 255:
                packets.append(b"")
    return struct.pack("<I", zlib.crc32(packets[2])) + b"".join(struct.pack("<H", len(p)) + p for p in packets[3:-1])


def lz4_encode(data, mode):
    import lz4.block

    return lz4.block.compress(data, mode=mode, store_size=False)


def lz4_decode(data, size):
    import lz4.block

    return lz4.block.decompress(data, uncompressed_size=size)


def lzma_encode(data, lc, lp, pb):
    filters = [{"id": lzma.FILTER_LZMA1, "lc": lc, "lp": lp, "pb": pb, "dict_size": 1 << 19}]
    stream = lzma.compress(data, lzma.FORMAT_ALONE, filters=filters)
    # Unity leaves out the 8 bytes of the size.
    return stream[:5] + stream[13:]


def lzma_decode(data, size):
    return lzma.LZMADecompressor(lzma.FORMAT_ALONE).decompress(data[:5] + b"\xff" * 8 + data[5:], size)


def unitypy_member(data, name, key):
    import UnityPy

    UnityPy.set_assetbundle_decrypt_key(key)
    return bytes(UnityPy.load(data).file.files[name].bytes)


def unitypy_mesh(data, field):
    import UnityPy
    from UnityPy.helpers.MeshHelper import MeshHandler

    handler = MeshHandler(UnityPy.load(data).objects[0].read())
    handler.process()
    rows = handler.get_triangles()[0] if field == "triangles" else getattr(handler, field)
    return b"".join(struct.pack(f"<{len(row)}f", *row) for row in rows)


answer = globals()[sys.argv[1]](sys.stdin.buffer.read(), *json.loads(sys.argv[2]))
print(base64.b64encode(answer).decode())
