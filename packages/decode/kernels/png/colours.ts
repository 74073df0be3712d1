/** The flags that `survey` returns. */
const TRANSLUCENT = 1;
const COLOURED = 2;
const VARIED = 4;

/** A hash table of RGBA colours, each followed by its palette index + 1. */
const SLOTS: u32 = 2048;
const TABLE = memory.data(2048 * 8, 16);
const PALETTE = memory.data(256 * 4, 16);

let colours: u32 = 0;

export function reset(): void {
  memory.fill(TABLE, 0, SLOTS * 8);
  colours = 0;
}

function slotOf(colour: u32): usize {
  let slot = (colour * 0x9e3779b1) >> 21;
  while (load<u32>(TABLE + slot * 8) !== colour && load<u32>(TABLE + slot * 8, 4)) slot = (slot + 1) & (SLOTS - 1);
  return TABLE + slot * 8;
}

/** Adds to the colours seen since `reset`, and tells whether they still fit a palette. */
export function collectColours(at: usize, count: u32): bool {
  const end = at + count * 4;
  let last = ~load<u32>(at);
  for (; at < end; at += 4) {
    while (at + 16 < end && i32x4.all_true(i32x4.eq(v128.load(at), i32x4.splat(last)))) at += 16;
    const colour = load<u32>(at);
    if (colour === last) continue;
    last = colour;
    const slot = inline.always(slotOf(colour));
    if (load<u32>(slot, 4)) continue;
    if (colours === 256) return false;
    store<u32>(PALETTE + colours * 4, colour);
    store<u32>(slot, colour);
    store<u32>(slot, ++colours, 4);
  }
  return true;
}

/** Tells whether these RGBA pixels are translucent, coloured or varied. `first` is the image's first pixel. */
export function survey(source: usize, count: u32, first: u32): i32 {
  const end = source + count * 4;
  const reference = i32x4.splat(first);
  v128.store(end, reference);
  let common = i32x4.splat(-1);
  let differences = i32x4.splat(0);
  let changes = differences;
  for (let at = source; at < end; at += 16) {
    const pixels = v128.load(at);
    common = v128.and(common, pixels);
    differences = v128.or(differences, v128.xor(pixels, i32x4.shr_u(pixels, 8)));
    changes = v128.or(changes, v128.xor(pixels, reference));
  }
  return (
    (v128.any_true(v128.andnot(i32x4.splat(0xff000000), common)) ? TRANSLUCENT : 0) |
    (v128.any_true(v128.and(differences, i32x4.splat(0xffff))) ? COLOURED : 0) |
    (v128.any_true(v128.and(changes, i32x4.splat(0xffffff))) ? VARIED : 0)
  );
}

export function paletteAddress(): usize {
  return PALETTE;
}

export function paletteSize(): u32 {
  return colours;
}

/** Updates the hash table's indices after the caller has sorted the palette. */
export function renumber(): void {
  for (let i: u32 = 0; i < colours; i++) store<u32>(slotOf(load<u32>(PALETTE + i * 4)), i + 1, 4);
}

export function toIndices(source: usize, target: usize, count: u32): void {
  let last = ~load<u32>(source);
  let index: u8 = 0;
  for (const end = target + count; target < end; source += 4, target++) {
    while (target + 4 < end && i32x4.all_true(i32x4.eq(v128.load(source), i32x4.splat(last)))) {
      store<u32>(target, <u32>index * 0x01010101);
      source += 16;
      target += 4;
    }
    const colour = load<u32>(source);
    if (colour !== last) index = <u8>(load<u32>(inline.always(slotOf(colour)), 4) - 1);
    last = colour;
    store<u8>(target, index);
  }
}

/** RGBA to its first byte (1 channel), grey and alpha (2), or RGB (3). */
export function toChannels(source: usize, target: usize, count: i32, channels: u32): void {
  let picks = i8x16(0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, -1, -1, -1, -1);
  if (channels === 2) picks = i8x16(0, 3, 4, 7, 8, 11, 12, 15, -1, -1, -1, -1, -1, -1, -1, -1);
  if (channels === 1) picks = i8x16(0, 4, 8, 12, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1);
  for (; count > 0; count -= 4, source += 16, target += channels * 4) {
    v128.store(target, i8x16.swizzle(v128.load(source), picks));
  }
}
