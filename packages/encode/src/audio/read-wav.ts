import { allocateBytes, ByteReader, checkLimit, hasSignature, type Limits, UnityError } from "@unity-asset-kit/core";
import { clamp16 } from "@unity-asset-kit/decode";
import { wrongKind } from "../file-kind";
import { checkShape, type Pcm } from "./pcm";

const INTEGER = 1;
const FLOAT = 3;
const EXTENSIBLE = 0xfffe;
/** What a program that writes to a pipe leaves as the size of its data. */
const UNKNOWN_SIZES = [0xffffffff, 0x7fffffff, 0x7ffff000];

/** Reads a sample, on the scale of 16 bits. */
type SampleReader = (view: DataView, at: number) => number;

/** The key is the encoding's number and the size of a sample in bytes. */
const READERS: ReadonlyMap<string, SampleReader> = new Map<string, SampleReader>([
  [`${INTEGER}:1`, (view, at) => (view.getUint8(at) - 128) * 256],
  [`${INTEGER}:2`, (view, at) => view.getInt16(at, true)],
  [`${INTEGER}:3`, (view, at) => view.getInt16(at + 1, true) + view.getUint8(at) / 256],
  [`${INTEGER}:4`, (view, at) => view.getInt32(at, true) / 65536],
  [`${FLOAT}:4`, (view, at) => view.getFloat32(at, true) * 32768],
  [`${FLOAT}:8`, (view, at) => view.getFloat64(at, true) * 32768],
]);

export function readWav(bytes: Uint8Array, limits: Limits): Pcm {
  const { format, body } = findChunks(bytes);
  const header = new ByteReader(format, true);
  const [tag, channels, rate, , frameBytes, bits] = [
    header.u16(),
    header.u16(),
    header.u32(),
    header.u32(),
    header.u16(),
    header.u16(),
  ];
  const encoding = tag === EXTENSIBLE && format.length >= 26 ? format[24] | (format[25] << 8) : tag;
  checkShape("WAV", channels, rate);
  const width = frameBytes / channels;
  const read = READERS.get(`${encoding}:${width}`);
  if (!read || bits > width * 8) {
    throw new UnityError(
      "UNSUPPORTED",
      `the WAV file has encoding ${encoding} with ${bits} bits in frames of ${frameBytes} bytes. Save it as PCM`,
    );
  }
  const length = Math.floor(body.length / frameBytes);
  if (length === 0) throw new UnityError("INVALID_VALUE", "the WAV file has no samples");
  const count = length * channels;
  checkLimit(limits, "samples", count, "the WAV file's sample count");
  const data = allocateBytes(count * 2);
  const [source, target] = [new DataView(body.buffer, body.byteOffset, body.length), new DataView(data.buffer)];
  let [isRounded, clipped] = [false, 0];
  for (let i = 0; i < count; i++) {
    const sample = read(source, i * width);
    const stored = clamp16(Math.round(sample));
    if (Math.abs(sample) > 32768) clipped++;
    else if (stored !== sample && sample !== 32768) isRounded = true;
    target.setInt16(i * 2, stored, true);
  }
  const losses = [
    ...(isRounded ? [`the WAV file's ${bits}-bit samples were rounded to 16 bits`] : []),
    ...(clipped > 0 ? [`${clipped} of the WAV file's samples are louder than full scale, and were clipped`] : []),
  ];
  return { channels, rate, length, data, loss: losses.join("; ") || undefined };
}

function findChunks(bytes: Uint8Array): { format: Uint8Array; body: Uint8Array } {
  if (!hasSignature(bytes, "WAVE", 8)) throw new UnityError("INVALID_VALUE", wrongKind(bytes, "a WAV file"));
  if (!hasSignature(bytes, "RIFF")) {
    throw new UnityError("UNSUPPORTED", "the WAV file is of a 64-bit or big-endian kind. Save it as a plain one");
  }
  const reader = new ByteReader(bytes.subarray(12), true);
  let format: Uint8Array | undefined;
  let body: Uint8Array | undefined;
  while (!(format && body) && reader.remaining >= 8) {
    const name = reader.string(4);
    const stated = reader.u32();
    const size = name === "data" && UNKNOWN_SIZES.includes(stated) ? reader.remaining : stated;
    if (size > reader.remaining) {
      throw new UnityError(
        "TRUNCATED",
        `the WAV file is cut short: a chunk has ${reader.remaining} of its ${size} bytes`,
      );
    }
    const chunk = reader.bytes(size);
    if (name === "fmt " && size >= 16) format = chunk;
    if (name === "data") body = chunk;
    reader.skip(Math.min(size % 2, reader.remaining));
  }
  if (!format || !body) throw new UnityError("CORRUPT", `the WAV file has no ${format ? "data" : "format"} chunk`);
  return { format, body };
}
