// Puts compressed blocks into a KTX2 file as they are. The file says which way up they are, so no block has to change.

import { concatBytes, encodeUtf8 } from "@unity-asset-kit/core";
import { littleEndianWords as words } from "../packed-numbers";
import type { Level } from "./read-level";

const SIGNATURE: Uint8Array = Uint8Array.of(0xab, 0x4b, 0x54, 0x58, 0x20, 0x32, 0x30, 0xbb, 13, 10, 26, 10);
const HEADER_BYTES = 80;
const LEVEL_ENTRY_BYTES = 24;
/** Flags of a channel in the data format descriptor. */
const [LINEAR, SIGNED, FLOAT] = [0x10, 0x40, 0x80];
const ALPHA = 15;

/** The VkFormat, whether the next one is its sRGB form, the Khronos colour model, and the channel of each part of a block. */
type Description = readonly [vkFormat: number, hasSrgb: boolean, model: number, channels: readonly number[]];

const DESCRIPTIONS: ReadonlyMap<string, Description> = new Map<string, Description>([
  ["DXT1", [133, true, 128, [1]]],
  ["DXT3", [135, true, 129, [ALPHA, 0]]],
  ["DXT5", [137, true, 130, [ALPHA, 0]]],
  ["BC4", [139, false, 131, [0]]],
  ["R_BC4_SNorm", [140, false, 131, [SIGNED]]],
  ["BC5", [141, false, 132, [0, 1]]],
  ["RG_BC5_SNorm", [142, false, 132, [SIGNED, SIGNED | 1]]],
  ["BC6H", [143, false, 133, [FLOAT]]],
  ["RGB_BC6H_SFloat", [144, false, 133, [FLOAT | SIGNED]]],
  ["BC7", [145, true, 134, [0]]],
  ["ETC_RGB4", [147, true, 161, [2]]],
  ["ETC2_RGB", [147, true, 161, [2]]],
  ["ETC2_RGBA1", [149, true, 161, [2, ALPHA]]],
  ["ETC2_RGBA8", [151, true, 161, [ALPHA, 2]]],
  ["EAC_R", [153, false, 161, [0]]],
  ["EAC_R_SIGNED", [154, false, 161, [SIGNED]]],
  ["EAC_RG", [155, false, 161, [0, 1]]],
  ["EAC_RG_SIGNED", [156, false, 161, [SIGNED, SIGNED | 1]]],
  // Vulkan's numbering also includes non-square blocks, which Unity does not have.
  ...Object.entries({ 4: 0, 5: 2, 6: 4, 8: 7, 10: 11, 12: 13 }).flatMap(([size, index]): [string, Description][] => [
    [`ASTC_${size}x${size}`, [157 + index * 2, true, 162, [0]]],
    [`ASTC_RGBA_${size}x${size}`, [157 + index * 2, true, 162, [0]]],
    [`ASTC_HDR_${size}x${size}`, [1000066000 + index, false, 162, [FLOAT | SIGNED]]],
  ]),
]);

export const fitsKtx2 = ({ format }: Level): boolean => DESCRIPTIONS.has(format.name);

/** `levels` are an image and its mips, in a format that `fitsKtx2`. */
export function encodeKtx2(levels: readonly Level[], how: { isSrgb: boolean; isTopFirst: boolean }): Uint8Array {
  const [{ format, width, height }] = levels;
  const [vkFormat, hasSrgb, model, channels] = DESCRIPTIONS.get(format.name) as Description;
  const isSrgb = hasSrgb && how.isSrgb;
  const { blockWidth, blockHeight, blockBytes } = format;
  const bits = Math.max(64, (blockBytes * 8) / channels.length);
  const samples = channels.flatMap((channel, index) => {
    const flags = isSrgb && channel === ALPHA ? channel | LINEAR : channel;
    const floatRange = [channel & SIGNED ? 0xbf800000 : 0, 0x3f800000];
    const range = channel & FLOAT ? floatRange : channel & SIGNED ? [0x80000000, 0x7fffffff] : [0, 0xffffffff];
    return [((index * bits) % (blockBytes * 8)) | ((bits - 1) << 16) | (flags << 24), 0, ...range];
  });
  const size = 24 + samples.length * 4;
  // The colours have the primaries of BT.709, and a linear or an sRGB curve.
  const colours = model | (1 << 8) | ((isSrgb ? 2 : 1) << 16);
  const shape = (blockWidth - 1) | ((blockHeight - 1) << 8);
  const descriptor = words(size + 4, 0, 2 | (size << 16), colours, shape, blockBytes, 0, ...samples);
  const keys = concatBytes(
    [`KTXorientation\0r${how.isTopFirst ? "d" : "u"}\0`, "KTXwriter\0unity-asset-kit\0"].flatMap((pair) => [
      words(pair.length),
      encodeUtf8(pair),
      new Uint8Array(-pair.length & 3),
    ]),
  );

  const descriptorAt = HEADER_BYTES + levels.length * LEVEL_ENTRY_BYTES;
  const keysAt = descriptorAt + descriptor.length;
  const padding = new Uint8Array(-(keysAt + keys.length) & (blockBytes - 1));
  // The smallest level is stored first, although the index starts with the largest.
  const stored = levels.map(({ data }) => data).reverse();
  let offset = keysAt + keys.length + padding.length;
  const index = stored.map(({ length }) => {
    offset += length;
    return words(offset - length, 0, length, 0, length, 0);
  });
  return concatBytes([
    SIGNATURE,
    words(vkFormat + Number(isSrgb), 1, width, height, 0, 0, 1, levels.length, 0),
    words(descriptorAt, descriptor.length, keysAt, keys.length, 0, 0, 0, 0),
    ...index.reverse(),
    descriptor,
    keys,
    padding,
    ...stored,
  ]);
}
