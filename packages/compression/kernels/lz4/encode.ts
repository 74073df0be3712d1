// Takes the first match that a table of last occurrences offers.

const HASH_BITS = 14;
const MAX_DISTANCE: usize = 65535;
/** No match may start within this many bytes of a block's end. */
const END_MARGIN: usize = 12;
/** Nor reach into this many. */
const LAST_LITERALS: usize = 5;
const LAST_SEEN = memory.data(4 << HASH_BITS, 16);

/** Gives the end of the block written at `out`. */
export function encode(start: usize, end: usize, out: usize): usize {
  memory.fill(LAST_SEEN, 0, 4 << HASH_BITS);
  let pending = start;
  let at = start + 1;
  let misses: usize = 0;
  while (at + END_MARGIN <= end) {
    const slot = inline.always(slotOf(at));
    let from = start + load<u32>(slot);
    store<u32>(slot, at - start);
    if (at - from > MAX_DISTANCE || load<u32>(from) !== load<u32>(at)) {
      // Ever longer strides through data that does not compress.
      at += 1 + (misses++ >> 6);
      continue;
    }
    const matchEnd = inline.always(endOfMatch(at + 4, at - from, end - LAST_LITERALS));
    while (at > pending && from > start && load<u8>(at - 1) === load<u8>(from - 1)) {
      at--;
      from--;
    }
    const extra = matchEnd - at - 4;
    out = inline.always(putLiterals(out, pending, at - pending, min<usize>(extra, 15)));
    store<u16>(out, at - from);
    out = inline.always(putLength(out + 2, extra));
    store<u32>(slotOf(matchEnd - 2), matchEnd - 2 - start);
    pending = at = matchEnd;
    misses = 0;
  }
  return putLiterals(out, pending, end - pending, 0);
}

/** By the five bytes at `at`. */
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

/** What the token's nibble cannot hold. */
function putLength(out: usize, length: usize): usize {
  for (let rest = <i32>length - 15; rest >= 0; rest -= 255) store<u8>(out++, min(rest, 255));
  return out;
}
