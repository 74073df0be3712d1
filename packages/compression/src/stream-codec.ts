// What deflate and Brotli have in common: a stream marks its own end, but does not state its decoded size.

import { type ByteSource, messageOf, UnityError } from "@unity-asset-kit/core";

export interface DecodedStream {
  data: Uint8Array;
  /** The length of the stream; the input may go on after it. */
  consumed: number;
}

export function truncatedStream(codec: string): UnityError {
  return new UnityError("TRUNCATED", `the ${codec} stream is cut short`);
}

export function corruptStream(codec: string, cause: unknown): UnityError {
  return new UnityError("CORRUPT", `the ${codec} stream is corrupt (${messageOf(cause)})`, { cause });
}

export class OversizedStream extends UnityError {
  constructor(codec: string, maxSize: number) {
    const advice = "If you trust the file, raise limits.decompressedBytes (--limits decompressedBytes=N)";
    super("LIMIT", `the ${codec} stream holds more than the limit of ${maxSize} bytes. ${advice}`);
  }
}

/** Gives `decodeStart` ever more of the stream, until `wanted` bytes come out or the stream is used up. */
export function decodePrefix(
  stream: ByteSource,
  wanted: number,
  decodeStart: (input: Uint8Array) => Uint8Array,
): Uint8Array {
  for (let size = wanted + 64; ; size *= 4) {
    const prefix = decodeStart(stream.read(0, Math.min(size, stream.length)));
    if (prefix.length >= wanted || size >= stream.length) return prefix;
  }
}

/** No byte of a deflate stream gives more bytes than this. */
export const MAX_DEFLATE_RATIO: number = 1032;
