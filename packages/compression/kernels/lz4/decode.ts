// Copies are 16 bytes wide and run over their ends, so the caller leaves 64 spare bytes after both buffers.

const CUT_SHORT = -1;
const OUTSIDE = -2;
const TOO_LONG = -3;
/** A bound on lengths. It is larger than any block that the caller passes, and too small to make an address wrap. */
const MOST: usize = 1 << 30;

/** For each distance under 16, the swizzle that repeats that many bytes across a vector. */
const REPEATS = memory.data(256, 16);
/** For each distance under 16, its largest multiple that is at most 16. */
const STRIDES = memory.data(16);
for (let distance = 1; distance < 16; distance++) {
  for (let lane = 0; lane < 16; lane++) store<u8>(REPEATS + distance * 16 + lane, lane % distance);
  store<u8>(STRIDES + distance, 16 - (16 % distance));
}

/** Gives the count of decoded bytes, or a negative error code. */
export function decode(at: usize, end: usize, start: usize, limit: usize): i32 {
  let out = start;
  while (at < end) {
    const token: usize = load<u8>(at++);
    let literals = token >> 4;
    if (literals < 15) {
      v128.store(out, v128.load(at));
    } else {
      let more: usize;
      do {
        if (at >= end || literals > MOST) return CUT_SHORT;
        more = load<u8>(at++);
        literals += more;
      } while (more === 255);
      if (at + literals > end) return CUT_SHORT;
      if (out + literals > limit) return TOO_LONG;
      inline.always(copyForward(out, at, literals));
    }
    at += literals;
    out += literals;
    if (at + 2 > end) return at === end ? <i32>(out - start) : CUT_SHORT;

    const distance: usize = load<u16>(at);
    at += 2;
    if (distance - 1 >= out - start) return OUTSIDE;
    const from = out - distance;
    let length = (token & 15) + 4;
    if (length < 19 && distance >= 16) {
      v128.store(out, v128.load(from));
      store<u16>(out, load<u16>(from, 16), 16);
      out += length;
      if (out > limit) return TOO_LONG;
      continue;
    }
    if (length === 19) {
      let more: usize;
      do {
        if (at >= end) return CUT_SHORT;
        if (length > MOST) return TOO_LONG;
        more = load<u8>(at++);
        length += more;
      } while (more === 255);
    }
    if (out + length > limit) return TOO_LONG;
    if (distance >= 16) inline.always(copyForward(out, from, length));
    else inline.always(repeat(out, distance, length));
    out += length;
  }
  return <i32>(out - start);
}

function copyForward(to: usize, from: usize, length: usize): void {
  const end = to + length;
  do {
    v128.store(to, v128.load(from));
    v128.store(to, v128.load(from, 16), 16);
    to += 32;
    from += 32;
  } while (to < end);
}

function repeat(to: usize, distance: usize, length: usize): void {
  const pattern = i8x16.swizzle(v128.load(to - distance), v128.load(REPEATS + (distance << 4)));
  const stride: usize = load<u8>(STRIDES + distance);
  const end = to + length;
  do {
    v128.store(to, pattern);
    v128.store(to + stride, pattern);
    to += stride << 1;
  } while (to < end);
}
