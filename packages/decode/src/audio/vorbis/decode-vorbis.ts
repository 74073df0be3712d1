import { checkLimit, type Limits, messageOf, UnityError } from "@unity-asset-kit/core";
import { startCodec } from "../codec-module";
import { clamp16, createWav16 } from "../wav";
import type { VorbisStream } from "./read-vorbis";

const LARGEST_PACKET = 128 * 1024;
const MOST_ERRORS = 256;

/** libvorbis as @wasm-audio-decoders/ogg-vorbis builds it. The names are minified, so its version is pinned. */
interface Exports {
  l: WebAssembly.Memory;
  m(): void;
  n(...addresses: number[]): number;
  o(size: number): number;
  p(decoder: number, isFirst: number): void;
  q(decoder: number): void;
  r(decoder: number): void;
}

function stop(): never {
  throw new Error("the decoder gave up");
}

const { cos, atan, sin, pow, log, exp } = Math;
const ignore = (): number => 0;
const IMPORTS = {
  a: { a: cos, b: atan, c: sin, d: ignore, e: stop, f: ignore, g: pow, h: log, i: exp, j: stop, k: ignore },
};

function decodeInto(samples: Int16Array, stream: VorbisStream, exports: Exports): void {
  const { l: memory, m: initialise, n: create, o: allocate, p: sendHeader, q: start, r: decode } = exports;
  initialise();
  // This memory never grows, so the views stay valid.
  const bytes = new Uint8Array(memory.buffer);
  const words = new Uint32Array(memory.buffer);
  const floats = new Float32Array(memory.buffer);
  const [input, errors] = [allocate(LARGEST_PACKET), allocate(MOST_ERRORS * 4)];
  const [inputSize, output, channelCount, rate, count, errorCount] = Array.from({ length: 6 }, () => allocate(4));
  words[errorCount / 4] = 0;
  const decoder = create(input, inputSize, output, channelCount, rate, count, errors, errorCount, MOST_ERRORS);
  const feed = (packet: Uint8Array, run: () => void): void => {
    if (packet.length > LARGEST_PACKET) throw new Error(`a packet has ${packet.length} bytes`);
    bytes.set(packet, input);
    words[inputSize / 4] = packet.length;
    run();
    if (words[errorCount / 4] > 0) throw new Error("libvorbis refuses a packet");
  };
  feed(stream.identification, () => sendHeader(decoder, 1));
  feed(stream.setup, () => sendHeader(decoder, 0));
  start(decoder);

  const { channels, length } = stream;
  let position = -stream.skipped;
  for (const { data } of stream.packets) {
    if (position >= length) break;
    feed(data, () => decode(decoder));
    const decoded = words[count / 4];
    const kept = Math.min(decoded, length - position);
    for (let channel = 0; channel < channels; channel++) {
      const first = words[words[output / 4] / 4 + channel] / 4;
      for (let i = Math.max(-position, 0); i < kept; i++) {
        samples[(position + i) * channels + channel] = clamp16(Math.round(floats[first + i] * 32768));
      }
    }
    position += decoded;
  }
  if (position < length) throw new Error(`it gives only ${position} of ${length} samples`);
}

/** Decodes a stream to a 16-bit WAV file. `samples` is a view of the samples inside `file`. */
export async function decodeVorbis(
  stream: VorbisStream,
  limits: Limits,
): Promise<{ file: Uint8Array; samples: Int16Array }> {
  if (stream.length === 0) throw new UnityError("CORRUPT", "the Vorbis data decodes to no samples");
  checkLimit(limits, "samples", stream.length * stream.channels, "the sample count");
  const exports = await startCodec<Exports>((await import("./decoder.generated")).wasm, "decoding Vorbis", IMPORTS);
  const wav = createWav16(stream);
  try {
    decodeInto(wav.samples, stream, exports);
  } catch (cause) {
    throw new UnityError("CORRUPT", `the Vorbis data does not decode: ${messageOf(cause)}`, { cause });
  }
  return wav;
}
