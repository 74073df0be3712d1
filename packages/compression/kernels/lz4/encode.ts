// A greedy LZ4 encoder. It takes the first match that its hash table finds, or reuses those of an earlier encoding.

const HASH_BITS = 14;
const MAX_DISTANCE: usize = 65535;
/** No match may start within this many bytes of a block's end. */
const END_MARGIN: usize = 12;
/** This many bytes at a block's end must be literals. */
const LAST_LITERALS: usize = 5;
const LAST_SEEN = memory.data(4 << HASH_BITS, 16);

/** The first byte that is not encoded yet, and the end of what is written. */
let pending: usize = 0;
let written: usize = 0;

/**
 * Gives the end of the block written at `out`. The guide, which may be empty, is a block that holds the same data from
 * `shift` bytes after `start`.
 */
export function encode(start: usize, end: usize, out: usize, guide: usize, guideEnd: usize, shift: i32): usize {
  memory.fill(LAST_SEEN, 0, 4 << HASH_BITS);
  pending = start;
  written = out;
  let guidedTo: usize = 0;
  if (guide < guideEnd) {
    if (shift > 0) search(start, end, start + 1, start + shift);
    guidedTo = start + max(follow(start, end, guide, guideEnd, shift), 0);
  }
  search(start, end, max(max(pending, guidedTo), start + 1), end);
  return putLiterals(written, pending, end - pending, 0);
}

/** Writes the matches that start from `at` and before `stop`. */
function search(start: usize, end: usize, at: usize, stop: usize): void {
  let misses: usize = 0;
  while (at < stop && at + END_MARGIN <= end) {
    const slot = inline.always(slotOf(at));
    let from = start + load<u32>(slot);
    store<u32>(slot, at - start);
    if (at - from > MAX_DISTANCE || load<u32>(from) !== load<u32>(at)) {
      // The steps grow with each miss, to pass quickly over data that does not compress.
      at += 1 + (misses++ >> 6);
      continue;
    }
    const matchEnd = inline.always(endOfMatch(at + 4, at - from, end - LAST_LITERALS));
    while (at > pending && from > start && load<u8>(at - 1) === load<u8>(from - 1)) {
      at--;
      from--;
    }
    inline.always(putSequence(at, matchEnd, at - from));
    store<u32>(slotOf(matchEnd - 2), matchEnd - 2 - start);
    at = matchEnd;
    misses = 0;
  }
}

/**
 * Writes the guide's matches, and gives the position from `start` at which the guide ends. Each match is measured in
 * the data itself, so a wrong guide can only make the block longer.
 */
function follow(start: usize, end: usize, guide: usize, guideEnd: usize, position: i32): i32 {
  const lastStart = <i32>(end - start) - <i32>END_MARGIN;
  while (guide < guideEnd && position <= lastStart) {
    const token: i32 = load<u8>(guide++);
    let literals = token >> 4;
    for (let more = literals === 15 ? 255 : 0; more === 255 && guide < guideEnd; literals += more)
      more = load<u8>(guide++);
    guide += literals;
    position += literals;
    if (guide + 2 > guideEnd) break;
    const distance: i32 = load<u16>(guide);
    guide += 2;
    let length = (token & 15) + 4;
    for (let more = length === 19 ? 255 : 0; more === 255 && guide < guideEnd; length += more) more = load<u8>(guide++);
    // The front of a match may be encoded already, or repeat bytes from before this block.
    const first = max(max(position, distance), <i32>(pending - start));
    position += length;
    if (first + 4 > position || first > lastStart || distance === 0) continue;
    const at = start + first;
    const matchEnd = inline.always(endOfMatch(at, distance, end - LAST_LITERALS));
    if (matchEnd >= at + 4) inline.always(putSequence(at, matchEnd, distance));
  }
  return position;
}

/** Writes the pending literals, and the match at `at`. */
function putSequence(at: usize, matchEnd: usize, distance: usize): void {
  const extra = matchEnd - at - 4;
  const out = inline.always(putLiterals(written, pending, at - pending, min<usize>(extra, 15)));
  store<u16>(out, distance);
  written = inline.always(putLength(out + 2, extra));
  pending = matchEnd;
}

/** The slot of the hash table for the five bytes at `at`. */
function slotOf(at: usize): usize {
  return LAST_SEEN + ((<usize>(((load<u64>(at) << 24) * 0x9e3779b97f4a7c15) >> (64 - HASH_BITS))) << 2);
}

function endOfMatch(at: usize, distance: usize, limit: usize): usize {
  for (; at < limit; at += 8) {
    const difference = load<u64>(at) ^ load<u64>(at - distance);
    if (difference !== 0) return min(at + <usize>(ctz(difference) >> 3), limit);
  }
  return limit;
}

function putLiterals(out: usize, from: usize, count: usize, matchNibble: usize): usize {
  store<u8>(out, (min<usize>(count, 15) << 4) | matchNibble);
  out = inline.always(putLength(out + 1, count));
  if (count <= 16) v128.store(out, v128.load(from));
  else memory.copy(out, from, count);
  return out + count;
}

/** Writes the part of a length that the token's nibble cannot hold. */
function putLength(out: usize, length: usize): usize {
  for (let rest = <i32>length - 15; rest >= 0; rest -= 255) store<u8>(out++, min(rest, 255));
  return out;
}
