import type { UnityObject } from "@unity-asset-kit/core";
import type { Image } from "../image";
import { decodeTexture } from "../texture/decode-texture";
import { TEXTURE_FORMATS } from "../texture/formats";
import { precisionLoss } from "../texture/precision-loss";
import { readLevel } from "../texture/read-level";
import { readTexture } from "../texture/stored-texture";

const BUDGET_BYTES = 128 * 2 ** 20;
/** A texture and its alpha texture are kept however large they are. Otherwise each sprite would decode them again. */
const ALWAYS_KEPT = 2;

type Shape = { format: number; width: number; height: number };

/** The textures that an environment's sprites were last cut from. The images are shared: do not change them. */
export class TextureCache {
  /** The least recently used first. */
  private readonly images = new Map<UnityObject, Image>();
  private readonly shapes = new Map<UnityObject, Shape>();
  private readonly losses = new Map<UnityObject, string | undefined>();
  private readonly budget: number;
  private bytes = 0;

  constructor(budget: number = BUDGET_BYTES) {
    this.budget = budget;
  }

  outlives(changed: UnityObject): boolean {
    this.bytes -= this.images.get(changed)?.data.length ?? 0;
    this.images.delete(changed);
    this.shapes.delete(changed);
    this.losses.delete(changed);
    return true;
  }

  shapeOf(texture: UnityObject): Shape {
    const { format, width, height } = this.shapes.get(texture) ?? readTexture(texture);
    this.shapes.set(texture, { format, width, height });
    return { format, width, height };
  }

  /** Describes what the 8-bit image of a texture loses of its HDR or 16-bit values, if anything. */
  lossOf(texture: UnityObject): string | undefined {
    if (!this.losses.has(texture)) {
      const format = TEXTURE_FORMATS.get(this.shapeOf(texture).format);
      const isWide = format && "decodeFloat" in format && format.decodeFloat;
      this.losses.set(texture, isWide ? precisionLoss(readLevel(readTexture(texture), {})) : undefined);
    }
    return this.losses.get(texture);
  }

  imageOf(texture: UnityObject): Image {
    const known = this.images.get(texture);
    const image = known ?? decodeTexture(texture);
    if (known) this.images.delete(texture);
    else this.bytes += image.data.length;
    this.images.set(texture, image);
    for (const [oldest, { data }] of this.images) {
      if (this.bytes <= this.budget || this.images.size <= ALWAYS_KEPT) break;
      this.images.delete(oldest);
      this.bytes -= data.length;
    }
    return image;
  }
}
