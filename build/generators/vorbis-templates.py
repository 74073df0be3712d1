"""Prints packages/decode/src/audio/vorbis/templates.ts. Needs Debian's libvorbisenc2 (1.3.7, 64-bit).

FMOD encodes with libvorbis's VBR set-ups, but always in blocks of 256 and 2048 samples. Within one set-up, the rate and
the quality only move the ends of the residues, which the library searches for, so one header for each set-up is enough.
"""

import base64
import ctypes as c
import re
import struct
import zlib

vorbis = c.CDLL("libvorbis.so.0")
encoder = c.CDLL("libvorbisenc.so.2")

# libvorbis has no call that chooses block sizes, so a copy of its private set-up template is edited.
CODEC_SETUP_OFFSET = 48  # in vorbis_info
TEMPLATE_OFFSET = 5496  # of hi.setup, in codec_setup_info
TEMPLATE_WORDS, SHORT_SIZES, LONG_SIZES, FLOOR_LISTS, MAPPINGS = 39, 6, 7, 37, 38
RESIDUE_SIZE = 56
# Indexes of libvorbis's floors for blocks of 2048 samples and for the LFE channel. 0, 2 and 4 suit blocks of 256.
LONG_FLOOR, LFE_FLOOR = 7, 10
CODEBOOK_SYNC = f"{0x564342:024b}"[::-1]


class Packet(c.Structure):
    _fields_ = [("data", c.c_void_p), ("size", c.c_long), ("rest", c.c_long * 4)]


def for_each_quality(value):
    return (c.c_int * 16)(*[value] * 16)


def setup_header(channels, rate, quality, short_floor=None, long_size=2048, borrows_residue=False):
    """With `short_floor`, FMOD's block sizes replace the set-up's own."""
    info, state, comment = (c.create_string_buffer(512) for _ in range(3))
    vorbis.vorbis_info_init(info)
    assert encoder.vorbis_encode_setup_vbr(info, c.c_long(channels), c.c_long(rate), c.c_float(quality)) == 0
    if short_floor is not None:
        pointer = c.c_void_p.from_address(c.c_void_p.from_buffer(info, CODEC_SETUP_OFFSET).value + TEMPLATE_OFFSET)
        template = (c.c_size_t * TEMPLATE_WORDS).from_buffer_copy(c.string_at(pointer.value, 8 * TEMPLATE_WORDS))
        sizes = [for_each_quality(size) for size in (256, long_size)]
        floors = [for_each_quality(floor) for floor in (short_floor, LONG_FLOOR, LFE_FLOOR)]
        floor_lists = (c.c_size_t * 3)(*map(c.addressof, floors))
        template[SHORT_SIZES], template[LONG_SIZES] = map(c.addressof, sizes)
        template[FLOOR_LISTS] = c.addressof(floor_lists)
        if borrows_residue:
            # Pairs of pointers, to the mappings and to the residues of each quality.
            mappings = (c.c_size_t * 6).from_buffer_copy(c.string_at(template[MAPPINGS], 48))
            residues = c.create_string_buffer(b"".join(c.string_at(mappings[i], RESIDUE_SIZE) for i in (1, 3)))
            mappings[1] = c.addressof(residues)
            template[MAPPINGS] = c.addressof(mappings)
        pointer.value = c.addressof(template)
    assert encoder.vorbis_encode_setup_init(info) == 0
    vorbis.vorbis_analysis_init(state, info)
    packets = [Packet() for _ in range(3)]
    vorbis.vorbis_analysis_headerout(state, comment, *map(c.byref, packets))
    setup = c.string_at(packets[2].data, packets[2].size)
    vorbis.vorbis_dsp_clear(state)
    vorbis.vorbis_info_clear(info)
    return setup


def templates():
    # Mono's set-ups are those of every channel count without coupling.
    for channels in (1, 2, 6):
        for tenths in range(10):
            yield channels, setup_header(channels, 44100, tenths / 10 + 0.01)
        yield channels, setup_header(channels, 44100, -0.1, short_floor=0)
    for channels in (1, 2):
        # This set-up has one block size and so one residue; FMOD's long blocks take the next quality's first.
        yield channels, setup_header(channels, 22050, -0.1, short_floor=0, borrows_residue=True)
        yield channels, setup_header(channels, 22050, 0.3, short_floor=2)
        yield channels, setup_header(channels, 22050, 0.9, short_floor=4)
        for quality in (-0.1, 0.9):
            yield channels, setup_header(channels, 8000, quality, short_floor=0, long_size=256)


# Set-ups share most codebooks, but at different bit offsets, which hides that from zlib.
pieces = {}
records = b""
for channels, setup in templates():
    bits = "".join(f"{byte:08b}"[::-1] for byte in setup)
    indexes = [pieces.setdefault(piece, len(pieces)) for piece in re.split(f"(?={CODEBOOK_SYNC})", bits)]
    records += struct.pack(f"<BB{len(indexes)}H", channels, len(indexes), *indexes)
table = struct.pack("<H", len(pieces))
for piece in pieces:
    table += struct.pack("<H", len(piece)) + int(piece[::-1], 2).to_bytes((len(piece) + 7) // 8, "little")

print(f"""// Written by build/generators/vorbis-templates.py from the output of libvorbis (BSD-3-Clause, Xiph.Org Foundation).

/**
 * Base64 of zlib of: a u16 count of pieces; for each a u16 length in bits and those bits; then for each setup header
 * a u8 channel count, a u8 count of pieces and their u16 indexes.
 */
export const TEMPLATES: string =
  "{base64.b64encode(zlib.compress(table + records, 9)).decode()}";""")
