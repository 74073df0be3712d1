// Writes numbers as ASCII, exactly as `String(number)` spells them, but without making a string for each one.

/** The number of bytes that one call may write to. The longest number itself has 25 characters. */
export const NUMBER_ROOM = 32;

const ZERO = 0x30;
const MINUS = 0x2d;
const POINT = 0x2e;

/** Floats outside this range are rare, and are left to `String`. */
const SMALLEST = 1e-29;
const LARGEST = 1e7;
/** The arithmetic is good to a millionth of the last digit. A decision that is closer than this is left to `String`. */
const DOUBT = 1e-4;
const SLOT_BITS = 12;

const float = new Float32Array(1);
const floatBits = new Int32Array(float.buffer);

/** Writes a whole number from 0 to 2^32 - 1, and returns where it ends. */
export function writeWhole(out: DataView, at: number, value: number): number {
  let end = at + 1;
  for (let limit = 10; limit <= value; limit *= 10) end++;
  for (let i = end - 1, rest = value >>> 0; i >= at; i--) {
    const next = (rest / 10) >>> 0;
    out.setUint8(i, ZERO + rest - next * 10);
    rest = next;
  }
  return end;
}

/** The JSON of any number. Strings stand in for NaN and the infinities. */
export function numberJson(value: number): string {
  if (!Number.isFinite(value)) return `"${value}"`;
  return Object.is(value, -0) ? "-0" : String(value);
}

export function bitsOfFloat(value: number): number {
  float[0] = value;
  return floatBits[0];
}

/** Spells the numbers that a 32-bit float can hold, which are nearly all the fractions in a game. */
export class FloatText {
  /** Games repeat their floats, so each slot keeps the last text that was made for it. */
  private readonly slots = new DataView(new ArrayBuffer(NUMBER_ROOM << SLOT_BITS));
  private readonly slotBits = new Int32Array(1 << SLOT_BITS);
  private readonly slotLengths = new Uint8Array(1 << SLOT_BITS);
  /** Each power of ten is a sum of two parts. The first is short enough that its product with a float is exact. */
  private readonly powerHeads = Float64Array.from({ length: 39 }, (_, n) => Math.fround(Number(`1e${n}`)));
  private readonly powerTails = this.powerHeads.map((head, n) => Number(10n ** BigInt(n) - BigInt(head)));
  /** By a float's exponent field: half the distance between the doubles around it, in billionths. */
  private readonly halfGaps = Float64Array.from({ length: 256 }, (_, field) => 2 ** (field - 127 - 53) * 1e9);
  /** The four digits of each number below 10,000. */
  private readonly quads = new Int32Array(10_000);

  constructor() {
    // Unused slots hold the bits 0. Only the first slot is asked for those bits, so it must start with others.
    this.slotBits[0] = 1;
    for (let n = 0; n < 10_000; n++) {
      const rest = n < 10 ? 0x30303030 : this.quads[(n / 10) | 0];
      this.quads[n] = (rest << 8) | (ZERO + (n % 10));
    }
  }

  /** Writes the `numberJson` of the float with these bits, and returns where it ends. */
  write(out: DataView, at: number, bits: number): number {
    const slot = Math.imul(bits, 0x9e3779b1) >>> (32 - SLOT_BITS);
    const start = slot * NUMBER_ROOM;
    const { slots } = this;
    if (this.slotBits[slot] !== bits) {
      floatBits[0] = bits;
      this.slotBits[slot] = bits;
      this.slotLengths[slot] = (this.spell(start) || this.spellSlowly(start)) - start;
    }
    // Eight bytes of ASCII are never a NaN, so they pass through a double unchanged.
    out.setFloat64(at, slots.getFloat64(start, true), true);
    out.setFloat64(at + 8, slots.getFloat64(start + 8, true), true);
    out.setFloat64(at + 16, slots.getFloat64(start + 16, true), true);
    out.setUint8(at + 24, slots.getUint8(start + 24));
    return at + this.slotLengths[slot];
  }

  private spellSlowly(start: number): number {
    const text = numberJson(float[0]);
    for (let i = 0; i < text.length; i++) this.slots.setUint8(start + i, text.charCodeAt(i));
    return start + text.length;
  }

  /**
   * Finds the fewest digits that parse to the same double as `float`. It computes 17 digits, 8 in `high` and 9 in
   * `low`, which may end in zeros. It returns where the text ends, or 0 if the digits are uncertain.
   */
  private spell(start: number): number {
    const bits = floatBits[0];
    const size = Math.abs(float[0]);
    // Below a power of two the doubles lie closer together than above it.
    if (!(size >= SMALLEST && size < LARGEST) || (bits & 0x7fffff) === 0) return 0;
    const field = (bits >> 23) & 0xff;
    // 1233 / 4096 is the logarithm of 2.
    let scale = 7 - (((field - 127) * 1233) >> 12);
    if (size * this.powerHeads[scale] >= 1e8) scale--;
    const head = size * this.powerHeads[scale];
    const tail = size * this.powerTails[scale];
    let high = Math.floor(head + tail) | 0;
    const exact = (head - high + tail) * 1e9;
    const reach = this.halfGaps[field] * this.powerHeads[scale];

    // `reach` is the largest allowed error, from 0.55 to 11.1. So at most one multiple of 100 is in reach, and a whole
    // number always is.
    let low = Math.floor(exact * 0.01 + 0.5) * 100;
    let miss = Math.abs(low - exact);
    if (miss > reach + DOUBT) {
      low = Math.floor(exact * 0.1 + 0.5) * 10;
      miss = Math.abs(low - exact);
      if (miss > reach + DOUBT) {
        low = Math.floor(exact + 0.5);
        miss = Math.abs(low - exact);
        if (miss > 0.5 - DOUBT) return 0;
      } else if (miss > 5 - DOUBT) return 0;
    }
    if (miss > reach - DOUBT) return 0;
    if (low === 1e9) {
      low = 0;
      high++;
    }
    if (low < 0 || low > 1e9 || high < 1e7 || high >= 1e8) return 0;
    if (bits < 0) this.slots.setUint8(start, MINUS);
    return this.layOut(bits < 0 ? start + 1 : start, high, low | 0, 7 - scale);
  }

  /** `exponent` is the power of ten that the first digit stands for. */
  private layOut(start: number, high: number, low: number, exponent: number): number {
    const { slots, quads } = this;
    const hasLeadingZeros = exponent < 0 && exponent >= -6;
    const at = start + 1 - (hasLeadingZeros ? exponent : 0);
    slots.setInt32(start, 0x302e3030); // "0.00"
    slots.setInt32(start + 4, 0x30303030);
    slots.setInt32(at, quads[(high / 1e4) | 0]);
    slots.setInt32(at + 4, quads[high % 1e4]);
    slots.setInt32(at + 8, quads[(low / 1e5) | 0]);
    slots.setInt32(at + 12, quads[((low / 10) | 0) % 1e4]);
    slots.setUint8(at + 16, ZERO + (low % 10));
    if (!hasLeadingZeros) {
      const point = at + Math.max(exponent, 0);
      for (let i = start; i < point; i++) slots.setUint8(i, slots.getUint8(i + 1));
      slots.setUint8(point, POINT);
    }
    let end = at + 17;
    while (slots.getUint8(end - 1) === ZERO) end--;
    if (slots.getUint8(end - 1) === POINT) end--;
    if (exponent >= -6) return end;
    slots.setUint16(end, 0x652d); // "e-"
    return writeWhole(slots, end + 2, -exponent);
  }
}
