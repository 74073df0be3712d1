import { Kernel } from "@unity-asset-kit/core";
import type { Image } from "@unity-asset-kit/decode";
import dxtWasm from "../dxt-kernel.generated";
import etcWasm from "../etc-kernel.generated";
import { type Encoder, USUAL_WEIGHT } from "./encoder";

/** Encodes `count` blocks. Each source block is 16 RGBA pixels, bottom row first, and then their 16 weights. */
type EncodeBlocks = (source: number, target: number, count: number) => void;

const SOURCE_BYTES = 80;
const WEIGHTS_AT = 64;

const dxt: Kernel<Record<"dxt1" | "dxt5", EncodeBlocks>> = new Kernel("encoding DXT", dxtWasm);
const etc: Kernel<Record<"etc1" | `etc2Rgb${"" | "a1" | "a8"}`, EncodeBlocks>> = new Kernel("encoding ETC", etcWasm);

function blockEncoder<Name extends string>(
  kernel: Kernel<Record<Name, EncodeBlocks>>,
  name: Name,
  alpha: Encoder["alpha"],
): Encoder {
  const encode = ({ width, height, data }: Image, out: Uint8Array, weights?: Uint8Array): void => {
    const [across, down] = [Math.ceil(width / 4), Math.ceil(height / 4)];
    const rowBytes = out.length / down;
    const { exports, memory, start } = kernel.borrow(across * SOURCE_BYTES + rowBytes);
    const target = start + across * SOURCE_BYTES;
    const pixels = new DataView(data.buffer, data.byteOffset, data.length);
    const words = new Int32Array(memory.buffer);
    for (let row = 0; row < down; row++) {
      for (let y = 0; y < 4; y++) {
        // Blocks that reach past the edge repeat it.
        const line = Math.max(height - 1 - row * 4 - y, 0) * width;
        for (let x = 0; x < across * 4; x++) {
          const from = line + Math.min(x, width - 1);
          const block = start + (x >> 2) * SOURCE_BYTES;
          const place = y * 4 + (x & 3);
          words[(block >> 2) + place] = pixels.getInt32(from * 4, true);
          // Clear pixels count too: alpha may be premultiplied, or be no opacity at all.
          memory[block + WEIGHTS_AT + place] = weights ? weights[from] : USUAL_WEIGHT;
        }
      }
      exports[name](start, target, across);
      out.set(memory.subarray(target, target + rowBytes), row * rowBytes);
    }
  };
  return { alpha, encode };
}

/** By the format's name. */
export const BLOCK_ENCODERS: readonly [string, Encoder][] = [
  ["DXT1", blockEncoder(dxt, "dxt1", "holes")],
  ["DXT5", blockEncoder(dxt, "dxt5", "full")],
  ["ETC_RGB4", blockEncoder(etc, "etc1", "none")],
  ["ETC2_RGB", blockEncoder(etc, "etc2Rgb", "none")],
  ["ETC2_RGBA1", blockEncoder(etc, "etc2Rgba1", "holes")],
  ["ETC2_RGBA8", blockEncoder(etc, "etc2Rgba8", "full")],
];
