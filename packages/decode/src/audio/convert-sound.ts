import { checkLimit, type Limits, UnityError } from "@unity-asset-kit/core";
import { fadpcmToWav } from "./codecs/fadpcm";
import { gameCubeAdpcmToWav } from "./codecs/gamecube-adpcm";
import { imaAdpcmToWav } from "./codecs/ima-adpcm";
import { joinMpegFrames } from "./codecs/mpeg";
import { pcmToWav } from "./codecs/pcm";
import { CODECS, type Sound } from "./fsb5/format";
import type { VorbisHeaderTable } from "./vorbis/user-table";
import { createWav16 } from "./wav";

export interface SoundFile {
  extension: string;
  data: Uint8Array;
  /** The number of samples in each channel. Only a rebuilt Ogg file has this field. */
  length?: number;
}

const TO_WAV: Partial<Record<string, (sound: Sound) => Uint8Array>> = {
  PCM8: (sound) => pcmToWav(sound, 1),
  PCM16: (sound) => pcmToWav(sound, 2),
  PCM24: (sound) => pcmToWav(sound, 3),
  PCM32: (sound) => pcmToWav(sound, 4),
  "float PCM": (sound) => pcmToWav(sound, 4, true),
  "GameCube ADPCM": gameCubeAdpcmToWav,
  "IMA ADPCM": imaAdpcmToWav,
  FADPCM: fadpcmToWav,
} satisfies Partial<Record<NonNullable<(typeof CODECS)[number]>, (sound: Sound) => Uint8Array>>;

/** Throws `UNSUPPORTED` for a sound that is intact but cannot be converted to an ordinary file. */
export async function convertSound(sound: Sound, limits: Limits, table?: VorbisHeaderTable): Promise<SoundFile> {
  // Players refuse an Ogg or MP3 file without audio.
  if (sound.length === 0) return { extension: "wav", data: createWav16(sound).file };
  const codec = CODECS[sound.codec] ?? `number ${sound.codec}`;
  if (codec === "MPEG") return joinMpegFrames(sound);
  if (codec === "Vorbis") {
    const { rebuildOgg } = await import("./vorbis/rebuild-ogg");
    return { extension: "ogg", ...rebuildOgg(sound, table) };
  }
  const toWav = TO_WAV[codec];
  if (!toWav) throw new UnityError("UNSUPPORTED", `there is no decoder for its codec, ${codec}`);
  checkLimit(limits, "samples", sound.length * sound.channels, "the sample count");
  return { extension: "wav", data: toWav(sound) };
}
