import { UnityError } from "../errors";
import type { ByteSource } from "./byte-source";
import { checkRange, plainBytes } from "./byte-source";
import { decodeUtf8 } from "./utf8";

const NO_BYTES = new Uint8Array(0);

/** A cursor over bytes. Reading past their end is a `TRUNCATED` error. */
export class ByteReader {
  readonly data: Uint8Array;
  readonly view: DataView;
  littleEndian: boolean;
  position = 0;

  constructor(data: Uint8Array, littleEndian: boolean) {
    this.data = plainBytes(data);
    this.view = new DataView(data.buffer, data.byteOffset, data.length);
    this.littleEndian = littleEndian;
  }

  get remaining(): number {
    return this.data.length - this.position;
  }

  /** Advances by `length` bytes, and returns the position before the move. */
  skip(length: number): number {
    const start = this.position;
    checkRange(this.data.length, start, length);
    this.position = start + length;
    return start;
  }

  align(boundary: number): void {
    this.position = alignUp(this.position, boundary);
  }

  u8(): number {
    return this.view.getUint8(this.skip(1));
  }

  i8(): number {
    return this.view.getInt8(this.skip(1));
  }

  u16(): number {
    return this.view.getUint16(this.skip(2), this.littleEndian);
  }

  i16(): number {
    return this.view.getInt16(this.skip(2), this.littleEndian);
  }

  u32(): number {
    return this.view.getUint32(this.skip(4), this.littleEndian);
  }

  i32(): number {
    return this.view.getInt32(this.skip(4), this.littleEndian);
  }

  u64(): bigint {
    return this.view.getBigUint64(this.skip(8), this.littleEndian);
  }

  i64(): bigint {
    return this.view.getBigInt64(this.skip(8), this.littleEndian);
  }

  f32(): number {
    return this.view.getFloat32(this.skip(4), this.littleEndian);
  }

  f64(): number {
    return this.view.getFloat64(this.skip(8), this.littleEndian);
  }

  /** A 64-bit size or offset, as a number. */
  size64(): number {
    const low = this.littleEndian ? 0 : 4;
    const at = this.skip(8);
    const high = this.view.getUint32(at + 4 - low, this.littleEndian);
    if (high >= 2 ** 21) throw new UnityError("CORRUPT", `the 64-bit size at offset ${at} is impossibly large`);
    const rest = this.view.getUint32(at + low, this.littleEndian);
    // The engine stores the product as a float even when it is 0, which would slow every offset computed from it.
    return high === 0 ? rest : high * 2 ** 32 + rest;
  }

  /** A 32-bit count of `what`, checked against the bytes that are left. */
  count(minimumItemSize: number, what: string): number {
    const count = this.u32();
    if (count * minimumItemSize <= this.remaining) return count;
    const place = `offset ${this.position - 4}`;
    throw new UnityError("CORRUPT", `${place} counts ${count | 0} ${what}, but only ${this.remaining} bytes follow`);
  }

  /** A view, not a copy. */
  bytes(length: number): Uint8Array {
    return this.data.subarray(this.skip(length), this.position);
  }

  /** Copies the remaining bytes. Usually there are none, and one empty array is shared because each takes 200 bytes. */
  copyOfRest(): Uint8Array {
    return this.remaining === 0 ? NO_BYTES : this.bytes(this.remaining).slice();
  }

  string(length: number): string {
    return decodeUtf8(this.data, this.skip(length), this.position);
  }

  cstring(): string {
    const start = this.position;
    const end = this.data.indexOf(0, start);
    if (end < 0) throw new UnityError("TRUNCATED", `the string at offset ${start} has no end`);
    this.position = end + 1;
    return decodeUtf8(this.data, start, end);
  }
}

export function alignUp(offset: number, boundary: number): number {
  return Math.ceil(offset / boundary) * boundary;
}

/** Reads a range of a little-endian file. */
export function readerAt(source: ByteSource, offset: number, length: number): ByteReader {
  return new ByteReader(source.read(offset, length), true);
}
