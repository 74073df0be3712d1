// Replaces one face, layer or slice of a Cubemap, Texture2DArray, CubemapArray or Texture3D, and keeps the others.

import { concatBytes, type Fields, UnityError, type UnityObject } from "@unity-asset-kit/core";
import {
  type BlockFormat,
  isFloatFormat,
  type Level,
  precisionLoss,
  readLevel,
  readTexture,
  SRGB_BLOCKS,
  type StoredTexture,
  TEXTURE_FORMATS,
} from "@unity-asset-kit/decode";
import {
  type Effort,
  encodeLevels,
  type Notify,
  noteLostAlpha,
  noteRounding,
  type Picture,
  paintWideLevels,
  sliceOfNextMip,
  storedLevels,
  type TargetFormat,
  targetFormat,
  turned,
  withEffort,
} from "@unity-asset-kit/encode";
import { plainLevel } from "./paint-texture";
import { textureValue } from "./texture-value";

/** The GraphicsFormat numbers that a texture without an encoder changes to. */
const [RGBA32_SRGB, RGBA32_LINEAR, RGBA_HALF] = [4, 8, 48];

export function importLayer(
  object: UnityObject,
  picture: Picture,
  layer: number | undefined,
  notify: Notify,
  effort?: Effort,
): void {
  const texture = readTexture(object);
  const { width, height, layers, mips, isVolume } = texture;
  if (texture.isEmpty)
    throw new UnityError("UNSUPPORTED", "it stores no pixels, so it has no face or layer to replace");
  if (layer === undefined) {
    const advice = "Name the file as export does, such as NAME_+x.png or NAME_0.png, or give the option layer";
    throw new UnityError("INVALID_ARGUMENT", `it has ${layers} faces or layers, and the image replaces one. ${advice}`);
  }
  const stored = readLevel(texture, { layer }).format;
  if (picture.width !== width || picture.height !== height) {
    const sizes = `the image is ${picture.width}×${picture.height}, but every face or layer must be ${width}×${height}`;
    throw new UnityError("INVALID_VALUE", `${sizes}. Resize the image`);
  }
  const format = withEffort(formatFor(texture, stored, notify), effort);
  noteLostAlpha(format, picture, notify);
  const own = newLevels(texture, layer, picture, format, notify);
  const levelOf = (index: number, mip: number): Uint8Array => plainLevel(texture, format, mip, index).data;
  const count = (length: number): number[] => Array.from({ length }, (_, index) => index);

  let images: Uint8Array[];
  if (isVolume) {
    const slices = count(mips).map((mip) => count(Math.max(1, layers >>> mip)).map((index) => levelOf(index, mip)));
    slices[0][layer] = own[0];
    for (let mip = 1; mip < mips; mip++) {
      const index = Math.min(layer >>> mip, slices[mip].length - 1);
      // The last slice of a smaller level also stands for the slice that an odd depth leaves over.
      const larger = slices[mip - 1].slice(index * 2, index === slices[mip].length - 1 ? undefined : index * 2 + 2);
      const size = { width: Math.max(1, width >>> (mip - 1)), height: Math.max(1, height >>> (mip - 1)) };
      slices[mip][index] = sliceOfNextMip(format, size, larger);
    }
    images = [concatBytes(slices.flat())];
  } else
    images = count(layers).map((index) =>
      concatBytes(index === layer ? own : count(mips).map((mip) => levelOf(index, mip))),
    );
  const isNewFormat = format.name !== stored.name;
  // Where Unity padded each layer, it expects them at those distances.
  const padding = Math.floor(texture.open().length / layers) - images[0].length;
  if (padding > 0 && !isNewFormat && !isVolume && !texture.platformBlob?.length) {
    images = images.map((image) => concatBytes([image, new Uint8Array(padding)]));
  }
  object.write(layeredValue(object.read(), texture, format, isNewFormat, images));
}

function formatFor(texture: StoredTexture, stored: BlockFormat, notify: Notify): TargetFormat {
  const number = texture.isGraphicsFormat
    ? [...TEXTURE_FORMATS].find(([, known]) => known === stored)?.[0]
    : texture.format;
  if (number === undefined) throw new UnityError("UNSUPPORTED", `there is no encoder for its format, ${stored.name}`);
  return targetFormat(number, notify);
}

/** All the mips of the new layer, or only the first level of a volume's slice. */
function newLevels(
  texture: StoredTexture,
  layer: number,
  picture: Picture,
  format: TargetFormat,
  notify: Notify,
): Uint8Array[] {
  const plan = { format, mips: texture.isVolume ? 1 : texture.mips, byAlpha: format.alpha !== "none" };
  const taken = storedLevels(picture, { ...plan, isTopFirst: texture.isCube }, notify);
  if (taken) return taken;
  const image = texture.isCube ? upsideDown(picture) : picture;
  if (!format.encodeFloat) {
    noteRounding(image, format.name, notify);
    return encodeLevels(format, image, plan.mips, plan.byAlpha);
  }
  const old = Array.from({ length: plan.mips }, (_, mip): Level => {
    const level = readLevel(texture, { mip, layer });
    return { ...level, data: new Uint8Array(level.data) };
  });
  const { levels, painted } = paintWideLevels(image, old, { ...plan, stored: old[0].format }, notify);
  const loss = painted > 0 && !image.floats && !(image.deep && !isFloatFormat(old[0].format)) && precisionLoss(old[0]);
  if (loss) notify("UNSUPPORTED", `${loss}. Only the ${painted} painted pixels take the picture's values`);
  return levels;
}

/** The encoders flip a picture vertically, but the faces of a cube are stored top row first. This cancels that flip. */
function upsideDown({ deep, floats, ...image }: Picture): Picture {
  // `turned` moves 4-byte pixels, so a wider pixel is passed as several of those.
  const turn = ({ buffer, byteOffset, byteLength, BYTES_PER_ELEMENT }: Uint16Array | Float32Array): ArrayBufferLike => {
    const data = new Uint8Array(buffer, byteOffset, byteLength);
    return turned({ width: image.width * BYTES_PER_ELEMENT, height: image.height, data }, false, true).data.buffer;
  };
  return {
    ...turned(image, false, true),
    deep: deep && new Uint16Array(turn(deep)),
    floats: floats && new Float32Array(turn(floats)),
  };
}

function layeredValue(
  old: Fields,
  texture: StoredTexture,
  format: TargetFormat,
  isNewFormat: boolean,
  images: Uint8Array[],
): Fields {
  const { m_ImageCount, m_MipCount } = old;
  const value = textureValue(old, texture.file.platform, format, texture, images);
  const plain = SRGB_BLOCKS.includes(texture.format) ? RGBA32_SRGB : RGBA32_LINEAR;
  const graphicsFormat = format.encodeFloat ? RGBA_HALF : plain;
  const changes: Fields = {
    m_ImageCount,
    m_MipCount,
    m_CompleteImageSize: images[0].length,
    m_DataSize: value["image data"].length,
    m_Format: !isNewFormat ? texture.format : texture.isGraphicsFormat ? graphicsFormat : format.number,
  };
  for (const name of Object.keys(changes)) if (name in value) value[name] = changes[name];
  return value;
}
