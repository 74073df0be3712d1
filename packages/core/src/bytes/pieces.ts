// An edited file is a list of pieces: new bytes, and ranges of the original file. The unchanged ranges never have to be
// loaded, decoded or encoded again.

import { type ByteSource, bufferSource, joinSources, sliceSource } from "./byte-source";

/** A range of the original file that is kept unchanged. */
export interface ByteRange {
  offset: number;
  length: number;
}

export type Piece = Uint8Array | ByteSource | ByteRange;

export function isRange(piece: Piece): piece is ByteRange {
  return !ArrayBuffer.isView(piece) && !("read" in piece);
}

export function lengthOfPieces(pieces: readonly { length: number }[]): number {
  return pieces.reduce((sum, piece) => sum + piece.length, 0);
}

/** The content that `pieces` describe, as a source. No bytes are read until that source is read. */
export function joinPieces(pieces: readonly Piece[], original: ByteSource = joinSources([])): ByteSource {
  return joinSources(
    pieces.map((piece) => {
      if (isRange(piece)) return sliceSource(original, piece.offset, piece.length);
      return "read" in piece ? piece : bufferSource(piece);
    }),
  );
}

/** The same pieces, for an original that lies `distance` bytes into a larger one. */
export function shiftPieces(pieces: readonly Piece[], distance: number): Piece[] {
  return pieces.map((piece) => (isRange(piece) ? { offset: piece.offset + distance, length: piece.length } : piece));
}

/** Drops empty pieces, and joins adjacent ranges into one. */
export function mergePieces(pieces: readonly Piece[]): Piece[] {
  const merged: Piece[] = [];
  for (const piece of pieces) {
    if (piece.length === 0) continue;
    const last = merged.at(-1);
    if (last && isRange(last) && isRange(piece) && last.offset + last.length === piece.offset) {
      merged[merged.length - 1] = { offset: last.offset, length: last.length + piece.length };
    } else merged.push(piece);
  }
  return merged;
}

/** Whether `pieces` are just the whole of an original of `length` bytes. */
export function isWholeOriginal(pieces: readonly Piece[], length: number): boolean {
  const merged = mergePieces(pieces);
  if (merged.length === 0) return length === 0;
  return merged.length === 1 && isRange(merged[0]) && merged[0].offset === 0 && merged[0].length === length;
}
