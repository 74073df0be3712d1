import { plainBytes } from "@unity-asset-kit/core";
import { type DecodedStream, MAX_DEFLATE_RATIO } from "../stream-codec";
import { decodeWithZlib, zlib } from "../zlib-stream.node.js";

const MAX_CHUNK = 2 ** 30;

export function inflate(input: Uint8Array, maxSize: number, likelySize: number = 0): DecodedStream {
  // Output that fits one chunk, with a byte to spare, is never copied.
  const size = Math.min(likelySize, Math.floor(maxSize), input.length * MAX_DEFLATE_RATIO, MAX_CHUNK);
  const chunkSize = Math.max(size + 1, zlib().constants.Z_DEFAULT_CHUNK);
  return decodeWithZlib("deflate", zlib().inflateRawSync, input, maxSize, { chunkSize });
}

export function inflateStart(input: Uint8Array): Uint8Array {
  return decodeWithZlib("deflate", zlib().inflateRawSync, input, Infinity, {
    finishFlush: zlib().constants.Z_SYNC_FLUSH,
  }).data;
}

export function deflate(data: Uint8Array): Uint8Array {
  return plainBytes(zlib().deflateRawSync(data));
}
