import {
  allocateBytes,
  type ByteSource,
  checkLimit,
  copyRange,
  decodeUtf8,
  plainBytes,
  sliceSource,
  UnityError,
} from "@unity-asset-kit/core";
import { getScalar, matchByteOrder, type NumberArray, type NumberType, TYPED_ARRAYS } from "./scalars";
import type { ValueContext } from "./shape";

const FIRST_WINDOW = 256;
const LARGEST_WINDOW = 1 << 16;

/** V8 keeps typed arrays up to this size on its heap, as long as nobody asks for their buffer. */
const SMALL_ARRAY_BYTES = 64;

/** A value that takes no bytes counts as this many elements, because a file can declare any number of them for free. */
const EMPTY_WEIGHT = 50;

/** Reads forward through one object's bytes. It holds either all of them, or a sliding window on a `ByteSource`. */
export class Cursor {
  readonly context: ValueContext;
  readonly littleEndian: boolean;
  readonly length: number;
  position = 0;
  /** Whether `bulk` leaves its bytes in the source. */
  defersBulk = false;
  /** Whether arrays are read as `PackedRows` where they can be. */
  packsRows = false;
  /** The current window. `take` may replace `bytes` and `view`, so call it before you use them. */
  bytes: Uint8Array;
  view: DataView;
  private readonly source: ByteSource | undefined;
  /** A buffer that is reused for each new window. */
  private spare: Uint8Array | undefined;
  private windowStart = 0;
  private windowEnd: number;
  private empties = 0;

  static over(source: ByteSource, context: ValueContext): Cursor {
    return new Cursor(source.read(0, Math.min(source.length, FIRST_WINDOW)), context, source);
  }

  constructor(bytes: Uint8Array, context: ValueContext, source?: ByteSource) {
    this.context = context;
    this.littleEndian = context.littleEndian;
    this.length = source ? source.length : bytes.length;
    this.bytes = plainBytes(bytes);
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.source = source;
    this.windowEnd = bytes.length;
  }

  /** Moves past `size` bytes and gives their index in `bytes` and `view`. */
  take(size: number): number {
    const start = this.position;
    if (start + size > this.windowEnd) this.slideWindow(size);
    this.position = start + size;
    return start - this.windowStart;
  }

  /** Moves past `size` bytes without fetching them. */
  skip(size: number): void {
    this.require(size);
    this.position += size;
  }

  align(): void {
    if (this.position & 3) this.skip(-this.position & 3);
  }

  int32(): number {
    const at = this.take(4);
    return this.view.getInt32(at, this.littleEndian);
  }

  int64(): bigint {
    const at = this.take(8);
    return this.view.getBigInt64(at, this.littleEndian);
  }

  /** A count of items that take at least `itemSize` bytes each. */
  count(itemSize: number): number {
    const count = this.int32();
    const left = this.length - this.position;
    if (count >= 0 && count * itemSize <= left) return count;
    throw mismatch(`the count at offset ${this.position - 4} is ${count}, but ${left} bytes follow`);
  }

  /** The count of an array that is not a typed array. */
  elementCount(elementSize: number, emptiesInEach: number): number {
    const count = this.count(elementSize);
    const { limits } = this.context;
    if (count > limits.arrayLength) checkLimit(limits, "arrayLength", count, "the number of elements");
    if (emptiesInEach > 0) this.countEmpties(count * emptiesInEach);
    return count;
  }

  /** Counts values that take no bytes against the limits. Call it before creating them. */
  countEmpties(count: number): void {
    this.empties += count;
    if (this.empties <= this.length) return;
    const what = `the count of values that take no bytes, at ${EMPTY_WEIGHT} elements each,`;
    checkLimit(this.context.limits, "arrayLength", (this.empties - this.length) * EMPTY_WEIGHT, what);
  }

  string(): string {
    const length = this.count(1);
    if (length === 0) return "";
    const at = this.take(length);
    return decodeUtf8(this.bytes, at, at + length);
  }

  copy(size: number): Uint8Array<ArrayBuffer> {
    if (this.source && size > LARGEST_WINDOW) {
      this.skip(size);
      return copyRange(this.source, this.position - size, size);
    }
    const at = this.take(size);
    return this.bytes.slice(at, at + size);
  }

  /** A `TypelessData`, such as a texture's pixels. */
  bulk(): Uint8Array | ByteSource {
    const size = this.count(1);
    if (!this.source || !this.defersBulk) return this.copy(size);
    this.skip(size);
    return sliceSource(this.source, this.position - size, size);
  }

  numbers(type: NumberType): NumberArray {
    const TypedArray = TYPED_ARRAYS[type];
    const size = TypedArray.BYTES_PER_ELEMENT;
    const count = this.count(size);
    if (type === "Uint8") return this.copy(count);
    if (count * size > SMALL_ARRAY_BYTES) return this.copyNumbers(type, count * size);
    const numbers = new TypedArray(count);
    const at = this.take(count * size);
    for (let i = 0; i < count; i++) {
      const number = getScalar(this.view, at + i * size, type, this.littleEndian) as number;
      if (Number.isNaN(number)) {
        // A signalling NaN does not survive being a JavaScript number.
        this.position -= count * size;
        return this.copyNumbers(type, count * size);
      }
      numbers[i] = number;
    }
    return numbers;
  }

  /**
   * The size of the version 3 registry at the cursor, which stays in place. It has a version, a byte count and the
   * bytes.
   */
  frameSize(): number {
    const at = this.take(8);
    this.position -= 8;
    const version = this.view.getInt32(at, this.littleEndian);
    if (version !== 3) throw mismatch(`the registry frame at offset ${this.position} has version ${version}, not 3`);
    return 8 + this.view.getUint32(at + 4, this.littleEndian);
  }

  private copyNumbers(type: NumberType, byteLength: number): NumberArray {
    const bytes = this.copy(byteLength);
    matchByteOrder(bytes, TYPED_ARRAYS[type].BYTES_PER_ELEMENT, this.littleEndian);
    return new TYPED_ARRAYS[type](bytes.buffer);
  }

  private require(size: number): void {
    if (this.position + size <= this.length) return;
    throw mismatch(`${size} bytes are wanted at offset ${this.position}, but the object ends at ${this.length}`);
  }

  private slideWindow(size: number): void {
    this.require(size);
    const wanted = Math.max(size, Math.min(this.bytes.length * 2, LARGEST_WINDOW));
    // Without a source the window is the whole object, and `require` has thrown.
    const source = this.source as ByteSource;
    const length = Math.min(wanted, this.length - this.position);
    const spare = (): Uint8Array => {
      if (!this.spare || this.spare.length < length) this.spare = allocateBytes(length);
      return this.spare.subarray(0, length);
    };
    const bytes = source.readUsing?.(this.position, length, spare) ?? source.read(this.position, length);
    this.bytes = plainBytes(bytes);
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.windowStart = this.position;
    this.windowEnd = this.position + bytes.length;
  }
}

export function mismatch(problem: string): UnityError {
  return new UnityError("LAYOUT_MISMATCH", `${problem}. The type tree does not fit the data`);
}
