// A Macintosh font suitcase (.dfont) is a resource fork, in which each resource of the type "sfnt" is a font file.
// Unity stores one as it is, since FreeType reads it.

import { UnityError } from "@unity-asset-kit/core";

const DATA_START = 256;
const SFNT = 0x73666e74;
const [TYPE_BYTES, REFERENCE_BYTES] = [8, 12];

/** The font files in a suitcase. `undefined` for any other kind of file. */
export function suitcaseFaces(bytes: Uint8Array): Uint8Array[] | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (bytes.length < DATA_START || view.getUint32(0) !== DATA_START) return undefined;
  const within = (start: number, length: number): number => {
    if (start + length <= bytes.length) return start;
    throw new UnityError("TRUNCATED", "the font suitcase is cut off. Get a whole copy of it");
  };
  const u16 = (at: number): number => view.getUint16(within(at, 2));
  const u32 = (at: number): number => view.getUint32(within(at, 4));
  const map = u32(4);
  const types = map + u16(map + 24);
  // Each count is stored less one.
  const typeCount = (u16(types) + 1) & 0xffff;
  for (let type = 0, at = types + 2; type < typeCount; type++, at += TYPE_BYTES) {
    if (u32(at) !== SFNT) continue;
    return Array.from({ length: u16(at + 4) + 1 }, (_, index) => {
      const start = DATA_START + (u32(types + u16(at + 6) + index * REFERENCE_BYTES + 4) & 0xffffff);
      const length = u32(start);
      return bytes.subarray(within(start + 4, length), start + 4 + length);
    });
  }
  throw new UnityError("UNSUPPORTED", "the font suitcase holds no TrueType or OpenType font");
}
