import { Kernel } from "@unity-asset-kit/core";
import bcWasm from "../bc-kernel.generated";
import bc6hWasm from "../bc6h-kernel.generated";
import bc7Wasm from "../bc7-kernel.generated";
import { type BlockKernel, blockFormat } from "./block-decoder";
import type { BlockFormat } from "./texture-format";

const bc: BlockKernel<"bc1" | "bc2" | "bc3" | "bc4" | "bc5" | "bc4Signed" | "bc5Signed"> = new Kernel(
  "decoding BC1 to BC5",
  bcWasm,
);
const bc6h: BlockKernel<`${"signed" | "unsigned"}${"Bytes" | "Floats"}`> = new Kernel("decoding BC6H", bc6hWasm);
const bc7: BlockKernel<"bc7"> = new Kernel("decoding BC7", bc7Wasm);

const quickFormat = (name: string, bytes: number, decoder: `bc${1 | 2 | 3 | 4 | 5}`): BlockFormat => ({
  ...blockFormat(name, [4, 4, bytes], bc, decoder),
  isQuick: true,
});

/** A BC1 pixel is transparent if its index is 3 and its block's first colour is not greater than the second. */
function isOpaqueBc1(blocks: Uint8Array): boolean {
  const view = new DataView(blocks.buffer, blocks.byteOffset, blocks.length);
  let threes = 0;
  for (let at = 0; at < blocks.length; at += 8) {
    const indices = view.getInt32(at + 4, true);
    const isFourColours = (view.getUint16(at + 2, true) - view.getUint16(at, true)) >> 31;
    threes |= indices & (indices >> 1) & ~isFourColours;
  }
  return (threes & 0x55555555) === 0;
}

// These formats have a GraphicsFormat number, but no TextureFormat number.
export const BC4_SIGNED: BlockFormat = blockFormat("R_BC4_SNorm", [4, 4, 8], bc, "bc4Signed");
export const BC5_SIGNED: BlockFormat = blockFormat("RG_BC5_SNorm", [4, 4, 16], bc, "bc5Signed");
export const BC6H_SIGNED: BlockFormat = blockFormat("RGB_BC6H_SFloat", [4, 4, 16], bc6h, "signedBytes", "signedFloats");

export const BC_FORMATS: readonly [number, BlockFormat][] = [
  [10, { ...quickFormat("DXT1", 8, "bc1"), isOpaque: isOpaqueBc1 }],
  [11, quickFormat("DXT3", 16, "bc2")],
  [12, quickFormat("DXT5", 16, "bc3")],
  [24, blockFormat("BC6H", [4, 4, 16], bc6h, "unsignedBytes", "unsignedFloats")],
  [25, blockFormat("BC7", [4, 4, 16], bc7, "bc7")],
  [26, quickFormat("BC4", 8, "bc4")],
  [27, quickFormat("BC5", 16, "bc5")],
];
