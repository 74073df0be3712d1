import { UnityError } from "@unity-asset-kit/core";
import { BGRX32, RGBX32 } from "./pixel-formats";
import type { StoredTexture } from "./stored-texture";
import type { BlockFormat } from "./texture-format";
import { RGBX64 } from "./wide-formats";

// The Switch stores a texture in GOBs ("groups of bytes"), which are tiles of 64 bytes by 8 rows. The GOBs are grouped
// in vertical stacks, and the stacks are stored one after another.
const SWITCH = 38;
const UNIT_BYTES = 16;
const GOB_WIDTH = 64;
const GOB_ROWS = 8;
const MOST_GOBS_LOG2 = 5;

const PADDED: ReadonlyMap<string, BlockFormat> = new Map([
  ["RGB24", RGBX32],
  ["BGR24", BGRX32],
  ["RGB48", RGBX64],
]);

export interface Tiling {
  /** The format of the stored blocks. Formats with three channels are padded to four. */
  format: BlockFormat;
  /** The number of GOBs in a stack at the first mip level. */
  gobs: number;
}

/** Returns `undefined` for a texture that is not tiled. `forced` is the user's option `swizzle`. */
export function switchTiling(
  texture: StoredTexture,
  stored: BlockFormat,
  dataBytes: number,
  forced: boolean | undefined,
): Tiling | undefined {
  const { platformBlob: blob, width, height, file } = texture;
  const hasBlob = file.platform === SWITCH && blob !== undefined && blob.length >= 12;
  if (!(forced ?? hasBlob)) return undefined;
  const format = PADDED.get(stored.name) ?? stored;
  if (UNIT_BYTES % format.blockBytes !== 0 || format.minBlocks || texture.isVolume) {
    const what = texture.isVolume ? "a volume" : format.name;
    throw new UnityError(
      "UNSUPPORTED",
      `the Switch's tiling of ${what} is not known. Set swizzle: false to read it untiled`,
    );
  }
  if (!hasBlob) return { format, gobs: usualGobs(Math.ceil(height / format.blockHeight)) };
  const log2 = new DataView(blob.buffer, blob.byteOffset).getUint32(8, true);
  if (log2 > MOST_GOBS_LOG2) {
    throw new UnityError(
      "CORRUPT",
      `m_PlatformBlob asks for stacks of 2^${log2} GOBs. Set swizzle: false to ignore it`,
    );
  }
  const tiling = { format, gobs: 1 << log2 };
  // A blob of zeros also comes with small textures that are too short to be tiled.
  return !forced && log2 === 0 && dataBytes < tiledBytes(tiling, 0, width, height) ? undefined : tiling;
}

/** The stack height that the driver chooses for a texture with this many rows of blocks. */
function usualGobs(rows: number): number {
  let gobs = 1;
  while (gobs < 16 && rows * 1.5 >= gobs * 2 * GOB_ROWS) gobs *= 2;
  return gobs;
}

interface Grid {
  rowBytes: number;
  rows: number;
  gobs: number;
  stacksAcross: number;
  stacksDown: number;
}

function gridOf({ format, gobs }: Tiling, mip: number, width: number, height: number): Grid {
  const rowBytes = Math.ceil(width / format.blockWidth) * format.blockBytes;
  const rows = Math.ceil(height / format.blockHeight);
  // Smaller mips halve the stack height as long as one stack still covers all their rows.
  while (mip > 0 && gobs > 1 && rows <= (gobs / 2) * GOB_ROWS) gobs /= 2;
  const stacksDown = Math.ceil(rows / (gobs * GOB_ROWS));
  return { rowBytes, rows, gobs, stacksAcross: Math.ceil(rowBytes / GOB_WIDTH), stacksDown };
}

export function tiledBytes(tiling: Tiling, mip: number, width: number, height: number): number {
  const { gobs, stacksAcross, stacksDown } = gridOf(tiling, mip, width, height);
  return stacksAcross * stacksDown * gobs * GOB_WIDTH * GOB_ROWS;
}

/** The level's blocks in plain order, without the padding. */
export function untile(tiling: Tiling, mip: number, width: number, height: number, tiled: Uint8Array): Uint8Array {
  const { rowBytes, rows, gobs, stacksAcross } = gridOf(tiling, mip, width, height);
  const gobBytes = GOB_WIDTH * GOB_ROWS;
  const stackBytes = gobs * gobBytes;
  const plain = new Uint8Array(rowBytes * rows);
  for (let y = 0; y < rows; y++) {
    const gob = y >>> 3;
    const row =
      Math.floor(gob / gobs) * stacksAcross * stackBytes + (gob % gobs) * gobBytes + (y & 6) * 32 + (y & 1) * 16;
    for (let x = 0; x < rowBytes; x += UNIT_BYTES) {
      const from = row + (x >>> 6) * stackBytes + (x & 32) * 8 + (x & 16) * 2;
      const to = y * rowBytes + x;
      for (let i = Math.min(UNIT_BYTES, rowBytes - x) - 1; i >= 0; i--) plain[to + i] = tiled[from + i];
    }
  }
  return plain;
}
