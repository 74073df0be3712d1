import { hasSignature } from "@unity-asset-kit/core";

const ID3_HEADER_SIZE = 10;
const ID3_HAS_FOOTER = 0x10;

/** Skips the ID3 tags and the zeros that some programs put before the sound. */
export function withoutLeadingTags(bytes: Uint8Array): Uint8Array {
  let at = 0;
  while (hasSignature(bytes, "ID3", at)) {
    const size = bytes.subarray(at + 6, at + ID3_HEADER_SIZE).reduce((sum, byte) => sum * 128 + (byte & 127), 0);
    at += size + ID3_HEADER_SIZE * (bytes[at + 5] & ID3_HAS_FOOTER ? 2 : 1);
  }
  while (bytes[at] === 0) at++;
  return bytes.subarray(at);
}
