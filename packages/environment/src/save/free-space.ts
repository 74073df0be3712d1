// The unused parts of a resource file, and the new data that takes their place. Data that is in use never moves.

import { type ByteRange, type ByteSource, chunksOf, mergePieces, type Piece, sliceSource } from "@unity-asset-kit/core";
import { RESOURCE_ALIGNMENT } from "../objects/append-resource";

const endOf = ({ offset, length }: ByteRange): number => offset + length;
const aligned = (offset: number): number => Math.ceil(offset / RESOURCE_ALIGNMENT) * RESOURCE_ALIGNMENT;
const byOffset = (a: ByteRange, b: ByteRange): number => a.offset - b.offset;
const zeros = (length: number): ByteSource => ({ length, read: (_offset, size) => new Uint8Array(size) });

/** The parts of `ranges` that none of `others` covers. `ranges` must be in order and must not overlap. */
function without(ranges: readonly ByteRange[], others: readonly ByteRange[]): ByteRange[] {
  const sorted = [...others].sort(byOffset);
  const rest: ByteRange[] = [];
  let next = 0;
  let at = 0;
  for (const range of ranges) {
    at = Math.max(at, range.offset);
    for (; next < sorted.length && sorted[next].offset < endOf(range); next++) {
      if (sorted[next].offset > at) rest.push({ offset: at, length: sorted[next].offset - at });
      at = Math.max(at, endOf(sorted[next]));
    }
    if (at < endOf(range)) rest.push({ offset: at, length: endOf(range) - at });
  }
  return rest;
}

function isBlank(source: ByteSource, { offset, length }: ByteRange): boolean {
  for (const chunk of chunksOf(sliceSource(source, offset, length))) if (chunk.some(Boolean)) return false;
  return true;
}

export class FreeSpace {
  readonly #source: ByteSource;
  /** Old data that is wiped wherever no new data covers it. */
  readonly #released: ByteRange[];
  /**
   * Unused ranges that no edit released. They count as free only if they hold zeros, as an earlier save leaves them.
   */
  #unexamined: ByteRange[];
  #free: ByteRange[];
  readonly #placed: (ByteRange & { data: ByteSource })[] = [];

  /** `used` is what objects still point to, and `released` is what the edited objects pointed to before. */
  constructor(source: ByteSource, used: readonly ByteRange[], released: readonly ByteRange[]) {
    const unused = without([{ offset: 0, length: source.length }], used);
    this.#source = source;
    this.#unexamined = without(unused, released);
    this.#released = without(unused, this.#unexamined);
    this.#free = [...this.#released, { offset: source.length, length: Number.POSITIVE_INFINITY }];
    this.#free = mergePieces(this.#free) as ByteRange[];
  }

  /** Puts the data at this offset if there is room. Returns whether there was. */
  placeAt(offset: number, data: ByteSource): boolean {
    const range = { offset, length: data.length, data };
    if (!this.#free.some((free) => free.offset <= offset && endOf(range) <= endOf(free))) return false;
    this.#free = without(this.#free, [range]);
    this.#placed.push(range);
    return true;
  }

  /** The first offset that has room for this many bytes, which may be the end of the file. */
  find(length: number): number {
    this.#examine();
    const room = this.#free.find((free) => aligned(free.offset) + length <= endOf(free)) as ByteRange;
    return aligned(room.offset);
  }

  /** The new content, without the free space at its end. Pieces that are ranges refer to the source. */
  pieces(): Piece[] {
    this.#examine();
    const { length: oldSize } = this.#source;
    // It is not known whether the engine accepts an empty resource, so a few bytes stay.
    const size = Math.max((this.#free.at(-1) as ByteRange).offset, Math.min(oldSize, RESOURCE_ALIGNMENT));
    const rest = without([{ offset: 0, length: size }], this.#placed);
    const copied = without(rest, [...this.#released, { offset: oldSize, length: size }]);
    const wiped = without(rest, copied).map((range) => ({ ...range, data: zeros(range.length) }));
    const parts: (ByteRange & { data?: ByteSource })[] = [...copied, ...wiped, ...this.#placed];
    return parts.sort(byOffset).map((part) => part.data ?? part);
  }

  /**
   * Frees the gaps that hold only zeros. That reads the file, so it is done late and skips tiny gaps between used data.
   */
  #examine(): void {
    const edges = new Set(this.#free.flatMap((free) => [free.offset, endOf(free)]));
    const blank = this.#unexamined.filter(
      (gap) =>
        (gap.length >= RESOURCE_ALIGNMENT || edges.has(gap.offset) || edges.has(endOf(gap))) &&
        isBlank(this.#source, gap),
    );
    this.#unexamined = [];
    this.#free = mergePieces([...this.#free, ...blank].sort(byOffset)) as ByteRange[];
  }
}
