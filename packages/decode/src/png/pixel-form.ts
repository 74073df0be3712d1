import type { Workspace } from "@unity-asset-kit/core";
import type { ImageStrips } from "../image-strips";
import type { PngKernel } from "./kernel";

const TRANSLUCENT = 1;
const COLOURED = 2;
/** The pixels differ in more than alpha. */
const VARIED = 4;
/** A mask of this many pixels gets a palette of all 256 alphas, since unused entries then cost little. */
const LARGE_MASK = 256 * 256;

export interface PixelForm {
  /** Bytes a pixel: 1 is grey or an index, 2 grey and alpha, 3 RGB, 4 RGBA. */
  channels: number;
  /** RGBA for each index, in order of alpha. */
  palette?: Uint8Array;
  /** Each pixel's index is its alpha. */
  isMask?: boolean;
  /**
   * Whether to filter the rows. Filters help if close values mean close colours, which is true of a palette only for
   * masks and sorted greys.
   */
  smooth: boolean;
}

/**
 * Chooses the form with the fewest bytes a pixel that loses nothing. The workspace must begin with room for a strip.
 * Afterwards the kernel is ready for `filterRows`.
 */
export function choosePixelForm(image: ImageStrips, { exports, memory, start }: Workspace<PngKernel>): PixelForm {
  const everyStrip = (test: (pixels: number) => unknown): boolean => {
    for (const rows of image.copyTo(memory.subarray(start))) if (!test(rows * image.width)) return false;
    return true;
  };
  const pixels = image.width * image.height;
  const possible = (image.isOpaque ? 0 : TRANSLUCENT) | COLOURED | VARIED;
  let first: number | undefined;
  let found = 0;
  everyStrip((count) => {
    first ??= new DataView(memory.buffer).getInt32(start, true);
    found |= exports.survey(start, count, first);
    return found !== possible;
  });
  const channels = (found & COLOURED ? 3 : 1) + (found & TRANSLUCENT ? 1 : 0);
  if (channels === 1) return { channels, smooth: true };
  // Only alpha varies, as in a font atlas, so the palette is known without collecting colours.
  if (!(found & VARIED) && pixels >= LARGE_MASK) {
    const palette = new Uint8Array(256 * 4).map((_, at) => (at % 4 === 3 ? at >> 2 : memory[start + (at % 4)]));
    return { channels: 1, palette, isMask: true, smooth: true };
  }
  exports.reset();
  const fits = everyStrip((count) => exports.collectColours(start, count));
  // A palette takes up to 4 bytes a colour, which a small image does not win back.
  if (!fits || exports.paletteSize() * 16 >= pixels * (channels - 1)) return { channels, smooth: true };
  const colours = new Uint32Array(memory.buffer, exports.paletteAddress(), exports.paletteSize()).sort();
  exports.renumber();
  const palette = memory.slice(colours.byteOffset, colours.byteOffset + colours.byteLength);
  return { channels: 1, palette, smooth: !(found & COLOURED) };
}
