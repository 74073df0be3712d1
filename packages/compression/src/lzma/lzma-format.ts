// LZMA as bundles hold it: five property bytes and the stream, with or without an end marker.

import { UnityError } from "@unity-asset-kit/core";

export const LZMA_PROPERTIES_SIZE = 5;
/** Unity uses this size too, and a player allocates whatever the stream asks for. The encoding kernel must match. */
export const DICTIONARY_SIZE = 1 << 19;

export function corruptLzma(reason: string): UnityError {
  return new UnityError("CORRUPT", `the LZMA data is corrupt: ${reason}`);
}
