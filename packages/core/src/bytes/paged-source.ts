import { type ByteSource, checkRange, concatBytes } from "./byte-source";

const PAGE_SIZE = 1 << 18;
const KEPT_PAGES = 32;

interface Page {
  source: ByteSource;
  start: number;
  bytes: Uint8Array;
}

/** The last used first. All sources share it, so that a folder of thousands takes no more memory than one file. */
const pages: Page[] = [];

/**
 * Makes a {@link ByteSource} for a file whose every read is slow, such as one in a database or another process. Small
 * reads are answered from pages of 256 KB, and all such sources together keep the 32 pages that were used last.
 * `readRange` must give exactly the bytes that it is asked for.
 *
 * @example
 * const data = pagedSource(bytes.length, (offset, length) => bytes.slice(offset, offset + length));
 * const env = await Environment.load({ name: "ui.bundle", data });
 */
export function pagedSource(size: number, readRange: (offset: number, length: number) => Uint8Array): ByteSource {
  const readPage = (start: number): Page => ({
    source,
    start,
    bytes: readRange(start, Math.min(PAGE_SIZE, size - start)),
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
      if (length > PAGE_SIZE) return readRange(offset, length);
      const from = offset % PAGE_SIZE;
      const head = pageAt(offset - from).subarray(from, from + length);
      // A copy, since a view would keep its whole page alive.
      if (head.length === length) return head.slice();
      return concatBytes([head, pageAt(offset - from + PAGE_SIZE).subarray(0, length - head.length)]);
    },
  };
  return source;
}
