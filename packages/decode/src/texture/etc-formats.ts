import { Kernel } from "@unity-asset-kit/core";
import etcWasm from "../etc-kernel.generated";
import { type BlockKernel, blockFormat } from "./block-decoder";
import type { BlockFormat } from "./texture-format";

type EacFunction = `eac${"R" | "Rg"}${"" | "Signed"}${"" | "Float"}`;

const etc: BlockKernel<"etcRgb" | "etcRgba1" | "etcRgba8" | EacFunction> = new Kernel("decoding ETC and EAC", etcWasm);

export const ETC_FORMATS: readonly [number, BlockFormat][] = [
  [34, blockFormat("ETC_RGB4", [4, 4, 8], etc, "etcRgb")],
  [41, blockFormat("EAC_R", [4, 4, 8], etc, "eacR", "eacRFloat")],
  [42, blockFormat("EAC_R_SIGNED", [4, 4, 8], etc, "eacRSigned", "eacRSignedFloat")],
  [43, blockFormat("EAC_RG", [4, 4, 16], etc, "eacRg", "eacRgFloat")],
  [44, blockFormat("EAC_RG_SIGNED", [4, 4, 16], etc, "eacRgSigned", "eacRgSignedFloat")],
  [45, blockFormat("ETC2_RGB", [4, 4, 8], etc, "etcRgb")],
  [46, blockFormat("ETC2_RGBA1", [4, 4, 8], etc, "etcRgba1")],
  [47, blockFormat("ETC2_RGBA8", [4, 4, 16], etc, "etcRgba8")],
  // These are assumed to be stored like formats 34 and 47. No real file has shown whether they use the 3DS's own
  // tiling.
  [60, blockFormat("ETC_RGB4_3DS", [4, 4, 8], etc, "etcRgb")],
  [61, blockFormat("ETC_RGBA8_3DS", [4, 4, 16], etc, "etcRgba8")],
];
