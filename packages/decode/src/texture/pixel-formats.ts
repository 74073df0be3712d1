import { Kernel } from "@unity-asset-kit/core";
import pixelsWasm from "../pixels-kernel.generated";
import { type BlockKernel, blockFormat } from "./block-decoder";
import type { BlockFormat } from "./texture-format";

const pixels: BlockKernel<string> = new Kernel("decoding uncompressed textures", pixelsWasm);

/** The kernel's function has the format's name in lower case. */
const pixelFormat = (name: string, bytes: number, width: number = 1): BlockFormat => ({
  ...blockFormat(name, [width, 1, bytes], pixels, name.toLowerCase()),
  isQuick: true,
});

function turnOver(data: Uint8Array, width: number, height: number, out: Uint8Array): void {
  const stride = width * 4;
  for (let y = 0; y < height; y++) out.set(data.subarray(y * stride, (y + 1) * stride), (height - 1 - y) * stride);
}

export const RGBX32: BlockFormat = pixelFormat("RGBX32", 4);
export const BGRX32: BlockFormat = pixelFormat("BGRX32", 4);

/** The uncompressed formats of at most 8 bits a channel. */
export const PIXEL_FORMATS: readonly [number, BlockFormat][] = [
  [1, pixelFormat("Alpha8", 1)],
  [2, pixelFormat("ARGB4444", 2)],
  [3, pixelFormat("RGB24", 3)],
  [4, { name: "RGBA32", blockWidth: 1, blockHeight: 1, blockBytes: 4, decode: turnOver, isQuick: true }],
  [5, pixelFormat("ARGB32", 4)],
  [7, pixelFormat("RGB565", 2)],
  [8, pixelFormat("BGR24", 3)],
  [13, pixelFormat("RGBA4444", 2)],
  [14, pixelFormat("BGRA32", 4)],
  [21, pixelFormat("YUY2", 4, 2)],
  [37, pixelFormat("BGRA32", 4)],
  [62, pixelFormat("RG16", 2)],
  [63, pixelFormat("R8", 1)],
];
