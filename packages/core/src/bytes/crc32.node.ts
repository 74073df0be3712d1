import { zlib } from "@unity-asset-kit/compression";
import { crc32 as portableCrc32 } from "./crc32";

/** Node has its own from 20.15, which forgets `previous` when given no bytes. */
export function crc32(bytes: Uint8Array, previous: number = 0): number {
  return typeof zlib().crc32 === "function" && bytes.length > 0
    ? zlib().crc32(bytes, previous)
    : portableCrc32(bytes, previous);
}
