// An alphabet has 4 bytes for each symbol. They hold its count, which `buildCode` replaces with `code << 8 | length`.

import { total } from "../shared/lanes";

const MOST_SYMBOLS = 288;
/** `count << 9 | symbol` */
const KEYS = memory.data(MOST_SYMBOLS * 4 + 16, 16);
/** The keys, the rarest first. */
const SORTED = memory.data(MOST_SYMBOLS * 4, 4);
/** The weights of the leaves in the order of `SORTED`, followed by those of the inner nodes. */
const WEIGHTS = memory.data(MOST_SYMBOLS * 8, 4);
/** The parent of each node, which is later replaced with the node's depth. */
const LINKS = memory.data(MOST_SYMBOLS * 8, 4);
/** For each length, first the count of its codes and then the next free one. */
const SLOTS = memory.data(16 * 4, 4);
const MOST_COUNT: u32 = (1 << 22) - 1;

export function get(table: usize, index: u32): u32 {
  return load<u32>(table + (index << 2));
}

export function set(table: usize, index: u32, value: u32): void {
  store<u32>(table + (index << 2), value);
}

export function tally(table: usize, index: u32, count: u32 = 1): void {
  set(table, index, get(table, index) + count);
}

function sortSymbols(alphabet: usize, size: u32): u32 {
  let used: u32 = 0;
  for (let symbol: u32 = 0; symbol < size; symbol++) {
    const count = min(get(alphabet, symbol), MOST_COUNT);
    // A complete code has two symbols at least.
    if (count === 0 && used + size - symbol > 2) continue;
    set(KEYS, used++, (max<u32>(count, 1) << 9) | symbol);
  }
  // A key's place is the number of smaller keys, which are counted four at a time.
  v128.store(KEYS + used * 4, i32x4.splat(i32.MAX_VALUE));
  for (let i: u32 = 0; i < used; i++) {
    const key = i32x4.splat(get(KEYS, i));
    let smaller = i32x4.splat(0);
    for (let at: u32 = 0; at < used * 4; at += 16) smaller = i32x4.sub(smaller, i32x4.lt_s(v128.load(KEYS + at), key));
    set(SORTED, total(smaller), get(KEYS, i));
  }
  return used;
}

/** Builds a Huffman tree in which every leaf weighs at least `floor`. Returns its greatest depth. */
function buildTree(leaves: u32, floor: u32): u32 {
  for (let i: u32 = 0; i < leaves; i++) set(WEIGHTS, i, max(get(SORTED, i) >> 9, floor));
  const root = leaves * 2 - 2;
  let leaf: u32 = 0;
  let inner = leaves;
  for (let node = leaves; node <= root; node++) {
    let weight: u32 = 0;
    for (let side = 0; side < 2; side++) {
      const child = leaf < leaves && (inner === node || get(WEIGHTS, leaf) <= get(WEIGHTS, inner)) ? leaf++ : inner++;
      weight += get(WEIGHTS, child);
      set(LINKS, child, node);
    }
    set(WEIGHTS, node, weight);
  }
  set(LINKS, root, 0);
  for (let node = root; node-- > 0; ) set(LINKS, node, get(LINKS, get(LINKS, node)) + 1);
  return get(LINKS, 0);
}

function reverseBits(code: u32, length: u32): u32 {
  code = ((code & 0x5555) << 1) | ((code >> 1) & 0x5555);
  code = ((code & 0x3333) << 2) | ((code >> 2) & 0x3333);
  code = ((code & 0x0f0f) << 4) | ((code >> 4) & 0x0f0f);
  return (((code & 0xff) << 8) | (code >> 8)) >> (16 - length);
}

export function buildCode(alphabet: usize, size: u32, longest: u32): void {
  const leaves = sortSymbols(alphabet, size);
  // Raising the counts of the rarest symbols flattens the tree, and barely affects the compression.
  let floor: u32 = 1;
  while (buildTree(leaves, floor) > longest) floor *= 2;

  memory.fill(SLOTS, 0, 16 * 4);
  for (let i: u32 = 0; i < leaves; i++) {
    set(alphabet, get(SORTED, i) & 511, get(LINKS, i));
    tally(SLOTS, get(LINKS, i));
  }
  for (let length: u32 = 1, first: u32 = 0; length <= longest; length++) {
    const codes = get(SLOTS, length);
    set(SLOTS, length, first);
    first = (first + codes) << 1;
  }
  for (let symbol: u32 = 0; symbol < size; symbol++) {
    const length = get(alphabet, symbol);
    if (length === 0) continue;
    set(alphabet, symbol, (reverseBits(get(SLOTS, length), length) << 8) | length);
    tally(SLOTS, length);
  }
}
