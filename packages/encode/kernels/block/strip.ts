// Cuts a strip of a picture into blocks. `EncodeStrip`, in src/texture/strips.ts, describes the arguments.

/** The block that is being encoded: RGBA pixels, bottom row first, and then a byte of weight for each. */
export const SOURCE: usize = memory.data(144 * 5 + 16, 16);
export const USUAL_WEIGHT: u8 = 64;

/** Fills `SOURCE` with the block whose first column is `left`. A block that reaches past an edge repeats that edge. */
export function cutBlock(pixels: usize, weights: usize, width: i32, height: i32, left: i32, size: i32): void {
  const blockWeights = SOURCE + size * size * 4;
  for (let y = 0; y < size; y++) {
    const line = max(height - 1 - y, 0) * width;
    const row = SOURCE + y * size * 4;
    if (left + size <= width) {
      for (let x = 0; x < size; x += 4) {
        const column = min(x, size - 4);
        v128.store(row + column * 4, v128.load(pixels + (line + left + column) * 4));
      }
    } else {
      for (let x = 0; x < size; x++) store<u32>(row + x * 4, load<u32>(pixels + (line + min(left + x, width - 1)) * 4));
    }
    if (!weights) continue;
    for (let x = 0; x < size; x++) {
      store<u8>(blockWeights + y * size + x, load<u8>(weights + line + min(left + x, width - 1)));
    }
  }
  if (weights) return;
  // Clear pixels count too: alpha may be premultiplied, or be no opacity at all.
  for (let at = 0; at < size * size; at += 16) v128.store(blockWeights + at, i8x16.splat(USUAL_WEIGHT));
}

function repeatsLastBlock(pixels: usize, width: i32, height: i32, left: i32): bool {
  if (left === 0 || left + 4 > width) return false;
  for (let y = 0; y < height; y++) {
    const last = pixels + (y * width + left - 4) * 4;
    if (v128.any_true(v128.xor(v128.load(last), v128.load(last, 16)))) return false;
  }
  return true;
}

/** Encodes a strip as blocks of 4×4. `encode` makes the block at the address that it is given from `SOURCE`. */
export function encodeBlocks(
  pixels: usize,
  weights: usize,
  width: i32,
  height: i32,
  target: usize,
  blockBytes: i32,
  encode: (block: usize) => void,
): void {
  for (let left = 0; left < width; left += 4, target += blockBytes) {
    // Much of an atlas is empty.
    if (!weights && repeatsLastBlock(pixels, width, height, left)) {
      for (let at = target; at < target + blockBytes; at += 8) store<u64>(at, load<u64>(at - blockBytes));
    } else {
      cutBlock(pixels, weights, width, height, left, 4);
      encode(target);
    }
  }
}

export function isOneColour(count: i32): bool {
  const first = v128.load32_splat(SOURCE);
  for (let at = 0; at < count; at += 4) {
    if (v128.any_true(v128.xor(first, v128.load(SOURCE + min(at, count - 4) * 4)))) return false;
  }
  return true;
}
