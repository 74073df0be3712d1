import { createRequire } from "node:module";
import { crc32 as portableCrc32 } from "./crc32";

/** Loading zlib takes milliseconds, so it is put off until the first checksum. */
let zlib: typeof import("node:zlib") | undefined;

/** Uses the native CRC-32 of Node 20.15 and later, except for empty input, where Node ignores `previous`. */
export function crc32(bytes: Uint8Array, previous: number = 0): number {
  zlib ??= createRequire(process.execPath)("node:zlib") as typeof import("node:zlib");
  return typeof zlib.crc32 === "function" && bytes.length > 0
    ? zlib.crc32(bytes, previous)
    : portableCrc32(bytes, previous);
}
