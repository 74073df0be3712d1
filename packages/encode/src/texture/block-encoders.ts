import { Kernel } from "@unity-asset-kit/core";
import { encodeStrips } from "#strips";
import astcWasm from "../astc-kernel.generated";
import bc7Wasm from "../bc7-kernel.generated";
import dxtWasm from "../dxt-kernel.generated";
import etcWasm from "../etc-kernel.generated";
import type { Encoder } from "./encoder";
import { type EncodeStrip, encodeStrips as encodeAlone } from "./strips";

/** The functions that have a twin whose name ends in `Fast`. */
const WITH_FAST_TWIN: readonly string[] = ["dxt1", "dxt5", "bc4", "bc5", "etc1", "etc2Rgb", "etc2Rgba8"];

/** Makes encoders of a kernel's functions. The kernel is compiled when one of them is first used. */
function encodersOf(family: string, wasm: string): (name: string, alpha: Encoder["alpha"], size?: number) => Encoder {
  const kernel = new Kernel<Record<string, EncodeStrip>>(`encoding ${family}`, wasm);
  return (name, alpha, size = 4) => ({
    alpha,
    encode: (image, out, weights) => encodeStrips({ kernel, wasm, name, size, image, weights, out }),
    // A fast encoder is done with most levels before another thread would have started.
    encodeFast: WITH_FAST_TWIN.includes(name)
      ? (image, out) => encodeAlone({ kernel, wasm, name: `${name}Fast`, size, image, weights: undefined, out })
      : undefined,
  });
}

const dxt = encodersOf("BC1 to BC5", dxtWasm);
const bc7 = encodersOf("BC7", bc7Wasm);
const etc = encodersOf("ETC", etcWasm);
const astc = encodersOf("ASTC", astcWasm);

/** By the format's name. */
export const BLOCK_ENCODERS: readonly [string, Encoder][] = [
  ["DXT1", dxt("dxt1", "holes")],
  ["DXT5", dxt("dxt5", "full")],
  ["BC4", { ...dxt("bc4", "none"), channels: "R" }],
  ["BC5", { ...dxt("bc5", "none"), channels: "RG" }],
  ["BC7", bc7("bc7", "full")],
  ["ETC_RGB4", etc("etc1", "none")],
  ["ETC2_RGB", etc("etc2Rgb", "none")],
  ["ETC2_RGBA1", etc("etc2Rgba1", "holes")],
  ["ETC2_RGBA8", etc("etc2Rgba8", "full")],
  ...["ASTC", "ASTC_RGBA"].flatMap((prefix) =>
    [4, 5, 6, 8, 10, 12].map((size): [string, Encoder] => [`${prefix}_${size}x${size}`, astc("astc", "full", size)]),
  ),
];
