import { alignUp } from "./byte-reader";
import { allocateBytes } from "./byte-source";
import { encodeUtf8 } from "./utf8";

/** A growing buffer, the mirror of `ByteReader`. */
export class ByteWriter {
  littleEndian: boolean;
  length = 0;
  /** The view is replaced when the buffer grows, so do not keep it across writes. */
  view: DataView;
  private data: Uint8Array<ArrayBuffer>;

  constructor(littleEndian: boolean, capacity: number = 256) {
    this.littleEndian = littleEndian;
    this.data = allocateBytes(capacity);
    this.view = new DataView(this.data.buffer);
  }

  /** Appends `length` zeros and gives their position. */
  reserve(length: number): number {
    const start = this.length;
    if (start + length > this.data.length) {
      const larger = allocateBytes(Math.max(start + length, Math.min(this.data.length * 2, 2 ** 31)));
      larger.set(this.data);
      this.data = larger;
      this.view = new DataView(larger.buffer);
    }
    this.length = start + length;
    return start;
  }

  align(boundary: number): this {
    this.reserve(alignUp(this.length, boundary) - this.length);
    return this;
  }

  u8(value: number): this {
    const at = this.reserve(1);
    this.view.setUint8(at, value);
    return this;
  }

  i8(value: number): this {
    const at = this.reserve(1);
    this.view.setInt8(at, value);
    return this;
  }

  u16(value: number): this {
    const at = this.reserve(2);
    this.view.setUint16(at, value, this.littleEndian);
    return this;
  }

  i16(value: number): this {
    const at = this.reserve(2);
    this.view.setInt16(at, value, this.littleEndian);
    return this;
  }

  u32(value: number): this {
    const at = this.reserve(4);
    this.view.setUint32(at, value, this.littleEndian);
    return this;
  }

  i32(value: number): this {
    const at = this.reserve(4);
    this.view.setInt32(at, value, this.littleEndian);
    return this;
  }

  u64(value: bigint): this {
    const at = this.reserve(8);
    this.view.setBigUint64(at, value, this.littleEndian);
    return this;
  }

  i64(value: bigint): this {
    const at = this.reserve(8);
    this.view.setBigInt64(at, value, this.littleEndian);
    return this;
  }

  f32(value: number): this {
    const at = this.reserve(4);
    this.view.setFloat32(at, value, this.littleEndian);
    return this;
  }

  f64(value: number): this {
    const at = this.reserve(8);
    this.view.setFloat64(at, value, this.littleEndian);
    return this;
  }

  size64(value: number): this {
    return this.u64(BigInt(value));
  }

  bytes(bytes: Uint8Array): this {
    const at = this.reserve(bytes.length);
    this.data.set(bytes, at);
    return this;
  }

  string(text: string): this {
    return this.bytes(encodeUtf8(text));
  }

  cstring(text: string): this {
    return this.string(text).u8(0);
  }

  toBytes(): Uint8Array<ArrayBuffer> {
    return this.length === this.data.length ? this.data : this.data.slice(0, this.length);
  }
}
