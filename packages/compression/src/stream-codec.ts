// What deflate and Brotli have in common: a stream that tells its own end, but not its size.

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
    const advice = "if you trust the file, raise limits.decompressedBytes (--limits decompressedBytes=N)";
    super("LIMIT", `the ${codec} stream holds more than the limit of ${maxSize} bytes; ${advice}`);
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

/**
 * Thrown by a synchronous call whose codec is still being downloaded, which happens only in browsers.
 *
 * @example
 * try {
 *   return openArchive(source, context);
 * } catch (error) {
 *   if (!(error instanceof CodecPending)) throw error;
 *   await error.ready;
 *   return openArchive(source, context);
 * }
 */
export class CodecPending extends Error {
  override readonly name = "CodecPending";
  /** Resolves when the call can be repeated; rejects with a `UnityError` if the codec cannot be loaded. */
  readonly ready: Promise<void>;

  constructor(codec: string, ready: Promise<void>) {
    super(`the ${codec} decoder is still loading: await this error's \`ready\`, then try again`);
    this.ready = ready;
  }
}

/** No byte of a deflate stream gives more bytes than this. */
export const MAX_DEFLATE_RATIO: number = 1032;
