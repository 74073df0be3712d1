import { type ByteSource, checkedSource, checkRange, concatBytes } from "./byte-source";

const PAGE_SIZE = 1 << 18;
const KEPT_PAGES = 32;

interface Page {
  source: ByteSource;
  start: number;
  bytes: Uint8Array;
}

/**
 * The cached pages, most recently used first. All sources share them, so thousands of files take no more memory than
 * one.
 */
const pages: Page[] = [];

/**
 * Makes a {@link ByteSource} for a file whose every read is slow, such as one in a database or another process. Small
 * reads are answered from pages of 256 KiB. All paged sources share one cache of the 32 most recently used pages.
 *
 * @param size - The length of the file in bytes.
 * @param readRange - Returns exactly the requested bytes. They are cached, so it must not reuse their buffer.
 * A result of another length makes the read throw `IO`.
 *
 * @example
 * const { fstatSync, openSync, readSync } = await import("node:fs");
 * const descriptor = openSync("ui.bundle", "r");
 * const data = pagedSource(fstatSync(descriptor).size, (offset, length) => {
 *   const buffer = new Uint8Array(length);
 *   return buffer.subarray(0, readSync(descriptor, buffer, 0, length, offset));
 * });
 * const env = await Environment.load({ name: "ui.bundle", data });
 */
export function pagedSource(size: number, readRange: (offset: number, length: number) => Uint8Array): ByteSource {
  const file = checkedSource({ length: size, read: readRange });
  const readPage = (start: number): Page => ({
    source,
    start,
    bytes: file.read(start, Math.min(PAGE_SIZE, size - start)),
  });
  const pageAt = (start: number): Uint8Array => {
    const index = pages.findIndex((page) => page.source === source && page.start === start);
    const page = index < 0 ? readPage(start) : pages.splice(index, 1)[0];
    if (pages.unshift(page) > KEPT_PAGES) pages.pop();
    return page.bytes;
  };
  const source: ByteSource = {
    length: size,
    read(offset: number, length: number): Uint8Array {
      checkRange(size, offset, length);
      if (length === 0) return new Uint8Array(0);
      if (length > PAGE_SIZE) return file.read(offset, length);
      const from = offset % PAGE_SIZE;
      const head = pageAt(offset - from).subarray(from, from + length);
      // A copy, since a view would keep its whole page alive.
      if (head.length === length) return head.slice();
      return concatBytes([head, pageAt(offset - from + PAGE_SIZE).subarray(0, length - head.length)]);
    },
  };
  return source;
}
