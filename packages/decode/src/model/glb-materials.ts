import { type Document, type Material, type Texture, TextureInfo } from "@gltf-transform/core";
import type { Surface } from "./materials";
import type { Picture } from "./pictures";
import type { Vector } from "./scene";

const { REPEAT, CLAMP_TO_EDGE, MIRRORED_REPEAT } = TextureInfo.WrapMode;
/** By Unity's `TextureWrapMode`. glTF has no "mirror once". */
const WRAP_MODES = [REPEAT, CLAMP_TO_EDGE, MIRRORED_REPEAT, MIRRORED_REPEAT] as const;

export const linear = (color: Vector): Vector =>
  color.map((part) => (part <= 0.04045 ? part / 12.92 : Math.min(((part + 0.055) / 1.055) ** 2.4, 1))) as Vector;

export class GlbMaterials {
  private readonly document: Document;
  private readonly materials = new Map<Surface | string, Material>();
  private readonly textures = new Map<Picture, Texture>();

  constructor(document: Document) {
    this.document = document;
  }

  /** `plainName` names the material of a submesh that has none. */
  of(surface: Surface | undefined, plainName: string): Material {
    // glTF's own default is a metal, which shows black in many viewers.
    const material =
      this.materials.get(surface ?? plainName) ??
      (surface ? this.create(surface) : this.document.createMaterial(plainName).setMetallicFactor(0));
    this.materials.set(surface ?? plainName, material);
    return material;
  }

  private create(surface: Surface): Material {
    const { maps } = surface;
    const material = this.document
      .createMaterial(surface.name)
      .setBaseColorFactor([...linear(surface.color), surface.opacity])
      .setEmissiveFactor(linear(surface.emission))
      .setMetallicFactor(surface.metallic)
      .setRoughnessFactor(surface.roughness)
      .setNormalScale(surface.normalScale)
      .setOcclusionStrength(surface.occlusionStrength)
      .setAlphaMode(surface.alphaMode)
      .setAlphaCutoff(surface.cutoff)
      .setDoubleSided(surface.doubleSided);
    const slots = [
      ["BaseColor", maps.color],
      ["Normal", maps.normal],
      ["Emissive", maps.emission],
      ["Occlusion", maps.occlusion],
      ["MetallicRoughness", maps.metal],
    ] as const;
    for (const [slot, picture] of slots) {
      if (!picture) continue;
      const texture =
        this.textures.get(picture) ??
        this.document.createTexture(picture.name).setMimeType("image/png").setImage(picture.png);
      this.textures.set(picture, texture);
      material[`set${slot}Texture`](texture);
      material[`get${slot}TextureInfo`]()
        ?.setWrapS(WRAP_MODES[picture.wrap[0]] ?? REPEAT)
        .setWrapT(WRAP_MODES[picture.wrap[1]] ?? REPEAT)
        .setMagFilter(picture.pointFilter ? TextureInfo.MagFilter.NEAREST : TextureInfo.MagFilter.LINEAR);
    }
    return material;
  }
}
