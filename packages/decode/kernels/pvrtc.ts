// PVRTC1, after the Khronos Data Format Specification. A word holds two colours, which are blended with those of the
// words around it, and a weight between the two for each of its 4×4 or 8×4 pixels.

/** A flag in a weight, which makes the pixel transparent. */
const PUNCH_THROUGH: i32 = 16;

function spreadBits(value: u32): u32 {
  value = (value | (value << 8)) & 0x00ff00ff;
  value = (value | (value << 4)) & 0x0f0f0f0f;
  value = (value | (value << 2)) & 0x33333333;
  return (value | (value << 1)) & 0x55555555;
}

/** Words are in Morton order, in squares as large as the shorter side, which is padded to two. The image wraps. */
function wordAt(source: usize, x: i32, y: i32, across: i32, down: i32): u64 {
  x &= across - 1;
  y &= down - 1;
  const side = max(min(across, down), 2);
  const inSquare = (spreadBits(x & (side - 1)) << 1) | spreadBits(y & (side - 1));
  return load<u64>(source + usize(((x | y) & -side) * side + inSquare) * 8);
}

/** Widens the top `bits` bits of a 5-bit field to all five bits by repeating them. */
function widen(field: u64, bits: u64): u64 {
  const top = field & (32 - (32 >> bits));
  return top | (top >> bits);
}

/** RGBA of 5, 5, 5 and 4 bits, in 16-bit lanes. Alpha is doubled, so that it scales as the others do. */
function unpackColour(colour: u64, blueBits: u64): u64 {
  if (colour & 0x8000) {
    return ((colour >> 10) & 31) | (((colour >> 5) & 31) << 16) | (widen(colour, blueBits) << 32) | (u64(30) << 48);
  }
  const alpha = (colour >> 10) & 28;
  return (
    widen(colour >> 7, 4) | (widen(colour >> 3, 4) << 16) | (widen(colour << 1, blueBits - 1) << 32) | (alpha << 48)
  );
}

function coloursOf(word: u64): v128 {
  return i64x2(unpackColour(word >> 32, 4), unpackColour(word >> 48, 5));
}

function hasModeFlag(word: u64): bool {
  return ((word >> 32) & 1) !== 0;
}

/** The weight of a 2-bit code, which is 0, 3, 5 or 8 eighths. */
function standardWeight(code: u32): i32 {
  return (0x8530 >> (code * 4)) & 15;
}

function weight4bpp(word: u64, x: i32, y: i32): i32 {
  const code = (u32(word) >> (y * 8 + x * 2)) & 3;
  if (!hasModeFlag(word) || code === 0 || code === 3) return standardWeight(code);
  return code === 1 ? 4 : 4 + PUNCH_THROUGH;
}

/** With the mode flag, only the pixels whose x + y is even have a weight stored. */
function storedWeight2bpp(word: u64, x: i32, y: i32): i32 {
  const bits = u32(word);
  const position = y * 8 + x;
  if (!hasModeFlag(word)) return ((bits >> position) & 1) * 8;
  const code = (bits >> (position & ~1)) & 3;
  // Two pixels give up their low bit to say how the others are filled in.
  return position === 0 || (position === 20 && (bits & 1) !== 0) ? (code >> 1) * 8 : standardWeight(code);
}

function weight2bpp(word: u64, left: u64, right: u64, above: u64, below: u64, x: i32, y: i32): i32 {
  if (!hasModeFlag(word) || ((x ^ y) & 1) === 0) return storedWeight2bpp(word, x, y);
  const horizontal =
    storedWeight2bpp(x === 0 ? left : word, (x - 1) & 7, y) + storedWeight2bpp(x === 7 ? right : word, (x + 1) & 7, y);
  const vertical =
    storedWeight2bpp(y === 0 ? above : word, x, (y - 1) & 3) + storedWeight2bpp(y === 3 ? below : word, x, (y + 1) & 3);
  if ((word & 1) === 0) return (horizontal + vertical + 2) >> 2;
  return ((word & (1 << 20) ? vertical : horizontal) + 1) >> 1;
}

/** Interpolates from `own` towards `other` by `distance / (1 << shift)`. The result is scaled up by `1 << shift`. */
function towards(own: v128, other: v128, distance: i32, shift: i32): v128 {
  return i16x8.add(i16x8.shl(own, shift), i16x8.mul(i16x8.sub(other, own), i16x8.splat(i16(distance))));
}

// The colours of three neighbouring columns of words, each blended for the four rows of pixels.
const COLUMNS: usize = memory.data(3 * 64, 16);

function pushColumn(above: u64, word: u64, below: u64): void {
  for (let i = 0; i < 128; i += 16) v128.store(COLUMNS + i, v128.load(COLUMNS + i, 64));
  const own = coloursOf(word);
  const upper = coloursOf(above);
  v128.store(COLUMNS, towards(own, upper, 2, 2), 128);
  v128.store(COLUMNS, towards(own, upper, 1, 2), 144);
  v128.store(COLUMNS, i16x8.shl(own, 2), 160);
  v128.store(COLUMNS, towards(own, coloursOf(below), 1, 2), 176);
}

/** `colours` has five fraction bits. */
function modulate(colours: v128, weight: i32): u32 {
  const low = v128.bitselect(i16x8.shr_u(colours, 6), i16x8.shr_u(colours, 7), i16x8(0, 0, 0, -1, 0, 0, 0, -1));
  const bytes = i16x8.add(i16x8.shr_u(colours, 2), low);
  const blend = i16x8.shr_u(towards(bytes, i64x2.shuffle(bytes, bytes, 1, 0), weight & 15, 3), 3);
  const pixel = u32(i32x4.extract_lane(i8x16.narrow_i16x8_u(blend, blend), 0));
  return weight & PUNCH_THROUGH ? pixel & 0xffffff : pixel;
}

/**
 * Decodes row `row` of an image of `across` × `down` words, both powers of two. `wordWidth` is 4 or 8 pixels, and
 * `alpha` is ORed into each pixel's.
 */
export function pvrtcRow(
  source: usize,
  target: usize,
  stride: isize,
  row: i32,
  across: i32,
  down: i32,
  wordWidth: i32,
  alpha: u32,
): void {
  const centre = wordWidth >> 1;
  let word: u64 = 0;
  let right: u64 = 0;
  let aboveRight: u64 = 0;
  let belowRight: u64 = 0;
  for (let column = -2; column < across; column++) {
    const left = word;
    const above = aboveRight;
    const below = belowRight;
    word = right;
    right = wordAt(source, column + 1, row, across, down);
    aboveRight = wordAt(source, column + 1, row - 1, across, down);
    belowRight = wordAt(source, column + 1, row + 1, across, down);
    pushColumn(aboveRight, right, belowRight);
    if (column < 0) continue;
    for (let y = 0; y < 4; y++) {
      const own = v128.load(COLUMNS + y * 16, 64);
      for (let x = 0; x < wordWidth; x++) {
        const other = v128.load(COLUMNS + y * 16 + (x < centre ? 0 : 128));
        const colours = towards(own, other, abs(x - centre) * (wordWidth === 4 ? 2 : 1), 3);
        const weight =
          wordWidth === 4
            ? inline.always(weight4bpp(word, x, y))
            : inline.always(weight2bpp(word, left, right, above, below, x, y));
        store<u32>(
          target + y * stride + (column * wordWidth + x) * 4,
          inline.always(modulate(colours, weight)) | (alpha << 24),
        );
      }
    }
  }
}
