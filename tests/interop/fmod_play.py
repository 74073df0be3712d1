"""Plays sounds in the FMOD that UnityPy installs.

With `banks FILE...`, prints whether FMOD decodes each FSB5 bank. With `bundles FILE...`, writes the samples of each
bundle's last clip to FILE.raw, and those after a seek to 1.5 seconds to FILE.seek.
"""

import ctypes
import json
import sys
from pathlib import Path

import UnityPy
from fmod_toolkit.fmod import get_pyfmodex_system_instance, pyfmodex
from UnityPy.helpers.ResourceReader import get_resource_data

MODE = pyfmodex.flags.MODE
system, _ = get_pyfmodex_system_instance(8, pyfmodex.flags.INIT_FLAGS.NORMAL)


def open_bank(bank, mode):
    info = pyfmodex.structure_declarations.CREATESOUNDEXINFO(length=len(bank))
    return system.create_sound(bank, MODE.OPENMEMORY | mode, exinfo=info).get_subsound(0)


def decodes(bank):
    """FMOD opens a bank whose setup header it lacks, and fails only when it reads."""
    try:
        return len(after_seek(bank, 0)) > 0
    except pyfmodex.exceptions.FmodError:
        return False


def after_seek(bank, position):
    sound = open_bank(bank, MODE.OPENONLY)
    sound.seek_data(position)
    buffer, count = ctypes.create_string_buffer(8192), ctypes.c_uint()
    sound._call_fmod("FMOD_Sound_ReadData", buffer, len(buffer), ctypes.byref(count))
    return buffer.raw[: count.value]


def play(path):
    clip = [o for o in UnityPy.load(path).objects if o.type.name == "AudioClip"][-1].read()
    [wav] = clip.samples.values()
    Path(f"{path}.raw").write_bytes(wav[44:])
    place = clip.m_Resource
    bank = bytes(get_resource_data(place.m_Source, clip.object_reader.assets_file, place.m_Offset, place.m_Size))
    Path(f"{path}.seek").write_bytes(after_seek(bank, clip.m_Frequency * 3 // 2))
    return [clip.m_CompressionFormat, clip.m_Channels, clip.m_Frequency]


job, *paths = sys.argv[1:]
print(json.dumps([decodes(Path(path).read_bytes()) if job == "banks" else play(path) for path in paths]))
