// Deflate for filtered pixels: one quick search for matches, and Huffman codes made for each block.
import { cursor, moveTo, pending, pendingCount, writeBits } from "./bits";
import { writeHeader } from "./header";
import { buildCode, get, set, tally } from "./huffman";
import { findMatches, MATCH_BYTES } from "./matches";
import {
  DISTANCE_SYMBOLS,
  DISTANCES,
  distanceExtraBits,
  distanceSymbol,
  END_OF_BLOCK,
  LITERAL_SYMBOLS,
  LITERALS,
  LONGEST_MATCH,
  lengthExtraBits,
  lengthSymbol,
} from "./symbols";

/** One bit less than the format allows, so that four literals fit in one write. */
const LONGEST_CODE: u32 = 14;
/** For each length of a match, its code and extra bits. */
const LENGTH_BITS = memory.data(259 * 4, 4);

/** Concatenates two strings of bits. Each is held as `bits << 8 | count`, like the entries of an alphabet. */
function join(first: u64, second: u64): u64 {
  return (first + (second & 0xff)) | ((second & ~0xff) << first);
}

function withExtra(entry: u64, value: u32, count: u32): u64 {
  return inline.always(join(entry, ((value & ((1 << count) - 1)) << 8) | count));
}

function listLengthBits(): void {
  for (let length: u32 = 3; length <= LONGEST_MATCH; length++) {
    set(LENGTH_BITS, length, <u32>withExtra(get(LITERALS, lengthSymbol(length)), length - 3, lengthExtraBits(length)));
  }
}

function distanceBits(distance: u32): u64 {
  const code = get(DISTANCES, inline.always(distanceSymbol(distance)));
  return inline.always(withExtra(code, distance - 1, distanceExtraBits(distance)));
}

function twoLiterals(at: usize): u64 {
  return inline.always(join(get(LITERALS, load<u8>(at)), get(LITERALS, load<u8>(at, 1))));
}

/** The codes of up to three literals, computed without a branch. */
function fewLiterals(at: usize, count: u32): u64 {
  const first = get(LITERALS, load<u8>(at)) & -u32(count > 0);
  const second = get(LITERALS, load<u8>(at, 1)) & -u32(count > 1);
  const third = get(LITERALS, load<u8>(at, 2)) & -u32(count > 2);
  return inline.always(join(inline.always(join(first, second)), third));
}

/** Stores the pending bits and `next` after them. `position` counts bits from address 0. Gives the new pending bits. */
function put(bits: u64, position: u64, next: u64): u64 {
  bits |= (next >> 8) << (position & 7);
  store<u64>(<usize>(position >> 3), bits);
  return bits >> (((position & 7) + (next & 0xff)) & 56);
}

/** This is `writeBits` with its state in registers, since most of the time goes here. */
function writeSymbols(at: usize, list: usize): void {
  let position = <u64>cursor * 8 + pendingCount;
  let bits = pending;
  for (; ; list += MATCH_BYTES) {
    let left = load<u32>(list);
    for (; left >= 4; left -= 4, at += 4) {
      const four = inline.always(join(inline.always(twoLiterals(at)), inline.always(twoLiterals(at + 2))));
      bits = inline.always(put(bits, position, four));
      position += four & 0xff;
    }
    const few = inline.always(fewLiterals(at, left));
    bits = inline.always(put(bits, position, few));
    position += few & 0xff;
    at += left;

    let length = load<u32>(list, 4);
    if (length === 0) break;
    const distance = inline.always(distanceBits(load<u32>(list, 8)));
    for (; length > LONGEST_MATCH; length -= LONGEST_MATCH) {
      const longest = inline.always(join(get(LENGTH_BITS, LONGEST_MATCH), distance));
      bits = inline.always(put(bits, position, longest));
      position += longest & 0xff;
    }
    const match = inline.always(join(get(LENGTH_BITS, length), distance));
    bits = inline.always(put(bits, position, match));
    position += match & 0xff;
  }
  moveTo(<usize>(position >> 3), bits, position & 7);
}

export function beginStream(): void {
  moveTo(0, 0, 0);
}

/**
 * Writes the stream's next block, and returns the number of complete bytes. `work` and `target` must each have room for
 * twice `bytes` plus 1 KB.
 */
export function deflateBlock(source: usize, bytes: u32, work: usize, target: usize, isLast: bool): usize {
  memory.fill(LITERALS, 0, (LITERAL_SYMBOLS + DISTANCE_SYMBOLS) * 4);
  // The literals and the list of matches each need at most `bytes` bytes.
  const list = work + bytes + 64;
  findMatches(source, source + bytes, list, work);
  tally(LITERALS, END_OF_BLOCK);
  buildCode(LITERALS, LITERAL_SYMBOLS, LONGEST_CODE);
  buildCode(DISTANCES, DISTANCE_SYMBOLS, LONGEST_CODE);
  moveTo(target, pending, pendingCount);
  writeHeader(isLast);
  listLengthBits();
  writeSymbols(work, list);
  const last = get(LITERALS, END_OF_BLOCK);
  writeBits(last >> 8, last & 0xff);
  if (isLast) writeBits(0, -pendingCount & 7);
  return cursor - target;
}
