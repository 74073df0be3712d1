import { type ByteSource, concatBytes, messageOf, type Piece, sliceSource, UnityError } from "@unity-asset-kit/core";
import type { BrotliDecStream } from "brotli-dec-wasm/web";
import { corruptStream, type DecodedStream, OversizedStream, truncatedStream } from "../stream-codec";

// Each step copies its input and output through the wasm memory, which never shrinks.
const INPUT_STEP = 1 << 16;
const OUTPUT_STEP = 1 << 18;
const FINISHED = 1;
const NEEDS_INPUT = 2;
/** The most that a length of four nibbles can state. */
const STORED_BLOCK_SIZE = 1 << 16;
const LAST_EMPTY_BLOCK = 3;

let Decoder: typeof BrotliDecStream | undefined;
/** Why WebAssembly cannot be used here. Unlike a failed download, that will not change. */
let refusal: { cause: unknown } | undefined;

export function isBrotliLoaded(): boolean {
  return Decoder !== undefined || refusal !== undefined;
}

/** Browsers download the decoder, so this must be awaited before the first stream is decoded. */
export async function loadBrotli(): Promise<void> {
  if (isBrotliLoaded()) return;
  const { instantiateBrotli } = await import("./brotli-wasm").catch((cause: unknown) => {
    throw new UnityError("IO", `the Brotli decoder did not load (${messageOf(cause)})`, { cause });
  });
  try {
    Decoder = await instantiateBrotli();
  } catch (cause) {
    refusal = { cause };
  }
}

function decodeStep(decoder: BrotliDecStream, input: Uint8Array): { output: Uint8Array; used: number; code: number } {
  try {
    const result = decoder.dec(input, OUTPUT_STEP);
    const step = { output: result.buf, used: result.input_offset, code: result.code };
    result.free();
    return step;
  } catch (error) {
    throw corruptStream("Brotli", error);
  }
}

/** `consumed` is `undefined` if the input ends before the stream does. */
function decodeSteps(input: Uint8Array, maxSize: number): { chunks: Uint8Array[]; consumed?: number } {
  if (!Decoder)
    throw new UnityError(
      "UNSUPPORTED",
      "the data is compressed with Brotli, but the decoder is not loaded and cannot be downloaded during this read",
    );
  const decoder = new Decoder();
  const chunks: Uint8Array[] = [];
  try {
    for (let at = 0, size = 0; ; ) {
      const { output, used, code } = decodeStep(decoder, input.subarray(at, at + INPUT_STEP));
      chunks.push(output);
      at += used;
      size += output.length;
      if (size > maxSize) throw new OversizedStream("Brotli", maxSize);
      if (code === FINISHED) return { chunks, consumed: at };
      if (code === NEEDS_INPUT && at >= input.length) return { chunks };
    }
  } finally {
    decoder.free();
  }
}

/** Decodes the stream that `input` starts with. */
export function decodeBrotli(input: Uint8Array, maxSize: number): DecodedStream {
  if (refusal) {
    const reason = `Brotli needs WebAssembly, which was refused (${messageOf(refusal.cause)})`;
    const advice = "The page's Content Security Policy must allow 'wasm-unsafe-eval'";
    throw new UnityError("UNSUPPORTED", `${reason}. ${advice}`, refusal);
  }
  const { chunks, consumed } = decodeSteps(input, maxSize);
  if (consumed === undefined) throw truncatedStream("Brotli");
  return { data: concatBytes(chunks), consumed };
}

/**
 * Decodes as much as it can from the first bytes of a stream. Every unknown file is tried as Brotli, so a decoder that
 * could not be loaded is not an error here.
 */
export function decodeBrotliStart(input: Uint8Array, maxSize: number): Uint8Array {
  return concatBytes(Decoder ? decodeSteps(input, maxSize).chunks : []);
}

/** Encodes a stream without its header, which the caller writes. Browsers have no encoder, so nothing is compressed. */
export async function encodeBrotliBlocks(data: ByteSource, onNotice?: (message: string) => void): Promise<Piece[]> {
  onNotice?.("the file is valid Brotli but not compressed. To compress it, save it in Node");
  const blocks: Piece[] = [];
  for (let offset = 0; offset < data.length; offset += STORED_BLOCK_SIZE) {
    const size = Math.min(STORED_BLOCK_SIZE, data.length - offset);
    // From the lowest bit: not the last block, four nibbles, the size minus one, uncompressed.
    const header = ((size - 1) << 3) | (1 << 19);
    blocks.push(Uint8Array.of(header, header >> 8, header >> 16), sliceSource(data, offset, size));
  }
  return [...blocks, Uint8Array.of(LAST_EMPTY_BLOCK)];
}
