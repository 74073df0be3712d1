import { get, set, tally } from "./huffman";
import { DISTANCES, distanceSymbol, LITERALS, LONGEST_MATCH, lengthSymbol, WINDOW } from "./symbols";

// Finds matches. Mispredicted branches would take most of the time, so short spans are handled without loops.

/** A match is three numbers of 4 bytes: how many literals come before it, its length, and its distance. */
export const MATCH_BYTES: usize = 12;
/** Among filtered pixels, a shorter match costs about as many bits as its literals, and more time. */
const SHORTEST_MATCH: u32 = 16;
const HASH_BITS: u32 = 13;
/** The low 16 bits of the address where each hash was last seen. */
const SEEN = memory.data(2 << 13, 16);
/** The search tries only every few bytes. That loses little, because a match is extended backward once it is found. */
const FIRST_STEP: u32 = 3;
/** For every 2^PATIENCE_BITS bytes without a match, as in a photograph, the search's step grows by one. */
const PATIENCE_BITS: u32 = 3;
const LONGEST_STEP: u32 = 47;
/** Four tables of counts, so that counting a byte need not wait for the equal byte before it. */
const COUNTS = memory.data(4 * 1024, 16);

function slotOf(at: usize): usize {
  const prefix = load<u64>(at) + rotl<u64>(load<u64>(at, 8), 29);
  return SEEN + ((<usize>((prefix * 0x9e3779b185ebca87) >> (64 - HASH_BITS))) << 1);
}

function equalBits(at: usize, distance: u32): u32 {
  return i8x16.bitmask(i8x16.eq(v128.load(at), v128.load(at - distance)));
}

function matchEnd(at: usize, distance: u32, end: usize): usize {
  for (; at < end; at += 32) {
    const unequal = ~(inline.always(equalBits(at, distance)) | (inline.always(equalBits(at + 16, distance)) << 16));
    if (unequal) return min(at + ctz(unequal), end);
  }
  return end;
}

/** Copies whole steps of 32 bytes, and at least one. */
function copyLiterals(at: usize, end: usize, target: usize): void {
  do {
    const second = v128.load(at, 16);
    v128.store(target, v128.load(at));
    v128.store(target, second, 16);
    at += 32;
    target += 32;
  } while (at < end);
}

function tallyLiterals(at: usize, end: usize): void {
  memory.fill(COUNTS, 0, 4 * 1024);
  for (; at + 4 <= end; at += 4) {
    tally(COUNTS, load<u8>(at));
    tally(COUNTS + 1024, load<u8>(at, 1));
    tally(COUNTS + 2048, load<u8>(at, 2));
    tally(COUNTS + 3072, load<u8>(at, 3));
  }
  for (; at < end; at++) tally(COUNTS, load<u8>(at));
  for (let i: u32 = 0; i < 256; i++) {
    set(LITERALS, i, get(COUNTS, i) + get(COUNTS, i + 256) + get(COUNTS, i + 512) + get(COUNTS, i + 768));
  }
}

/**
 * Lists the matches, gathers the bytes between them at `literals`, and counts all symbols. The list ends with a length
 * of 0. A length may exceed the format's limit, and is then written as several matches, the longest first. The 64 KB
 * before `start` may be read, but do not affect the result.
 */
export function findMatches(start: usize, end: usize, list: usize, literals: usize): void {
  memory.fill(SEEN, 0, 2 << HASH_BITS);
  let gathered = literals;
  let done = start;
  for (let at = start; at + SHORTEST_MATCH <= end; ) {
    const slot = inline.always(slotOf(at));
    const distance = <u32>(at - load<u16>(slot)) & 0xffff;
    store<u16>(slot, at);
    if (inline.always(equalBits(at, distance)) !== 0xffff || distance - 1 >= min<u32>(WINDOW, at - start)) {
      at += min<u32>(FIRST_STEP + ((at - done) >> PATIENCE_BITS), LONGEST_STEP);
      continue;
    }
    const stop = inline.always(matchEnd(at + SHORTEST_MATCH, distance, end));
    const equalBefore = clz(~(inline.always(equalBits(at - 16, distance)) << 16));
    at -= min<u32>(equalBefore, min<u32>(at - done, at - distance - start));
    let length = <u32>(stop - at);
    let last = length;
    if (length > LONGEST_MATCH) {
      // No match is shorter than 3 bytes, so a remainder of 1 or 2 bytes is left out of this match.
      if (length % LONGEST_MATCH < 3) length -= length % LONGEST_MATCH;
      const whole = (length - 1) / LONGEST_MATCH;
      tally(LITERALS, lengthSymbol(LONGEST_MATCH), whole);
      tally(DISTANCES, distanceSymbol(distance), whole);
      last = length - whole * LONGEST_MATCH;
    }
    tally(LITERALS, inline.always(lengthSymbol(last)));
    tally(DISTANCES, inline.always(distanceSymbol(distance)));
    inline.always(copyLiterals(done, at, gathered));
    gathered += at - done;
    store<u32>(list, at - done);
    store<u32>(list, length, 4);
    store<u32>(list, distance, 8);
    list += MATCH_BYTES;
    done = at += length;
  }
  copyLiterals(done, end, gathered);
  tallyLiterals(literals, gathered + end - done);
  store<u64>(list, end - done);
}
