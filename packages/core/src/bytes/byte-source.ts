import { UnityError } from "../errors";

/**
 * Bytes that are read by range, so that a large file never has to be in memory as a whole. Resource files and the
 * members of archives come in this form. You can also implement it to load from your own storage. If each read of that
 * storage is slow, use {@link pagedSource}.
 *
 * @example
 * const resource = texture.file.openResource(texture.read().m_StreamData.path);
 * const head = resource.read(0, Math.min(16, resource.length));
 */
export interface ByteSource {
  /** The total number of bytes. */
  readonly length: number;
  /**
   * Returns exactly `length` bytes, starting at `offset`. They stay valid after later reads. They may be shared with a
   * cache, so copy them before you change them.
   *
   * @throws `TRUNCATED` if the range does not lie within the source.
   */
  read(offset: number, length: number): Uint8Array;
  /** @internal Like `read`, but valid only until the next read of any source, which may spare a copy. */
  borrow?(offset: number, length: number): Uint8Array;
  /** @internal Like `read`, but may call `spare` for a buffer of `length` bytes, fill it and return it. */
  readUsing?(offset: number, length: number, spare: () => Uint8Array): Uint8Array;
}

export function checkRange(total: number, offset: number, length: number): void {
  if (offset >= 0 && length >= 0 && offset + length <= total) return;
  throw new UnityError("TRUNCATED", `${length} bytes are wanted at offset ${offset}, but the data ends at ${total}`);
}

/** Views a Node `Buffer` as a plain `Uint8Array`, because the `slice` of a `Buffer` does not copy. */
export function plainBytes(bytes: Uint8Array): Uint8Array {
  return bytes.constructor === Uint8Array ? bytes : new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** The memory of any typed array, not copied. */
export function bytesOfView({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

/** Lets a public function accept both bytes and a `ByteSource`. */
export function toSource(data: Uint8Array | ByteSource): ByteSource {
  if (ArrayBuffer.isView(data)) return bufferSource(data);
  if (typeof data?.read === "function") return data;
  throw new UnityError("INVALID_ARGUMENT", "the data must be a Uint8Array or a ByteSource");
}

/**
 * Wraps a source that the user wrote. It is never asked for bytes past its end, a result of the wrong length is an
 * error, and a Node `Buffer` becomes a plain array, whose `slice` copies.
 */
export function checkedSource(source: ByteSource): ByteSource {
  return {
    length: source.length,
    read(offset: number, length: number): Uint8Array {
      checkRange(source.length, offset, length);
      const bytes = source.read(offset, length);
      if (bytes instanceof Uint8Array && bytes.length === length) return plainBytes(bytes);
      throw new UnityError("IO", `the source's read(${offset}, ${length}) did not give a Uint8Array of that length`);
    },
  };
}

export function bufferSource(buffer: Uint8Array): ByteSource {
  const bytes = plainBytes(buffer);
  return {
    length: bytes.length,
    read(offset: number, length: number): Uint8Array {
      checkRange(bytes.length, offset, length);
      return bytes.subarray(offset, offset + length);
    },
  };
}

export function sliceSource(source: ByteSource, start: number, size: number): ByteSource {
  checkRange(source.length, start, size);
  return new Slice(source, start, size);
}

/** This is a class to save memory, since every open file has several slices. */
class Slice implements ByteSource {
  readonly #source: ByteSource;
  readonly #start: number;
  readonly length: number;

  constructor(source: ByteSource, start: number, length: number) {
    this.#source = source;
    this.#start = start;
    this.length = length;
  }

  read(offset: number, length: number): Uint8Array {
    checkRange(this.length, offset, length);
    return this.#source.read(this.#start + offset, length);
  }

  readUsing(offset: number, length: number, spare: () => Uint8Array): Uint8Array {
    checkRange(this.length, offset, length);
    return this.#source.readUsing?.(this.#start + offset, length, spare) ?? this.read(offset, length);
  }
}

const LONG_RANGE = 1 << 17;

export function joinSources(parts: readonly ByteSource[]): ByteSource {
  const starts = new Array<number>(parts.length + 1).fill(0);
  for (let i = 0; i < parts.length; i++) starts[i + 1] = starts[i] + parts[i].length;
  const total = starts[parts.length];
  const gather = (offset: number, target: Uint8Array): Uint8Array => {
    for (let done = 0, index = lastAtOrBefore(starts, offset); done < target.length; index++) {
      const part = parts[index];
      const from = offset + done - starts[index];
      const size = Math.min(target.length - done, part.length - from);
      let place: Uint8Array | undefined;
      const spare = (): Uint8Array => (place = target.subarray(done, done + size));
      const bytes = part.borrow?.(from, size) ?? part.readUsing?.(from, size, spare) ?? part.read(from, size);
      if (bytes !== place) target.set(bytes, done);
      done += size;
    }
    return target;
  };
  return {
    length: total,
    read(offset: number, length: number): Uint8Array {
      checkRange(total, offset, length);
      if (length === 0) return new Uint8Array(0);
      const index = lastAtOrBefore(starts, offset);
      if (offset + length <= starts[index + 1]) return parts[index].read(offset - starts[index], length);
      return gather(offset, allocateBytes(length));
    },
    readUsing(offset: number, length: number, spare: () => Uint8Array): Uint8Array {
      checkRange(total, offset, length);
      // A long range within one part can usually be returned as a view, without a copy.
      const isLongView = length > LONG_RANGE && offset + length <= starts[lastAtOrBefore(starts, offset) + 1];
      return isLongView ? this.read(offset, length) : gather(offset, spare());
    },
  };
}

/** The index of the last of the ascending `starts` that is at most `offset`. */
export function lastAtOrBefore(starts: ArrayLike<number>, offset: number): number {
  let low = 0;
  let high = starts.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >>> 1;
    if (starts[middle] <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Returns a copy of a range. If the source supports it, the bytes are assembled directly in the copy. */
export function copyRange(source: ByteSource, offset: number, length: number): Uint8Array<ArrayBuffer> {
  checkRange(source.length, offset, length);
  const copy = allocateBytes(length);
  const bytes = source.readUsing?.(offset, length, () => copy) ?? source.read(offset, length);
  if (bytes !== copy) copy.set(bytes);
  return copy;
}

/** Reads a source from start to end in pieces, for copying it in bounded memory. */
export function* chunksOf(source: ByteSource, chunkSize: number = 1 << 20): Generator<Uint8Array> {
  for (let offset = 0; offset < source.length; offset += chunkSize) {
    yield source.read(offset, Math.min(chunkSize, source.length - offset));
  }
}

/** Allocates a size that comes from a file, and throws `LIMIT` instead of the engine's `RangeError`. */
export function allocateBytes(length: number): Uint8Array<ArrayBuffer> {
  try {
    return new Uint8Array(length);
  } catch (cause) {
    throw new UnityError("LIMIT", `${length} bytes do not fit in one buffer on this platform`, { cause });
  }
}

export function concatBytes(chunks: Iterable<Uint8Array>): Uint8Array<ArrayBuffer> {
  const parts = [...chunks];
  const joined = allocateBytes(parts.reduce((sum, part) => sum + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    joined.set(part, offset);
    offset += part.length;
  }
  return joined;
}

export function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false;
  let at = 0;
  // Comparing four bytes at a time is faster, but creating the views does not pay off for short arrays.
  if (a.length >= 256) {
    const first = new DataView(a.buffer, a.byteOffset, a.length);
    const second = new DataView(b.buffer, b.byteOffset, b.length);
    for (const last = a.length - 4; at <= last; at += 4)
      if (first.getInt32(at, true) !== second.getInt32(at, true)) return false;
  }
  for (; at < a.length; at++) if (a[at] !== b[at]) return false;
  return true;
}
