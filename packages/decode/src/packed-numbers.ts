// Numbers that are stored in fewer bits than a typed array has.

/** The `width` bits, at most 32, that start at bit `position`, lowest first. */
export function bitsAt(data: Uint8Array, position: number, width: number): number {
  const first = Math.floor(position / 8);
  const shift = position - first * 8;
  const low = (data[first] | (data[first + 1] << 8) | (data[first + 2] << 16) | (data[first + 3] << 24)) >>> shift;
  const word = shift + width > 32 ? low | (data[first + 4] << (32 - shift)) : low;
  return width === 0 ? 0 : (word & (-1 >>> (32 - width))) >>> 0;
}

/** The power of two for each exponent of a half float. The 10-bit and 11-bit floats have the same exponents. */
export const POWERS: Float64Array = Float64Array.from({ length: 32 }, (_, exponent) => 2 ** (exponent - 15));

export function smallFloat(bits: number, fractionBits: number): number {
  const exponent = (bits >> fractionBits) & 31;
  const fraction = (bits & ((1 << fractionBits) - 1)) / (1 << fractionBits);
  if (exponent === 31) return fraction ? Number.NaN : Number.POSITIVE_INFINITY;
  return exponent ? (1 + fraction) * POWERS[exponent] : fraction * POWERS[1];
}

export const halfToFloat = (bits: number): number => smallFloat(bits, 10) * (bits & 0x8000 ? -1 : 1);

/** The bytes of 32-bit numbers. */
export function littleEndianWords(...values: number[]): Uint8Array {
  const view = new DataView(new ArrayBuffer(values.length * 4));
  for (const [index, value] of values.entries()) view.setUint32(index * 4, value, true);
  return new Uint8Array(view.buffer);
}
