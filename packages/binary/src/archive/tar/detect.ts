import { decodePrefix, GZIP_SIGNATURE, gzipStart } from "@unity-asset-kit/compression";
import { type ByteSource, hasSignature, sliceSource, UnityError } from "@unity-asset-kit/core";

export const TAR_BLOCK = 512;
const CHECKSUM_START = 148;
const CHECKSUM_END = 156;
/** Room for the largest extra field, and the first block after it. */
const TRIAL_INPUT = 1 << 17;

/** Recognises tar by its checksum, since old packages have no `ustar` magic. An empty archive starts with zeros. */
export function startsTar(head: Uint8Array): boolean {
  if (head.length < TAR_BLOCK) return false;
  const sum = (start: number, end: number): number => head.subarray(start, end).reduce((a, b) => a + b, 0);
  const stored = Number.parseInt(String.fromCharCode(...head.subarray(CHECKSUM_START, CHECKSUM_END)), 8);
  const spaces = 32 * (CHECKSUM_END - CHECKSUM_START);
  return stored === sum(0, CHECKSUM_START) + spaces + sum(CHECKSUM_END, TAR_BLOCK) || sum(0, TAR_BLOCK) === 0;
}

/** Whether the file is a gzipped tar archive. Only its members can show whether it is a `.unitypackage`. */
export function mayBePackage(source: ByteSource): boolean {
  if (!hasSignature(source.read(0, Math.min(source.length, GZIP_SIGNATURE.length)), GZIP_SIGNATURE)) return false;
  try {
    const head = decodePrefix(sliceSource(source, 0, Math.min(source.length, TRIAL_INPUT)), TAR_BLOCK, gzipStart);
    return head[0] !== 0 && startsTar(head);
  } catch (error) {
    // The error is reported later, when the file is opened as plain gzip.
    if (error instanceof UnityError) return false;
    throw error;
  }
}
