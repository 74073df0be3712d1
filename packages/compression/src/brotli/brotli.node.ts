import { type ByteSource, chunksOf, type Piece, plainBytes } from "@unity-asset-kit/core";
import type { DecodedStream } from "../stream-codec";
import { decodeWithZlib, streams, zlib } from "../zlib-stream.node.js";

/** The default quality, 11, encodes less than 1 MB a second. */
const QUALITY = 6;
const WINDOW_BITS = 22;

/** Node has a decoder of its own, so there is nothing to load. */
export function isBrotliLoaded(): boolean {
  return true;
}

export async function loadBrotli(): Promise<void> {}

export function decodeBrotli(input: Uint8Array, maxSize: number): DecodedStream {
  return decodeWithZlib("Brotli", zlib().brotliDecompressSync, input, maxSize, { chunkSize: 1 << 18 });
}

export function decodeBrotliStart(input: Uint8Array, maxSize: number): Uint8Array {
  const options = { finishFlush: zlib().constants.BROTLI_OPERATION_FLUSH };
  return decodeWithZlib("Brotli", zlib().brotliDecompressSync, input, maxSize, options).data;
}

/** Encodes a stream without its header. The caller writes one with a window of 22 bits, and a metadata block. */
export async function encodeBrotliBlocks(data: ByteSource, _onNotice?: (message: string) => void): Promise<Piece[]> {
  const { pipeline } = streams().promises;
  const { constants, createBrotliCompress } = zlib();
  const params = { [constants.BROTLI_PARAM_QUALITY]: QUALITY, [constants.BROTLI_PARAM_LGWIN]: WINDOW_BITS };
  const encoder = createBrotliCompress({ params, chunkSize: 1 << 18 });
  // A flush before any data ends the header on a whole byte, so that it can be left out.
  await new Promise<void>((resolve) => encoder.flush(resolve));
  encoder.read();
  const blocks: Piece[] = [];
  await pipeline(chunksOf(data), encoder, async (output: AsyncIterable<Uint8Array>): Promise<void> => {
    for await (const chunk of output) blocks.push(plainBytes(chunk));
  });
  return blocks;
}
