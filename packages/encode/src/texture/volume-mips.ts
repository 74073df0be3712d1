import { allocateBytes } from "@unity-asset-kit/core";
import { spanEnd, spanStart } from "./average";
import { encodeLevel, type TargetFormat } from "./target-format";
import { encodeFloats, floatsOf } from "./wide-levels";

/** A volume's mips shrink in depth too. This is the slice that stands for these `slices` of the level before. */
export function sliceOfNextMip(
  format: TargetFormat,
  larger: { width: number; height: number },
  slices: readonly Uint8Array[],
): Uint8Array {
  const sources = slices.map((data) => {
    if (format.encodeFloat) return floatsOf({ format, ...larger, data }).data;
    const pixels = allocateBytes(larger.width * larger.height * 4);
    format.decode(data, larger.width, larger.height, pixels);
    return pixels;
  });
  const [width, height] = [Math.max(1, larger.width >> 1), Math.max(1, larger.height >> 1)];
  const means = new Float32Array(width * height * 4);
  for (let at = 0; at < means.length; at++) {
    const [x, y] = [(at >> 2) % width, Math.floor((at >> 2) / width)];
    let [sum, count] = [0, 0];
    for (const source of sources) {
      for (let row = spanStart(y); row < spanEnd(y, larger.height); row++) {
        for (let column = spanStart(x); column < spanEnd(x, larger.width); column++, count++) {
          sum += source[(row * larger.width + column) * 4 + (at & 3)];
        }
      }
    }
    means[at] = sum / count;
  }
  if (format.encodeFloat) return encodeFloats(format, { width, height, data: means });
  return encodeLevel(format, { width, height, data: Uint8Array.from(means, Math.round) });
}
