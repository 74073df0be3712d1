"""The native texture encoders, and the decoder that judges every encoder.

encoders.py FORMAT PICTURE FOLDER prints the PSNR of the blocks in the folder's `output`.
"""

import sys
from pathlib import Path

import numpy
import texture2ddecoder
from PIL import Image

# For each format: its name in etcpak, its name in texture2ddecoder, and how many channels it holds.
FORMATS = {
    "BC1": ("bc1", "bc1", 3),
    "BC3": ("bc3", "bc3", 4),
    "BC4": ("bc4", "bc4", 1),
    "BC5": ("bc5", "bc5", 2),
    "BC7": ("bc7", "bc7", 4),
    "ETC2_RGB": ("etc2_rgb", "etc2", 3),
    "ETC2_RGBA": ("etc2_rgba", "etc2a8", 4),
}


def picture_for(name, path):
    """Bottom row first, as Unity stores it. It is opaque for BC1, of which only our encoder would make holes."""
    return Image.open(path).convert("RGB" if name == "BC1" else "RGBA").convert("RGBA").transpose(Image.FLIP_TOP_BOTTOM)


def astc_side(name):
    return int(name.rpartition("x")[2])


def native_encoder(name, picture):
    pixels = picture.tobytes()
    if name in FORMATS:
        import etcpak

        compress = getattr(etcpak, f"compress_{FORMATS[name][0]}")
        return lambda: compress(pixels, *picture.size)
    import astc_encoder as astc

    side = astc_side(name)
    context = astc.ASTCContext(astc.ASTCConfig(astc.ASTCProfile.LDR, side, side, 1, astc.ASTCQualityPreset.FAST), 1)
    image = astc.ASTCImage(astc.ASTCType.U8, *picture.size, 1, pixels)
    return lambda: context.compress(image, astc.ASTCSwizzle.from_str("RGBA"))


def psnr(name, picture, blocks):
    _, decoder, channels = FORMATS.get(name, (None, "astc", 4))
    sides = () if name in FORMATS else (astc_side(name),) * 2
    bgra = getattr(texture2ddecoder, f"decode_{decoder}")(blocks, *picture.size, *sides)
    misses = numpy.array(Image.frombytes("RGBA", picture.size, bgra, "raw", "BGRA"), float) - numpy.array(picture)
    return 10 * numpy.log10(255**2 / (misses[..., :channels] ** 2).mean())


if __name__ == "__main__":
    print(psnr(sys.argv[1], picture_for(*sys.argv[1:3]), Path(sys.argv[3], "output").read_bytes()))
