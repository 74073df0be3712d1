// Turns Unity's textures into the pictures of a model, with each channel where glTF reads it.

import { type Fields, quote, type UnityObject } from "@unity-asset-kit/core";
import type { Image } from "../image";
import { inObject } from "../in-object";
import { encodePng } from "../png/encode-png";
import { decodeImage } from "../texture/decode-texture";
import { hasAlpha, unpackNormals } from "../texture/normal-maps";
import { readTexture, tilingDoubt } from "../texture/stored-texture";
import type { Dependencies } from "./dependencies";

export interface Picture {
  name: string;
  png: Uint8Array;
  /** Unity's `TextureWrapMode` for U and V. */
  wrap: [number, number];
  pointFilter: boolean;
}

/** A texture's channel, whose 0 and 1 stand for `low` and `high`. Without a texture, the value is `high` everywhere. */
export interface Channel {
  texture?: UnityObject;
  low: number;
  high: number;
}

/**
 * A material's metal and roughness. glTF multiplies the picture by the two numbers. Constant values need no picture.
 */
export interface Finish {
  picture?: Picture;
  metallic: number;
  roughness: number;
}

/** Encodes each picture once. */
export class Pictures {
  private readonly dependencies: Dependencies;
  private readonly pictures = new Map<string, Picture | undefined>();
  private readonly finishes = new Map<string, Finish>();

  constructor(dependencies: Dependencies) {
    this.dependencies = dependencies;
  }

  color(texture: UnityObject | undefined): Picture | undefined {
    return this.once("color", texture, () => {});
  }

  normal(texture: UnityObject | undefined): Picture | undefined {
    return this.once("normal", texture, unpackNormals);
  }

  /** Unity reads occlusion from the green channel, and glTF reads it from red. */
  occlusion(channel: Channel): Picture | undefined {
    return this.once(`occlusion ${channel.low} ${channel.high}`, channel.texture, ({ data: pixels }) => {
      for (let at = 0; at < pixels.length; at += 4) {
        pixels[at] = pixels[at + 1] = pixels[at + 2] = remap(pixels[at + 1], channel);
        pixels[at + 3] = 255;
      }
    });
  }

  /**
   * Unity reads metal from red and smoothness from alpha; glTF reads metal from blue and roughness from green.
   * `plainSmoothness` stands in where a texture without alpha would make a perfect mirror.
   */
  finish(metal: Channel, smoothness: Channel, plainSmoothness: number): Finish {
    const key = [metal, smoothness].map(({ texture, low, high }) => [texture?.key, low, high]).join() + plainSmoothness;
    const finish = this.finishes.get(key) ?? this.mixFinish(metal, smoothness, plainSmoothness);
    this.finishes.set(key, finish);
    return finish;
  }

  private mixFinish(metal: Channel, smoothness: Channel, plainSmoothness: number): Finish {
    const metals = readPixels(metal.texture, this.dependencies);
    const source = smoothness.texture === metal.texture ? metals : readPixels(smoothness.texture, this.dependencies);
    const glosses = source && hasAlpha(source) ? source : undefined;
    let even = smoothness.high;
    if (smoothness.texture && !glosses && even === 1) {
      even = plainSmoothness;
      const cause = `the texture ${quote(smoothness.texture.name)} has no smoothness in its alpha channel`;
      this.dependencies.warn("UNSUPPORTED", `${cause}, so a smoothness of ${even.toFixed(2)} is written`);
    }
    const factors = { metallic: metals ? 1 : metal.high, roughness: glosses ? 1 : 1 - even };
    const largest = (metals?.width ?? 0) >= (glosses?.width ?? 0) ? metals : glosses;
    if (!largest) return factors;
    const { width, height } = largest;
    const data = new Uint8Array(width * height * 4).fill(255);
    for (let y = 0, at = 0; y < height; y++) {
      for (let x = 0; x < width; x++, at += 4) {
        const [u, v] = [(x + 0.5) / width, (y + 0.5) / height];
        if (glosses) data[at + 1] = 255 - remap(glosses.data[pixelAt(glosses, u, v) + 3], smoothness);
        if (metals) data[at + 2] = remap(metals.data[pixelAt(metals, u, v)], metal);
      }
    }
    const texture = (metals ? metal : smoothness).texture as UnityObject;
    return { ...factors, picture: pictureOf(texture, { width, height, data }) };
  }

  private once(use: string, texture: UnityObject | undefined, repack: (image: Image) => void): Picture | undefined {
    if (!texture) return undefined;
    const key = `${use} ${texture.key}`;
    if (!this.pictures.has(key)) {
      const image = readPixels(texture, this.dependencies);
      if (image) repack(image);
      this.pictures.set(key, image && pictureOf(texture, image));
    }
    return this.pictures.get(key);
  }
}

const remap = (byte: number, { low, high }: Channel): number => Math.round(255 * low + byte * (high - low));
/** The offset of the pixel at `u` and `v`, which run from 0 to just below 1, from the top left. */
export function pixelAt({ width, height }: Image, u: number, v: number): number {
  return (Math.floor(v * height) * width + Math.floor(u * width)) * 4;
}

export function readPixels(texture: UnityObject | undefined, dependencies: Dependencies): Image | undefined {
  if (!texture) return undefined;
  const onLoss = (loss: string): void =>
    dependencies.warn("UNSUPPORTED", `the texture ${quote(texture.name)}: ${loss}`);
  const image = dependencies.attempt("a texture", () =>
    inObject(texture, () => decodeImage(readTexture(texture), {}, false, onLoss)),
  );
  if (!image?.data.length) return undefined;
  const doubt = tilingDoubt(texture.file.platform);
  if (doubt) dependencies.warn("UNSUPPORTED", doubt);
  return image;
}

function pictureOf(texture: UnityObject, image: Image): Picture {
  const settings: Fields = texture.read().m_TextureSettings ?? {};
  return {
    name: texture.name,
    png: encodePng(image),
    wrap: [settings.m_WrapU ?? settings.m_WrapMode, settings.m_WrapV ?? settings.m_WrapMode],
    pointFilter: settings.m_FilterMode === 0,
  };
}
