import { fileSetOf, pickOptions, type UnityObject, type WarningOptions } from "@unity-asset-kit/core";
import { encodeExr } from "./encode-exr";
import type { ExportedFile } from "./exported-file";
import type { Image } from "./image";
import { inObject } from "./in-object";
import { encodeDeepPng, encodePng, encodeStripsAsPng } from "./png/encode-png";
import { decodeSprite, SPRITE_OPTIONS, type SpriteOptions } from "./sprite/decode-sprite";
import { placeSprite } from "./sprite/placement";
import { TextureCache } from "./sprite/texture-cache";
import { decodeFloats, decodeImage, decodeStrips } from "./texture/decode-texture";
import { encodeKtx2, fitsKtx2 } from "./texture/encode-ktx2";
import { SRGB_BLOCKS } from "./texture/graphics-formats";
import { isPackedNormalMap, unpackNormals } from "./texture/normal-maps";
import { isFloatFormat, isSignedFormat, precisionLoss } from "./texture/precision-loss";
import { type Level, readLevel, type TextureOptions } from "./texture/read-level";
import { layerSuffix, readTexture, type StoredTexture, tilingDoubt } from "./texture/stored-texture";

const LOSSLESS = '--image-format lossless (imageFormat: "lossless")';

type Options = TextureOptions & WarningOptions & ImageFileOptions;

interface ImageFileOptions {
  imageFormat?: string;
  unpackNormals?: boolean;
}

/** A file for each face, layer or slice. A texture that lacks the wanted mip gives its smallest. */
export function textureFiles(object: UnityObject, options: Options): ExportedFile[] {
  return inObject(object, () => {
    const texture = readTexture(object);
    if (texture.isEmpty) return [];
    const mip = Math.min(options.mip ?? 0, texture.mips - 1);
    const count = texture.isVolume ? Math.max(1, texture.layers >>> mip) : texture.layers;
    const losses: string[] = [];
    const [extension, encode] = encoderFor(object, texture, count, { ...options, mip }, (loss) => losses.push(loss));
    const files: ExportedFile[] = [];
    for (let layer = 0; layer < count; layer++) {
      const name = object.name + layerSuffix(object.type, layer);
      files.push({ name, extension, data: encode({ ...options, mip, layer }) });
    }
    if (losses.length > 0) warn(object, `${losses[0]}. Use ${LOSSLESS} to keep the stored values`, options);
    warn(object, tilingDoubt(object.file.platform), options);
    return files;
  });
}

/** Chooses one file format for all `count` layers of a texture. */
function encoderFor(
  object: UnityObject,
  texture: StoredTexture,
  count: number,
  options: Options,
  onLoss: (loss: string) => void,
): [extension: string, encode: (which: TextureOptions) => Uint8Array] {
  const isNormalMap =
    options.unpackNormals && object.type === "Texture2D" && isPackedNormalMap(texture.usage, texture.format);
  if (!isNormalMap && (options.imageFormat ?? "png") !== "png") {
    const first = readLevel(texture, { ...options, layer: 0 });
    const { format } = first;
    if (options.imageFormat === "ktx2") {
      if (fitsKtx2(first)) return ["ktx2", (which) => ktx2Of(texture, which)];
      if (format.blockHeight > 1) warn(object, `${format.name} is not written to KTX2, so it was decoded`, options);
    }
    for (let layer = 0; format.decodeFloat && layer < count; layer++) {
      if (!precisionLoss(readLevel(texture, { ...options, layer }))) continue;
      return isFloatFormat(format) || isSignedFormat(format)
        ? ["exr", (which) => encodeExr(decodeFloats(texture, which))]
        : ["png", (which) => encodeDeepPng(decodeFloats(texture, which))];
    }
  }
  const encode = (which: TextureOptions): Uint8Array => {
    if (!isNormalMap) return encodeStripsAsPng(decodeStrips(texture, which, onLoss));
    const image = decodeImage(texture, which, true, onLoss);
    unpackNormals(image);
    return encodePng(image);
  };
  return ["png", encode];
}

/**
 * Writes one layer with the wanted mip and all smaller ones. A slice of a volume gets no mips, since those mix slices.
 */
function ktx2Of(texture: StoredTexture, { mip = 0, ...which }: TextureOptions): Uint8Array {
  const levels = Array.from({ length: texture.isVolume ? 1 : texture.mips - mip }, (_, index): Level => {
    const level = readLevel(texture, { ...which, mip: mip + index });
    return { ...level, data: new Uint8Array(level.data) };
  });
  const isSrgb = texture.isGraphicsFormat ? SRGB_BLOCKS.includes(texture.format) : texture.colorSpace !== 0;
  return encodeKtx2(levels, { isSrgb, isTopFirst: texture.isCube });
}

export function spriteFiles(object: UnityObject, options: SpriteOptions & WarningOptions): ExportedFile[] {
  const files = pngFile(object.name, decodeSprite(object, pickOptions<SpriteOptions>(options, SPRITE_OPTIONS)));
  if (files.length === 0) return files;
  const loss = fileSetOf(object.file).derived(TextureCache).lossOf(placeSprite(object).texture);
  warn(
    object,
    loss && `in its texture, ${loss}. Export the texture itself with ${LOSSLESS} to keep the stored values`,
    options,
  );
  warn(object, tilingDoubt(object.file.platform), options);
  return files;
}

function warn(object: UnityObject, cause: string | undefined, { onWarning }: WarningOptions): void {
  if (cause) onWarning?.({ code: "UNSUPPORTED", message: `${object.key} (${object.type}): ${cause}` });
}

function pngFile(name: string, image: Image): ExportedFile[] {
  return image.data.length > 0 ? [{ name, extension: "png", data: encodePng(image) }] : [];
}
