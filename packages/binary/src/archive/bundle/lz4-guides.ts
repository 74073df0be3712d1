// An edit shifts all the data after it, so that data is cut into new blocks. The old LZ4 blocks can guide the encoder,
// because they already say where the matches are.

import { CODEC_MASK, Codec, type Lz4Guide } from "@unity-asset-kit/compression";
import { isRange, lastAtOrBefore, mergePieces, type Piece } from "@unity-asset-kit/core";
import type { Bundle } from "./bundle";

/** If the new block starts further than this into an old one, too many matches are lost, and the next one is used. */
const MOST_BYTES_LOST = 1 << 12;
const LARGEST_GUIDE = 1 << 20;

/** Gives the old block that should guide the encoding of a range of `content`, if there is one. */
export type GuideFinder = (start: number, size: number) => Lz4Guide | undefined;

export function guideFinder(bundle: Bundle, content: readonly Piece[]): GuideFinder {
  const pieces = mergePieces(content);
  const pieceStarts = startsOf(pieces.map(({ length }) => length));
  const blockStarts = startsOf(bundle.blocks.map(({ size }) => size));
  return (start, size) => {
    const place = lastAtOrBefore(pieceStarts, start);
    const piece = pieces[place];
    if (!isRange(piece) || start + size > pieceStarts[place + 1]) return undefined;
    const oldStart = piece.offset + start - pieceStarts[place];
    let index = lastAtOrBefore(blockStarts, oldStart);
    if (oldStart - blockStarts[index] > MOST_BYTES_LOST) index++;
    const block = bundle.blocks.at(index);
    const shift = blockStarts[index] - oldStart;
    if (!block || shift >= size || block.storedSize > LARGEST_GUIDE) return undefined;
    const codec = block.flags & CODEC_MASK;
    if ((codec !== Codec.lz4 && codec !== Codec.lz4hc) || !bundle.isPlainBlock(index)) return undefined;
    return { block: bundle.stored.read(bundle.dataStart + block.offset, block.storedSize), shift };
  };
}

/** The offset at which each size starts, followed by the total. */
export function startsOf(sizes: readonly number[]): number[] {
  const starts = [0];
  for (const size of sizes) starts.push(starts[starts.length - 1] + size);
  return starts;
}
