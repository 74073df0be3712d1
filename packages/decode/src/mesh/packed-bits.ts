import { type Fields, UnityError } from "@unity-asset-kit/core";
import { bitsAt } from "../packed-numbers";

/** Items may have 0 bits and so take no room. The data's size cannot bound their count then, but `most` does. */
export function unpackInts(packed: Fields, most: number): Uint32Array {
  const { m_NumItems: count, m_BitSize: width, m_Data: data } = packed;
  if (count === 0) return new Uint32Array(0);
  if (width > 32) throw new UnityError("CORRUPT", `a packed vector has items of ${width} bits`);
  if (count > most) throw new UnityError("CORRUPT", `a packed vector has ${count} items where at most ${most} belong`);
  if (count * width > data.length * 8) {
    throw new UnityError("TRUNCATED", `${count} packed items of ${width} bits do not fit in ${data.length} bytes`);
  }
  const items = new Uint32Array(count);
  for (let index = 0; index < count; index++) items[index] = bitsAt(data, index * width, width);
  return items;
}

export function unpackFloats(packed: Fields, most: number): Float32Array {
  const items = unpackInts(packed, most);
  const { m_Start: start, m_Range: range, m_BitSize: width } = packed;
  const step = width === 0 ? 0 : range / (2 ** width - 1);
  const values = new Float32Array(items.buffer);
  for (let index = 0; index < items.length; index++) values[index] = start + items[index] * step;
  return values;
}
