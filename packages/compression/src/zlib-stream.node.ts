import { constants } from "node:buffer";
import { createRequire } from "node:module";
import type { ZlibOptions } from "node:zlib";
import { plainBytes, UnityError } from "@unity-asset-kit/core";
import { corruptStream, type DecodedStream, OversizedStream, truncatedStream } from "./stream-codec";

type ZlibDecoder = (input: Uint8Array, options: ZlibOptions) => unknown;

let loaded: typeof import("node:zlib") | undefined;

/** Loading zlib takes milliseconds, and most runs never need it, so it is loaded at the first use. */
export function zlib(): typeof import("node:zlib") {
  loaded ??= createRequire(process.execPath)("node:zlib") as typeof import("node:zlib");
  return loaded;
}

/** This is loaded on demand too. It avoids `import()`, because the command cannot cache bytecode that uses it. */
export function streams(): typeof import("node:stream") {
  return createRequire(process.execPath)("node:stream");
}

/** Runs one of `node:zlib`'s synchronous decoders, and turns its errors into UnityErrors. */
export function decodeWithZlib(
  codec: string,
  decode: ZlibDecoder,
  input: Uint8Array,
  maxSize: number,
  options: ZlibOptions,
): DecodedStream {
  const maxOutputLength = Math.max(1, Math.min(Math.floor(maxSize), constants.MAX_LENGTH));
  let result: { buffer: Uint8Array; engine: { bytesWritten: number } };
  try {
    result = decode(input, { ...options, maxOutputLength, info: true }) as typeof result;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "ERR_BUFFER_TOO_LARGE") throw new OversizedStream(codec, Math.min(maxSize, maxOutputLength));
    if (code === "Z_BUF_ERROR") throw truncatedStream(codec);
    if (!(error instanceof RangeError)) throw corruptStream(codec, error);
    throw new UnityError("LIMIT", `the ${codec} stream does not fit in memory`, { cause: error });
  }
  const { buffer, engine } = result;
  if (buffer.length > maxSize) throw new OversizedStream(codec, maxSize);
  // A short result is a view that would keep zlib's whole chunk alive.
  const data = buffer.buffer.byteLength > 2 * buffer.length ? new Uint8Array(buffer) : plainBytes(buffer);
  return { data, consumed: engine.bytesWritten };
}
