// An instance encodes one stream. Matches come from hash chains, and a match is dropped if the next byte starts a
// better one (lazy matching).

import { MAX_LENGTH, MIN_LENGTH } from "./lzma/model";
import { flush, output, setOutput } from "./lzma/range-encoder";
import { recentDistance, writeLiteral, writeMatch, writeRepeat } from "./lzma/write-symbols";

const DICTIONARY_SIZE: u32 = 1 << 19;
const HASH_BITS = 17;
const CHAIN_DEPTH = 12;
/** A match this long is taken without looking further. */
const GOOD_LENGTH: u32 = 64;
/** The estimated cost of a literal, in bits. */
const LITERAL_COST = 5;
const NEW_DISTANCE: u32 = 4;

/** `HEADS` has the latest position for each hash of four bytes. `CHAINS` links each position to the one before. */
const HEADS = memory.data(4 << HASH_BITS, 16);
const CHAINS = memory.data(4 * DICTIONARY_SIZE, 16);

/** The address that position 0 would have. */
let origin: usize = 0;
let indexed: u32 = 0;
let foundLength: u32 = 0;
let foundDistance: u32 = 0;
let foundRank: u32 = 0;

/**
 * Encodes the `count` bytes at `at`, which start at `position` in the stream. In memory, they must follow as much
 * earlier input as the dictionary holds, and 8 spare bytes must follow them. Gives the end of the output at `out`.
 */
export function encode(at: usize, count: u32, position: u32, out: usize, isLast: bool): usize {
  origin = at - position;
  setOutput(out);
  const end = position + count;
  while (position < end) {
    let gain = search(position, end);
    let length = foundLength;
    let distance = foundDistance;
    let rank = foundRank;
    while (gain > 0 && length < GOOD_LENGTH) {
      const nextGain = search(position + 1, end);
      if (nextGain <= gain + 1) break;
      writeByte(position++);
      gain = nextGain;
      length = foundLength;
      distance = foundDistance;
      rank = foundRank;
    }
    if (gain === 0) writeByte(position);
    else if (rank === NEW_DISTANCE) writeMatch(position, distance, length);
    else writeRepeat(position, rank, length);
    position += length;
  }
  if (isLast) flush();
  return output;
}

function writeByte(position: u32): void {
  const at = origin + position;
  if (position > 0 && load<u8>(at) === load<u8>(at - recentDistance(0))) writeRepeat(position, 0, 1);
  else writeLiteral(at, position);
}

/** Finds the match that saves the most bits, and estimates how many. Without a match, it gives 0 and a length of 1. */
function search(position: u32, end: u32): i32 {
  const at = origin + position;
  const limit = min(end - position, MAX_LENGTH);
  let best = 0;
  foundLength = 1;
  if (limit < MIN_LENGTH || position === 0) return 0;
  for (let rank: u32 = 0; rank < NEW_DISTANCE; rank++) {
    const from = at - recentDistance(rank);
    if (load<u16>(from) !== load<u16>(at)) continue;
    const length = inline.always(commonLength(at, from, limit));
    const gain = <i32>(length * LITERAL_COST - 4 - rank);
    if (gain <= best) continue;
    best = gain;
    foundLength = length;
    foundRank = rank;
  }
  if (limit < 4 || foundLength >= GOOD_LENGTH) return best;
  inline.always(indexThrough(position));
  let candidate = position;
  for (let depth = 0; depth < CHAIN_DEPTH && candidate > 0; depth++) {
    candidate = load<u32>(chainOf(candidate));
    const distance = position - candidate;
    if (distance - 1 >= DICTIONARY_SIZE - 1) break;
    if (load<u16>(at + foundLength - 1) !== load<u16>(at - distance + foundLength - 1)) continue;
    const length = inline.always(commonLength(at, at - distance, limit));
    const gain = <i32>(length * LITERAL_COST - 7 - (32 - clz(distance)));
    if (gain <= best) continue;
    best = gain;
    foundLength = length;
    foundDistance = distance;
    foundRank = NEW_DISTANCE;
    if (length >= min(GOOD_LENGTH, limit)) break;
  }
  return best;
}

function indexThrough(last: u32): void {
  // After a run of repeats, the earlier bytes may have left the window.
  let position = max(indexed, last - min(last, DICTIONARY_SIZE));
  for (; position <= last; position++) {
    const head = HEADS + (((load<u32>(origin + position) * 0x9e3779b1) >> (32 - HASH_BITS)) << 2);
    store<u32>(chainOf(position), load<u32>(head));
    store<u32>(head, position);
  }
  indexed = position;
}

function chainOf(position: u32): usize {
  return CHAINS + ((position & (DICTIONARY_SIZE - 1)) << 2);
}

function commonLength(at: usize, from: usize, limit: u32): u32 {
  for (let length: u32 = 0; length < limit; length += 8) {
    const difference = load<u64>(at + length) ^ load<u64>(from + length);
    if (difference !== 0) return min(length + <u32>(ctz(difference) >> 3), limit);
  }
  return limit;
}
