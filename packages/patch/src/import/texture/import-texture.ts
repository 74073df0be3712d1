import type { UnityObject } from "@unity-asset-kit/core";
import { type Image, isPackedNormalMap, packNormals, readFields, TEXTURE_FIELDS } from "@unity-asset-kit/decode";
import { type Effort, type Notify, noteLostAlpha, noteRounding, withEffort } from "@unity-asset-kit/encode";
import { chooseFormat, noteOddSize } from "./choose-format";
import { pictureLevels } from "./picture-levels";
import { textureValue } from "./texture-value";

interface TextureOptions {
  textureFormat?: string;
  textureEffort?: Effort;
  packNormals?: boolean;
}

export function importTexture(
  texture: UnityObject,
  picture: Image,
  notify: Notify,
  { textureFormat, textureEffort, packNormals: hasBlueNormals }: TextureOptions = {},
): void {
  const value = readFields(texture, TEXTURE_FIELDS);
  const { m_Width, m_Height, m_TextureFormat, m_MipCount, m_MipMap, m_LightmapFormat } = value;
  const { width, height } = picture;
  const format = withEffort(chooseFormat(texture, m_TextureFormat, textureFormat, notify), textureEffort);
  const isConverted = textureFormat !== undefined && format.number !== m_TextureFormat;
  const packs = hasBlueNormals && isPackedNormalMap(m_LightmapFormat, m_TextureFormat);
  if (packs) noteRounding(picture, "a packed normal map", notify);
  const image = packs ? packNormals(picture, m_LightmapFormat, format) : picture;
  noteLostAlpha(format, image, notify);
  const isResized = width !== m_Width || height !== m_Height;
  if (isResized || isConverted) noteOddSize(format, width, height, notify);

  const fullChain = 32 - Math.clz32(Math.max(width, height));
  const mips = m_MipMap || (isResized && m_MipCount > 1) ? fullChain : Math.min(m_MipCount ?? 1, fullChain);
  // `m_LightmapFormat` is set for lightmaps and normal maps, whose alpha is not opacity and must not weight the mips.
  const byAlpha = !m_LightmapFormat && format.alpha !== "none";
  const levels = pictureLevels(texture, image, { format, mips, byAlpha, isConverted }, notify);
  texture.write(textureValue(value, texture.file.platform, format, image, levels));
}
