// A layout that lacks a field can still end at an object's size. Where the layout was never checked against the
// object's release, the values have to make sense too.

import { findOddities, readValue } from "@unity-asset-kit/binary";
import { type Fields, orFault, UnityError } from "@unity-asset-kit/core";
import type { BinaryObjectView } from "../files/loaded-file";
import type { Layout } from "./layout";

/** Texture2D and Cubemap. */
const TEXTURE_CLASSES: ReadonlySet<number> = new Set([28, 89]);

/** The common `TextureFormat` numbers whose size follows from the count of pixels, by their bits per pixel. */
const FORMATS_BY_BITS: readonly [bits: number, formats: number[]][] = [
  [4, [10, 26, 34, 45, 46]],
  [8, [1, 12, 24, 25, 27, 47, 48, 63]],
  [16, [2, 7, 9, 13, 15]],
  [24, [3]],
  [32, [4, 5, 14, 16, 18]],
  [64, [17, 19]],
  [128, [20]],
];

/**
 * Throws if the object's values show that the layout fits only by accident. Real files do hold a stray boolean or a
 * tiny float, so a lenient layout survives oddities of one kind. That oddity is returned, to be given as a warning.
 */
export function checkPlausible(layout: Layout, object: BinaryObjectView): string | undefined {
  const found = orFault(() => findOddities(layout.tree, object.source(), layout.context));
  // The read itself reports a wrong size, and names the field.
  if (found instanceof UnityError || (found.end !== object.byteSize && !layout.allowRest)) return undefined;
  const texts = found.oddities.map(({ text }) => text);
  const contradiction = TEXTURE_CLASSES.has(object.classId)
    ? textureContradiction(readValue(layout.tree, object.source(), layout.context, { deferBulk: true }))
    : undefined;
  // An empty texture has no size to contradict, so its other values are all there is to judge it by.
  const isLenient = layout.scrutiny === "lenient" && !TEXTURE_CLASSES.has(object.classId);
  if (!contradiction && texts.length <= (isLenient ? 1 : 0)) return texts[0];
  const reasons = (contradiction ? [contradiction, ...texts] : texts).join(", and ");
  throw new UnityError("LAYOUT_MISMATCH", `the fields end at the object's size only by accident: ${reasons}`);
}

function textureContradiction(texture: Fields): string | undefined {
  const { m_Width: width, m_Height: height, m_MipCount: mips = 1, m_CompleteImageSize: size } = texture;
  // Even an empty texture has one level.
  if (width === 0 || height === 0) return mips < 1 ? `an empty texture cannot have ${mips} mip levels` : undefined;
  const subject = `a texture of ${width} by ${height} pixels`;
  const mostMips = 32 - Math.clz32(Math.max(width, height)) + (texture.m_MipsStripped ?? 0);
  if (width < 0 || height < 0 || mips < 1 || mips > mostMips) return `${subject} cannot have ${mips} mip levels`;
  const bits = FORMATS_BY_BITS.find(([, formats]) => formats.includes(texture.m_TextureFormat))?.[0];
  if (!bits || size === 0 || texture.m_MipsStripped > 0) return undefined;
  let pixels = 0;
  for (let mip = 0; mip < mips; mip++) pixels += Math.max(1, width >> mip) * Math.max(1, height >> mip);
  // Blocks and the tiles of consoles add padding, so only too few bytes are a contradiction.
  if (size * 8 >= pixels * bits) return undefined;
  return `${subject} in format ${texture.m_TextureFormat} with ${mips} mip levels needs more than ${size} bytes`;
}
