import { ByteWriter, UnityError } from "@unity-asset-kit/core";
import type { Sound } from "../fsb5/format";

const RATES = [44100, 48000, 32000];
const MPEG1_LAYER2_KBITS = [0, 32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384];
const MPEG1_LAYER3_KBITS = [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320];
const MPEG2_KBITS = [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160];
// Indexed by the version bits, which stand for MPEG 2.5, a reserved value, MPEG 2 and MPEG 1.
const RATE_DIVISORS = [4, 0, 2, 1];
// The stated length may count the encoder's and the decoder's delay.
const LENGTH_SLACK = 2 * 1152;

export interface MpegFrame {
  size: number;
  samples: number;
  rate: number;
  channels: number;
  extension: "mp2" | "mp3";
}

/** The frame of layer II or III that starts at `at`, if one does. */
export function mpegFrameAt(data: Uint8Array, at: number): MpegFrame | undefined {
  if (at + 4 > data.length || data[at] !== 0xff || data[at + 1] < 0xe0) return undefined;
  const divisor = RATE_DIVISORS[(data[at + 1] >> 3) & 3];
  const layer = 4 - ((data[at + 1] >> 1) & 3);
  const kbits = (divisor > 1 ? MPEG2_KBITS : layer === 2 ? MPEG1_LAYER2_KBITS : MPEG1_LAYER3_KBITS)[data[at + 2] >> 4];
  const rate = RATES[(data[at + 2] >> 2) & 3];
  if (!divisor || !kbits || !rate || (layer !== 2 && layer !== 3)) return undefined;
  const samples = layer === 3 && divisor > 1 ? 576 : 1152;
  const size = Math.floor((samples * kbits * 125 * divisor) / rate) + ((data[at + 2] >> 1) & 1);
  const channels = data[at + 3] >> 6 === 3 ? 1 : 2;
  return { size, samples, rate: rate / divisor, channels, extension: layer === 2 ? "mp2" : "mp3" };
}

/** Joins the frames of a sound without the padding that FMOD puts between them, which players treat as damage. */
export function joinMpegFrames({ data, channels, length }: Sound): { extension: string; data: Uint8Array } {
  if (channels > 2) throw new UnityError("UNSUPPORTED", `an MP3 file cannot hold ${channels} channels`);
  const first = mpegFrameAt(data, 0);
  if (!first) throw new UnityError("UNSUPPORTED", "the MPEG sound does not start with a frame of layer II or III");
  const writer = new ByteWriter(true, data.length);
  let samples = 0;
  for (let at = 0; at < data.length; ) {
    const frame = mpegFrameAt(data, at);
    if (frame && at + frame.size > data.length) break;
    if (frame) writer.bytes(data.subarray(at, at + frame.size));
    samples += frame?.samples ?? 0;
    at += frame?.size ?? 1;
  }
  if (samples + LENGTH_SLACK < length) {
    throw new UnityError("TRUNCATED", `the MPEG frames hold ${samples} of the sound's ${length} samples`);
  }
  return { extension: first.extension, data: writer.toBytes() };
}
