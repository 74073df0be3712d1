// Unity drops the z of a normal map, which its shaders work out again, and often keeps x in alpha, which compresses better.

import type { Image } from "../image";
import { TEXTURE_FORMATS } from "./formats";
import type { BlockFormat } from "./texture-format";

/** The values of `m_LightmapFormat`, which is the texture's usage, for normal maps. */
const [DXT5_NORMALS, PLAIN_NORMALS, ASTC_NORMALS] = [3, 4, 10];
const TWO_CHANNELS = ["BC5", "RG16"];
/** Block compression can leave an opaque pixel a little below 255. */
const LEAST_OPAQUE = 250;

export const hasAlpha = ({ data }: Image): boolean => data.some((value, at) => at % 4 === 3 && value < LEAST_OPAQUE);

/** Whether a Texture2D with this usage and TextureFormat is a normal map of 8 bits a channel that is stored without z. */
export function isPackedNormalMap(usage: number | undefined, formatNumber: number): boolean {
  const format = TEXTURE_FORMATS.get(formatNumber);
  if (!format || (format as BlockFormat).decodeFloat) return false;
  return usage === PLAIN_NORMALS
    ? TWO_CHANNELS.includes(format.name)
    : usage === DXT5_NORMALS || usage === ASTC_NORMALS;
}

/** Changes the pixels to x, y and z in red, green and blue. */
export function unpackNormals(image: Image): void {
  const { data } = image;
  const xAt = hasAlpha(image) ? 3 : 0;
  for (let at = 0; at < data.length; at += 4) {
    const [x, y] = [data[at + xAt] / 127.5 - 1, data[at + 1] / 127.5 - 1];
    data[at] = data[at + xAt];
    data[at + 2] = Math.round((Math.sqrt(Math.max(0, 1 - x * x - y * y)) + 1) * 127.5);
    data[at + 3] = 255;
  }
}

/** Packs an ordinary blue normal map in the way that a texture of this usage and format stores it. */
export function packNormals(image: Image, usage: number, format: { name: string; alpha: string }): Image {
  const data = new Uint8Array(image.data);
  const isXInAlpha = usage !== PLAIN_NORMALS && format.alpha === "full";
  const lacksBlue = TWO_CHANNELS.includes(format.name);
  for (let at = 0; at < data.length; at += 4) {
    data[at + 3] = isXInAlpha ? data[at] : 255;
    // Newer shaders take x as red times alpha, so red must be 1.
    if (isXInAlpha) [data[at], data[at + 2]] = [255, data[at + 1]];
    else if (lacksBlue) data[at + 2] = 0;
  }
  return { width: image.width, height: image.height, data };
}
