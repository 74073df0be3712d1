import { ByteWriter, UnityError } from "@unity-asset-kit/core";

const INTEGER = 1;
const FLOAT = 3;
const HEADER_SIZE = 44;

export interface WavShape {
  channels: number;
  rate: number;
  /** The number of samples in each channel. */
  length: number;
}

/** Creates a silent WAV file. `body` is a view of the samples inside `file`. */
export function createWav(shape: WavShape, width: number, float: boolean): { file: Uint8Array; body: Uint8Array } {
  const { channels, rate, length } = shape;
  const size = length * channels * width;
  const total = HEADER_SIZE + size + (size % 2);
  if (total >= 2 ** 32) throw new UnityError("UNSUPPORTED", `${size} bytes of samples do not fit in a WAV file`);
  const header = new ByteWriter(true, HEADER_SIZE);
  header.string("RIFF").u32(total - 8);
  header.string("WAVEfmt ").u32(16);
  header.u16(float ? FLOAT : INTEGER).u16(channels);
  header.u32(rate).u32(rate * channels * width);
  header.u16(channels * width).u16(width * 8);
  header.string("data").u32(size);
  const file = new Uint8Array(total);
  file.set(header.toBytes());
  return { file, body: file.subarray(HEADER_SIZE, HEADER_SIZE + size) };
}

/** A write past the end of `samples` does nothing, so a decoder may finish its last frame. */
export function createWav16(shape: WavShape): { file: Uint8Array; samples: Int16Array } {
  const { file, body } = createWav(shape, 2, false);
  return { file, samples: new Int16Array(body.buffer, body.byteOffset, body.length / 2) };
}

export function clamp16(sample: number): number {
  return Math.max(-32768, Math.min(sample, 32767));
}
