import { ByteWriter, messageOf, UnityError } from "@unity-asset-kit/core";
import { startCodec } from "@unity-asset-kit/decode";
import { type Pcm, samplesOf } from "./pcm";

const PIECE_LENGTH = 8192;
/** Fixed, so that the same sound always gives the same bytes. */
const STREAM_SERIAL = 1;

/** libvorbis, as the package wasm-media-encoders builds it. */
interface Exports {
  memory: WebAssembly.Memory;
  _initialize(): void;
  malloc(size: number): number;
  enc_init(settings: number): number;
  /** The address of a list that has an address for each channel. */
  enc_get_pcm(encoder: number, length: number): number;
  enc_encode(encoder: number, length: number): number;
  enc_flush(encoder: number): number;
  enc_get_out_buf(encoder: number): number;
}

const IMPORTS = {
  env: { emscripten_notify_memory_growth: (): void => undefined },
  wasi_snapshot_preview1: {
    proc_exit(status: number): never {
      throw new Error(`it ended with status ${status}`);
    },
  },
};

function encodeWith(wasm: Exports, pcm: Pcm, quality: number): Uint8Array {
  const { channels, rate, length } = pcm;
  wasm._initialize();
  const settings = new ByteWriter(true).u32(channels).u32(rate).f32(quality).u32(STREAM_SERIAL).toBytes();
  const address = wasm.malloc(settings.length);
  new Uint8Array(wasm.memory.buffer).set(settings, address);
  const encoder = wasm.enc_init(address);
  if (!encoder) throw new Error(`it has no mode for ${channels} channels at ${rate} Hz`);

  const ogg = new ByteWriter(true);
  const keep = (size: number): void => {
    if (size < 0) throw new Error(`it gave the error ${size}`);
    ogg.bytes(new Uint8Array(wasm.memory.buffer, wasm.enc_get_out_buf(encoder), size));
  };
  const samples = samplesOf(pcm);
  for (let start = 0; start < length; start += PIECE_LENGTH) {
    const count = Math.min(PIECE_LENGTH, length - start);
    const list = wasm.enc_get_pcm(encoder, count);
    for (const [channel, buffer] of new Uint32Array(wasm.memory.buffer, list, channels).entries()) {
      const floats = new Float32Array(wasm.memory.buffer, buffer, count);
      for (let i = 0; i < count; i++) floats[i] = samples[(start + i) * channels + channel] / 32768;
    }
    keep(wasm.enc_encode(encoder, count));
  }
  keep(wasm.enc_flush(encoder));
  return ogg.toBytes();
}

/** An Ogg Vorbis file. `quality` is from 0 to 10. */
export async function encodeVorbis(pcm: Pcm, quality: number): Promise<Uint8Array> {
  const wasm = await startCodec<Exports>((await import("./vorbis-encoder.generated")).wasm, "encoding Vorbis", IMPORTS);
  try {
    return encodeWith(wasm, pcm, quality);
  } catch (cause) {
    const advice = 'Store the sound with audioFormat "pcm" (--audio-format pcm)';
    throw new UnityError("UNSUPPORTED", `the Vorbis encoder failed: ${messageOf(cause)}. ${advice}`, { cause });
  }
}
