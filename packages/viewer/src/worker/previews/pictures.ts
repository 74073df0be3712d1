import type { Fields, UnityObject } from "unity-asset-kit";
import { decodeSprite, decodeTexture, type Image } from "unity-asset-kit/decode";
import { shrink } from "./shrink";

export interface Level {
  mip: number;
  layer: number;
}

export interface PictureShape {
  width: number;
  height: number;
  mips: number;
  /** Faces, layers, or the slices of the first mip. */
  layers: number;
}

const THUMBNAIL_SIZE = 192;

export function shapeOf(object: UnityObject): PictureShape {
  const value: Fields = object.read();
  if (object.type === "Sprite") return { width: value.m_Rect.width, height: value.m_Rect.height, mips: 1, layers: 1 };
  const { m_Width: width, m_Height: height = width, m_Depth: depth = 1, m_CubemapCount: cubes = 1 } = value;
  const fullChain = 32 - Math.clz32(Math.max(width, height, object.type === "Texture3D" ? depth : 1));
  const mips = Math.max(1, Math.min(fullChain, value.m_MipCount ?? (value.m_MipMap ? fullChain : 1)));
  return { width, height, mips, layers: object.type.startsWith("Cubemap") ? cubes * 6 : depth };
}

export function pictureOf(object: UnityObject, level: Level): Image {
  return object.type === "Sprite" ? decodeSprite(object) : decodeTexture(object, level);
}

/** From the smallest mip that is large enough, so that a large texture is seldom decoded whole. */
export function thumbnailOf(object: UnityObject): Image {
  const { width, height, mips } = shapeOf(object);
  const halvings = Math.floor(Math.log2(Math.max(width, height, THUMBNAIL_SIZE) / THUMBNAIL_SIZE));
  return shrink(pictureOf(object, { mip: Math.min(mips - 1, halvings), layer: 0 }), THUMBNAIL_SIZE);
}
