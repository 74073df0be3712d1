import type { ImageStrips } from "../image-strips";
import { kernel } from "./kernel";
import { choosePixelForm, type PixelForm } from "./pixel-form";

/** Filtered rows are compressed as one block once they reach this many bytes. */
const BLOCK_BYTES = 192 * 1024;
/** Up to this much output stays in the kernel's memory, which saves most files a temporary copy. */
const KEPT_OUTPUT_BYTES = 4 * 1024 * 1024;
const SPARE_BYTES = 32;
const ZLIB_HEADER = [0x78, 0x01];

export interface Scanlines extends PixelForm {
  /** The parts of the zlib stream of the filtered rows, valid until the kernel is used again. */
  compressed: Uint8Array[];
}

export function compressScanlines(image: ImageStrips): Scanlines {
  const { width, height, stripHeight } = image;
  const stride = width * 4;
  const stripRoom = stripHeight * stride + 2 * SPARE_BYTES;
  const rowRoom = stride + 2 * SPARE_BYTES;
  const linesRoom = BLOCK_BYTES + stripRoom + stripHeight;
  const blockRoom = 2 * linesRoom + 1024;
  const workspace = kernel.borrow(stripRoom + 2 * rowRoom + linesRoom + 2 * blockRoom + KEPT_OUTPUT_BYTES);
  const { exports, memory, start: strip } = workspace;
  const form = choosePixelForm(image, workspace);
  const { channels, palette, isMask, smooth } = form;

  const even = strip + stripRoom + SPARE_BYTES;
  const odd = even + rowRoom;
  const lines = odd + rowRoom;
  const work = lines + linesRoom - SPARE_BYTES;
  let block = work + blockRoom;
  const keptEnd = block + KEPT_OUTPUT_BYTES;
  memory.fill(0, even - SPARE_BYTES, lines);
  exports.beginStream();
  const compressed: Uint8Array[] = [Uint8Array.from(ZLIB_HEADER)];
  let checksum = 1;
  let filled = 0;
  let y = 0;
  for (const count of image.copyTo(memory.subarray(strip))) {
    const row = y & 1 ? odd : even;
    const previous = y & 1 ? even : odd;
    exports.filterRows(strip, count, width, row, previous, lines + filled, channels, !!palette, !!isMask, smooth);
    y += count;
    filled += count * (width * channels + 1);
    if (filled < BLOCK_BYTES && y < height) continue;
    checksum = exports.adler32(checksum, lines, filled);
    const size = exports.deflateBlock(lines, filled, work, block, y === height);
    const part = memory.subarray(block, block + size);
    const isKept = block + size <= keptEnd;
    compressed.push(isKept ? part : part.slice());
    if (isKept) block += size;
    filled = 0;
  }
  compressed.push(Uint8Array.of(checksum >> 24, checksum >> 16, checksum >> 8, checksum));
  return { ...form, compressed };
}
