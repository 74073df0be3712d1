import { DEFAULT_LIMITS } from "@unity-asset-kit/core";
import { decodeAudio, readVorbis } from "@unity-asset-kit/decode";
import { decodeSoundFile, readM4a, writeVorbisBank } from "@unity-asset-kit/encode";
import { loadClip, vorbisBank } from "../../samples/build-clip";
import { TONE_FLAC, TONE_M4A, TONE_MP3 } from "../../samples/build-sounds";
import { FUZZ_LIMITS, type Target } from "../target";

const limits = { ...DEFAULT_LIMITS, ...FUZZ_LIMITS };

export const SOUND_FILE_TARGETS: Target[] = [
  {
    name: "ogg",
    seeds: async () => [(await decodeAudio(await loadClip(vorbisBank(900, 9))))[0].data],
    // An import would stop at the first wrong checksum, so the reader is called without that refusal.
    run: (input) => writeVorbisBank(readVorbis(input)),
  },
  { name: "flac", seeds: () => [TONE_FLAC], run: (input) => decodeSoundFile(input, "FLAC", limits) },
  { name: "mp3", seeds: () => [TONE_MP3], run: (input) => decodeSoundFile(input, "MP3", limits) },
  { name: "m4a", seeds: () => [TONE_M4A], run: readM4a },
];
