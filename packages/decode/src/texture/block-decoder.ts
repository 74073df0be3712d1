import type { Kernel } from "@unity-asset-kit/core";
import type { BlockFormat, BlockShape, LevelDecoder } from "./texture-format";

/**
 * A kernel function that decodes one row of `count` blocks. It writes pixel (x, y) of that row to `target + y * stride
 * + x * pixelBytes`. `stride` is negative, which flips the image at no cost. The function writes whole blocks, and both
 * buffers have 64 spare bytes at their end. It may omit the parameters that it does not need.
 */
export type BlockRow = (
  source: number,
  target: number,
  count: number,
  stride: number,
  blockWidth: number,
  blockHeight: number,
) => void;

export type BlockKernel<Name extends string> = Kernel<Record<Name, BlockRow>>;

/** Strips of this size stay in the processor's cache, and keep the kernel's memory small for any image. */
const STRIP_BYTES = 128 * 1024;
const SPARE_BYTES = 64;

/** `pixelBytes` is 4 for a function that writes bytes, and 16 for one that writes floats. */
function blockDecoder<Name extends string>(
  kernel: BlockKernel<Name>,
  name: Name,
  { blockWidth, blockHeight, blockBytes }: BlockShape,
  pixelBytes: 4 | 16 = 4,
): LevelDecoder {
  return (data, width, height, out) => {
    const across = Math.ceil(width / blockWidth);
    const down = Math.ceil(height / blockHeight);
    const sourceStride = across * blockBytes;
    const stride = across * blockWidth * pixelBytes;
    const outStride = width * pixelBytes;
    const perStrip = Math.min(down, Math.ceil(STRIP_BYTES / (stride * blockHeight)));
    const stripBytes = perStrip * blockHeight * stride;
    const { exports, memory, start } = kernel.borrow(stripBytes + perStrip * sourceStride + 2 * SPARE_BYTES);
    const end = start + stripBytes;
    const source = end + SPARE_BYTES;
    const decodeRow = exports[name];

    for (let first = 0; first < down; first += perStrip) {
      const count = Math.min(perStrip, down - first);
      memory.set(data.subarray(first * sourceStride, (first + count) * sourceStride), source);
      // Rows are decoded in the order of their addresses, so that the next row overwrites any bytes written past a
      // row's end.
      for (let row = count - 1; row >= 0; row--) {
        const target = end - (row * blockHeight + 1) * stride;
        decodeRow(source + row * sourceStride, target, across, -stride, blockWidth, blockHeight);
      }
      const lines = Math.min(count * blockHeight, height - first * blockHeight);
      const from = end - lines * stride;
      const to = (height - first * blockHeight - lines) * outStride;
      if (stride === outStride) out.set(memory.subarray(from, end), to);
      else {
        for (let line = 0; line < lines; line++) {
          out.set(memory.subarray(from + line * stride, from + line * stride + outStride), to + line * outStride);
        }
      }
    }
  };
}

/** Makes an entry of the format table from a kernel's function for bytes and its optional function for floats. */
export function blockFormat<Name extends string>(
  name: string,
  [blockWidth, blockHeight, blockBytes]: readonly [number, number, number],
  kernel: BlockKernel<Name>,
  toBytes: Name,
  toFloats?: Name,
): BlockFormat {
  const shape = { blockWidth, blockHeight, blockBytes };
  const decodeFloat = toFloats && blockDecoder(kernel, toFloats, shape, 16);
  return { name, ...shape, decode: blockDecoder(kernel, toBytes, shape), decodeFloat };
}
