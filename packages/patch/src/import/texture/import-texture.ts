import type { UnityObject } from "@unity-asset-kit/core";
import { type Image, readFields, TEXTURE_FIELDS } from "@unity-asset-kit/decode";
import type { Notify } from "@unity-asset-kit/encode";
import { noteLostAlpha, targetFormat } from "@unity-asset-kit/encode";
import { pictureLevels } from "./picture-levels";
import { textureValue } from "./texture-value";

export function importTexture(texture: UnityObject, image: Image, notify: Notify): void {
  const value = readFields(texture, TEXTURE_FIELDS);
  const { m_Width, m_Height, m_TextureFormat, m_MipCount, m_MipMap, m_LightmapFormat } = value;
  const { width, height } = image;
  const format = targetFormat(m_TextureFormat, notify);
  noteLostAlpha(format, image, notify);
  const isResized = width !== m_Width || height !== m_Height;
  if (isResized && (width % format.blockWidth || height % format.blockHeight)) {
    const blocks = `${format.name}'s blocks of ${format.blockWidth}×${format.blockHeight}`;
    notify("INVALID_VALUE", `${width}×${height} is no whole number of ${blocks}, which some graphics drivers refuse`);
  }

  const fullChain = 32 - Math.clz32(Math.max(width, height));
  const mips = m_MipMap || (isResized && m_MipCount > 1) ? fullChain : Math.min(m_MipCount ?? 1, fullChain);
  // Lightmaps and normal maps, which have a usage here, keep other things than opacity in alpha.
  const byAlpha = !m_LightmapFormat && format.alpha !== "none";
  const levels = pictureLevels(texture, image, { format, mips, byAlpha }, notify);
  texture.write(textureValue(value, texture.file.platform, format, image, levels));
}
