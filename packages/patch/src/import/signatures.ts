import { decodeTextHead, hasSignature } from "@unity-asset-kit/core";

/** How a Macintosh font suitcase starts. */
const SUITCASE = "\0\0\x01\0";

export const isWav = (bytes: Uint8Array): boolean => hasSignature(bytes, "RIFF") && hasSignature(bytes, "WAVE", 8);

export const isFont = (bytes: Uint8Array): boolean =>
  ["\0\x01\0\0", "OTTO", "true", "ttcf", SUITCASE].some((signature) => hasSignature(bytes, signature));

/** OBJ has no signature, so a vertex among its first lines stands for one. */
export const isModel = (bytes: Uint8Array): boolean =>
  hasSignature(bytes, "glTF") || /^[ \t]*v([ \t]+[-+.\d]\S*){3}/m.test(decodeTextHead(bytes, 4096));
