import { overran, peek, readBits, skip } from "./bits";

// A Huffman code is decoded with a table of `symbol << 8 | length`. The next 12 bits are the index of a short code
// word. A canonical code puts its longer words last, so they follow in the same table, indexed by all 16 bits minus a
// bias. If every word is shorter than 12 bits, fewer bits form the index. The bias and the index's shift precede the
// table.

export const MAX_SYMBOLS: i32 = 8192;
const MAX_LENGTH: i32 = 16;
const SHORT_LENGTH: i32 = 12;
const CODE_SPACE: i32 = 1 << MAX_LENGTH;
export const CODE_SIZE: usize = 16 + CODE_SPACE * 4;
/** Room for the code that code lengths are written in, and for the lengths. */
export const CODE_SCRATCH_SIZE: usize = CODE_SIZE + MAX_SYMBOLS;

const LENGTH_SYMBOLS: i32 = 21;
const LENGTH_ORDER: usize = memory.data<u8>([17, 18, 19, 20, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15, 16]);
/** For each length, first the count of its codes and then the next free one. */
const SLOTS: usize = memory.data((MAX_LENGTH + 1) * 4, 4);

export function readSymbol(code: usize): i32 {
  const bits = peek();
  const entry = load<i32>(code + (max(bits >> load<i32>(code, 4), bits - load<i32>(code)) << 2), 16);
  inline.always(skip(entry & 0xff));
  return entry >> 8;
}

/** Fails unless every symbol is below `alphabet`, which lets callers index by a symbol without a check. */
export function readCode(code: usize, alphabet: i32, scratch: usize): bool {
  const lengths = scratch + CODE_SIZE;
  const count = readBits(14);
  const sent = readBits(5);
  if (count > min(alphabet, MAX_SYMBOLS) || sent > LENGTH_SYMBOLS) return false;
  memory.fill(lengths, 0, LENGTH_SYMBOLS);
  for (let i = 0; i < sent; i++) store<u8>(lengths + load<u8>(LENGTH_ORDER + i), readBits(3));
  if (!buildCode(scratch, lengths, LENGTH_SYMBOLS)) return false;

  for (let done = 0; done < count; ) {
    const symbol = inline.always(readSymbol(scratch));
    if (symbol <= MAX_LENGTH) {
      store<u8>(lengths + done++, symbol);
      continue;
    }
    // 17 and 18 are runs of zeros; 19 and 20 repeat the last length.
    let run: i32;
    if (symbol === 17) run = readBits(3) + 3;
    else if (symbol === 18) run = readBits(7) + 11;
    else if (symbol === 19) run = readBits(2) + 3;
    else run = readBits(6) + 7;
    if (run > count - done || (symbol > 18 && done === 0)) return false;
    memory.fill(lengths + done, symbol > 18 ? load<u8>(lengths + done - 1) : 0, run);
    done += run;
  }
  return !overran() && buildCode(code, lengths, count);
}

/** Accepts only a code that is complete or has a single symbol, so that every entry of the table is set. */
function buildCode(code: usize, lengths: usize, count: i32): bool {
  memory.fill(SLOTS, 0, (MAX_LENGTH + 1) * 4);
  for (let symbol = 0; symbol < count; symbol++) {
    const slot = SLOTS + (load<u8>(lengths + symbol) << 2);
    store<i32>(slot, load<i32>(slot) + 1);
  }
  const alone = count - load<i32>(SLOTS) === 1;
  let filled = 0;
  let firstLong = CODE_SPACE;
  let shift = MAX_LENGTH;
  for (let length = 1; length <= MAX_LENGTH; length++) {
    const codes = load<i32>(SLOTS + (length << 2));
    store<i32>(SLOTS + (length << 2), filled);
    filled += codes << (MAX_LENGTH - length);
    if (codes > 0) shift = MAX_LENGTH - min(length, SHORT_LENGTH);
    if (length === SHORT_LENGTH && !alone) firstLong = filled;
  }
  if (filled !== CODE_SPACE && !alone) return false;

  const bias = firstLong - (firstLong >> shift);
  store<i32>(code, bias);
  store<i32>(code, shift, 4);
  for (let symbol = 0; symbol < count; symbol++) {
    const length = load<u8>(lengths + symbol) as i32;
    if (length === 0) continue;
    const first = load<i32>(SLOTS + (length << 2));
    const end = alone ? CODE_SPACE : first + (CODE_SPACE >> length);
    store<i32>(SLOTS + (length << 2), end);
    const last = max(end >> shift, end - bias);
    const entry = (symbol << 8) | length;
    let i = max(first >> shift, first - bias);
    for (; i + 4 <= last; i += 4) v128.store(code + (i << 2), i32x4.splat(entry), 16);
    for (; i < last; i++) store<i32>(code + (i << 2), entry, 16);
  }
  return true;
}
