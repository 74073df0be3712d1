import { Kernel } from "@unity-asset-kit/core";
import astcWasm from "../astc-kernel.generated";
import { type BlockKernel, blockFormat } from "./block-decoder";
import type { BlockFormat } from "./texture-format";

const astc: BlockKernel<"astc" | "astcFloat"> = new Kernel("decoding ASTC", astcWasm);

function sizes(first: number, prefix: string, toFloats?: "astcFloat"): [number, BlockFormat][] {
  return [4, 5, 6, 8, 10, 12].map((size, index) => [
    first + index,
    blockFormat(`${prefix}_${size}x${size}`, [size, size, 16], astc, "astc", toFloats),
  ]);
}

/** `ASTC` and `ASTC_RGBA` store the same blocks, and both can have alpha. */
export const ASTC_FORMATS: readonly [number, BlockFormat][] = [
  ...sizes(48, "ASTC"),
  ...sizes(54, "ASTC_RGBA"),
  ...sizes(66, "ASTC_HDR", "astcFloat"),
];
