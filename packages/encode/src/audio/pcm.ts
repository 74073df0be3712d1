import { UnityError } from "@unity-asset-kit/core";
import type { WavShape } from "@unity-asset-kit/decode";

const MOST_CHANNELS = 8;
const HIGHEST_RATE = 384_000;

/** Interleaved 16-bit samples, little-endian. */
export interface Pcm extends WavShape {
  data: Uint8Array;
  /** A warning about what was lost when the file was converted to these samples. */
  loss?: string;
}

export function pcmOf({ channels, rate }: Omit<WavShape, "length">, samples: Int16Array, loss?: string): Pcm {
  const data = new Uint8Array(samples.buffer, samples.byteOffset, samples.byteLength);
  return { channels, rate, length: samples.length / channels, data, loss };
}

export const samplesOf = ({ data }: Pcm): Int16Array => new Int16Array(data.buffer, data.byteOffset, data.length / 2);

/** `kind` names the file's format in the message. */
export function checkShape(kind: string, channels: number, rate: number): void {
  if (channels >= 1 && channels <= MOST_CHANNELS && rate >= 1 && rate <= HIGHEST_RATE) return;
  const allowed = `1 to ${MOST_CHANNELS} channels at up to ${HIGHEST_RATE} Hz`;
  throw new UnityError(
    "UNSUPPORTED",
    `the ${kind} file has ${channels} channels at ${rate} Hz. A clip takes ${allowed}`,
  );
}
