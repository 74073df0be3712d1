import { fileSetOf, pickOptions, type UnityObject, type WarningOptions } from "@unity-asset-kit/core";
import type { ExportedFile } from "./exported-file";
import type { Image } from "./image";
import { inObject } from "./in-object";
import { encodePng } from "./png/encode-png";
import { decodeSprite, SPRITE_OPTIONS, type SpriteOptions } from "./sprite/decode-sprite";
import { placeSprite } from "./sprite/placement";
import { TextureCache } from "./sprite/texture-cache";
import { decodeImage } from "./texture/decode-texture";
import type { TextureOptions } from "./texture/read-level";
import { layerSuffix, readTexture, tilingDoubt } from "./texture/stored-texture";

/** A PNG for each face, layer or slice. A texture that lacks the wanted mip gives its smallest. */
export function textureFiles(object: UnityObject, options: TextureOptions & WarningOptions): ExportedFile[] {
  return inObject(object, () => {
    const texture = readTexture(object);
    if (texture.isEmpty) return [];
    const mip = Math.min(options.mip ?? 0, texture.mips - 1);
    const layers = texture.isVolume ? Math.max(1, texture.layers >>> mip) : texture.layers;
    const files: ExportedFile[] = [];
    const losses: string[] = [];
    for (let layer = 0; layer < layers; layer++) {
      const name = object.name + layerSuffix(object.type, layer);
      files.push(
        ...pngFile(
          name,
          decodeImage(texture, { ...options, mip, layer }, true, (loss) => losses.push(loss)),
        ),
      );
    }
    if (losses.length > 0) warn(object, `${losses[0]}; decodeTextureFloat gives the stored values`, options);
    warn(object, tilingDoubt(object.file.platform), options);
    return files;
  });
}

export function spriteFiles(object: UnityObject, options: SpriteOptions & WarningOptions): ExportedFile[] {
  const files = pngFile(object.name, decodeSprite(object, pickOptions<SpriteOptions>(options, SPRITE_OPTIONS)));
  if (files.length === 0) return files;
  const loss = fileSetOf(object.file).derived(TextureCache).lossOf(placeSprite(object).texture);
  warn(object, loss && `in its texture, ${loss}`, options);
  warn(object, tilingDoubt(object.file.platform), options);
  return files;
}

function warn(object: UnityObject, cause: string | undefined, { onWarning }: WarningOptions): void {
  if (cause) onWarning?.({ code: "UNSUPPORTED", message: `${object.key} (${object.type}): ${cause}` });
}

function pngFile(name: string, image: Image): ExportedFile[] {
  return image.data.length > 0 ? [{ name, extension: "png", data: encodePng(image) }] : [];
}
