// The blocks of a DDS file go into a texture of their format without being encoded again. DDS has the top row first and
// Unity the bottom row, so the rows inside each block are put in reverse order, which loses nothing.

import type { Image, Level } from "@unity-asset-kit/decode";
import { turned } from "../picture/orientation";
import type { Picture } from "../picture/picture";
import { nextMip } from "./average";
import type { Notify } from "./encoder";
import { encodeLevel, type TargetFormat } from "./target-format";

/** Where the four rows of indices start in a block, and the bits of one row. BC6H and BC7 have no such rows. */
const INDEX_ROWS: Record<string, (readonly [start: number, bits: number])[] | undefined> = {
  DXT1: [[4, 8]],
  DXT3: [
    [0, 16],
    [12, 8],
  ],
  DXT5: [
    [2, 12],
    [12, 8],
  ],
  BC4: [[2, 12]],
  BC5: [
    [2, 12],
    [10, 12],
  ],
};

/** `undefined` if rows would have to pass from one block to another, or cannot be told apart. */
function upsideDown({ format, width, height, data }: Level): Uint8Array | undefined {
  const parts = format.blockHeight === 1 ? [] : INDEX_ROWS[format.name];
  if (!parts || (height > format.blockHeight && height % format.blockHeight !== 0)) return undefined;
  const out = new Uint8Array(data.length);
  const rowBytes = Math.ceil(width / format.blockWidth) * format.blockBytes;
  for (let at = 0; at < data.length; at += rowBytes)
    out.set(data.subarray(at, at + rowBytes), data.length - at - rowBytes);
  const rows = Math.min(height, format.blockHeight);
  for (const [start, bits] of parts) {
    const nibbles = bits / 4;
    for (let block = start; block < out.length; block += format.blockBytes) {
      for (let row = 0; row < rows >> 1; row++) {
        for (let nibble = 0; nibble < nibbles; nibble++) {
          swapNibbles(out, block, row * nibbles + nibble, (rows - 1 - row) * nibbles + nibble);
        }
      }
    }
  }
  return out;
}

function swapNibbles(bytes: Uint8Array, start: number, a: number, b: number): void {
  const [shiftA, shiftB] = [(a & 1) * 4, (b & 1) * 4];
  const difference = ((bytes[start + (a >> 1)] >> shiftA) ^ (bytes[start + (b >> 1)] >> shiftB)) & 15;
  bytes[start + (a >> 1)] ^= difference << shiftA;
  bytes[start + (b >> 1)] ^= difference << shiftB;
}

/**
 * The levels of a texture from those of a DDS file. Mips that the file lacks, or that cannot be turned over, are made
 * from the picture. `undefined` if the file's blocks are of no use. Set `isTopFirst` for a cube's face, which Unity does not flip.
 */
export function storedLevels(
  picture: Picture,
  { format, mips, byAlpha, isTopFirst }: { format: TargetFormat; mips: number; byAlpha: boolean; isTopFirst?: boolean },
  notify: Notify,
): Uint8Array[] | undefined {
  const { stored } = picture;
  if (!stored) return undefined;
  const { name, blockHeight, decodeFloat } = stored[0].format;
  const inOrder = (level: Level): Uint8Array | undefined => (isTopFirst ? level.data : upsideDown(level));
  const taken = name === format.name ? stored.slice(0, mips).map(inOrder) : [];
  if (!taken[0]) {
    const reason =
      name === format.name
        ? `its ${name} blocks cannot be turned over to Unity's order of rows${INDEX_ROWS[name] ? `, as its height is no multiple of ${blockHeight}` : ""}`
        : `it holds ${name} and the texture ${format.name}`;
    if (decodeFloat)
      notify("UNSUPPORTED", `the DDS file was cut to 8 bits from 0 to 1 and encoded again, because ${reason}`);
    else if (blockHeight > 1 && format.blockHeight > 1)
      notify("UNSUPPORTED", `the DDS file was encoded again, because ${reason}`);
    return undefined;
  }
  if (taken.length === mips && taken.every((level) => level !== undefined)) return taken;
  if (decodeFloat) notify("UNSUPPORTED", "the mips that the DDS file lacks were made from 8 bits between 0 and 1");
  let image: Image = isTopFirst ? turned(picture, false, true) : picture;
  return Array.from({ length: mips }, (_, mip) => {
    if (mip > 0) image = nextMip(image, byAlpha);
    return taken[mip] ?? encodeLevel(format, image);
  });
}
