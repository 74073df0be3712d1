// Turns a user's sound file into what a clip stores, and encodes it again only where that cannot be avoided.

import { type Limits, UnityError } from "@unity-asset-kit/core";
import { decodeMp3, decodeVorbis, readVorbis, type VorbisStream } from "@unity-asset-kit/decode";
import type { Notify } from "../texture/encoder";
import { encodeVorbis } from "./encode-vorbis";
import { fitsFmod } from "./fmod-setups";
import { checkShape, type Pcm, pcmOf } from "./pcm";
import { readFlac } from "./read-flac";
import { readWav } from "./read-wav";
import { resample } from "./resample";

/** At other rates the encoder makes setup headers that FMOD does not know. */
const FMOD_RATES = [32000, 44100, 48000];
/** With these channel counts, Vorbis has its channels in another order than WAV. */
const SURROUND_CHANNELS = [3, 5, 6, 7, 8];

export interface OggVorbis {
  file: Uint8Array;
  stream: VorbisStream;
}

export interface VorbisTarget {
  /** The packets go into an FSB5 bank, and not into a clip that holds a whole file. */
  isBank: boolean;
  /** From 0 to 10. */
  quality: number;
}

/** Refuses a file that is damaged in any way, since the damage would go into the game. */
export function readOggVorbis(file: Uint8Array): OggVorbis {
  const stream = readVorbis(file);
  if (stream.damage) throw new UnityError("CORRUPT", `the Ogg file ${stream.damage}. Save it again`);
  checkShape("Ogg", stream.channels, stream.rate);
  if (stream.length === 0) throw new UnityError("INVALID_VALUE", "the Ogg file has no samples");
  return { file, stream };
}

export async function decodeSoundFile(file: Uint8Array, format: "WAV" | "FLAC" | "MP3", limits: Limits): Promise<Pcm> {
  return { WAV: readWav, FLAC: readFlac, MP3: readMp3 }[format](file, limits);
}

export async function decodeOggVorbis({ stream }: OggVorbis, limits: Limits, notify: Notify): Promise<Pcm> {
  if (SURROUND_CHANNELS.includes(stream.channels)) {
    notify(
      "UNSUPPORTED",
      "the channels keep the Ogg file's order, in which the centre is second. Use WAV for surround",
    );
  }
  return pcmOf(stream, (await decodeVorbis(stream, limits)).samples);
}

/** Returns `undefined` if the sound has more than two channels, or if FMOD could not play the result. */
export async function encodeForFmod(
  pcm: Pcm,
  { isBank, quality }: VorbisTarget,
  limits: Limits,
  notify: Notify,
): Promise<OggVorbis | undefined> {
  if (pcm.channels > 2) return undefined;
  const rate = FMOD_RATES.find((known) => known >= pcm.rate) ?? FMOD_RATES[FMOD_RATES.length - 1];
  // A whole file has its own headers, so it can keep any rate that the encoder has a mode for.
  const keepsRate = rate === pcm.rate || (!isBank && pcm.rate >= 8000 && pcm.rate < rate);
  const file = await encodeVorbis(keepsRate ? pcm : resample(pcm, rate, limits), quality);
  const stream = readVorbis(file);
  if (isBank && !fitsFmod(stream)) return undefined;
  if (!keepsRate) {
    const reason = "because Vorbis for FMOD can be encoded only at 32,000, 44,100 and 48,000 Hz";
    notify("UNSUPPORTED", `the sound was resampled from ${pcm.rate} to ${rate} Hz, ${reason}`);
  }
  return { file, stream };
}

async function readMp3(file: Uint8Array, limits: Limits): Promise<Pcm> {
  const sound = await decodeMp3(file, limits);
  return pcmOf(sound, sound.samples);
}
