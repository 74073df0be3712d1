// A shader may name its properties as it likes. These are the names of Unity's own shaders, and common others.

import { type Fields, quote, type UnityObject } from "@unity-asset-kit/core";
import { inObject } from "../in-object";
import { encodePng } from "../png/encode-png";
import { decodeImage } from "../texture/decode-texture";
import { readTexture } from "../texture/stored-texture";
import type { Dependencies } from "./dependencies";
import { readPart } from "./model-fields";
import { finite, type Vector } from "./scene";

export interface Picture {
  name: string;
  png: Uint8Array;
  /** Unity's `TextureWrapMode` for U and V. */
  wrap: [number, number];
  pointFilter: boolean;
}

export interface Surface {
  name: string;
  /** sRGB, as Unity stores it. */
  color: Vector;
  opacity: number;
  emission: Vector;
  metallic: number;
  roughness: number;
  alphaMode: "OPAQUE" | "MASK" | "BLEND";
  cutoff: number;
  doubleSided: boolean;
  /** The main texture's scale and offset, which Unity's shaders apply to every map. */
  tiling: [scaleU: number, scaleV: number, offsetU: number, offsetV: number];
  maps: Partial<Record<MapKind, Picture>>;
}

const COLOR_MAPS: readonly RegExp[] = [
  /^_Base(Color)?Map$/,
  /^_MainTex$/,
  /^_?(base_?(colou?r)?|albedo|diffuse|main|colou?r)_?(map|tex|texture)?$/i,
];
const NORMAL_MAPS: readonly RegExp[] = [/^_BumpMap$/, /^_?normal_?(map|tex|texture)?$/i];
const ALPHA_TEST_QUEUE: number = 2450;
const LAST_OPAQUE_QUEUE: number = 2500;

const unit = (value: number | undefined, otherwise: number): number =>
  Math.min(Math.max(finite(value ?? otherwise), 0), 1);
const rgb = (color: Fields | undefined, otherwise: number): Vector => [
  unit(color?.r, otherwise),
  unit(color?.g, otherwise),
  unit(color?.b, otherwise),
];

/** Before 5.6 a property's name is wrapped in a struct. */
function byName<Value>(pairs: [Fields | string, Value][] = []): Map<string, Value> {
  return new Map(pairs.map(([key, value]) => [typeof key === "string" ? key : key.name, value]));
}

/** Reads each material, and encodes each texture, once. */
export class Materials {
  private readonly dependencies: Dependencies;
  private readonly surfaces = new Map<string, Surface | undefined>();
  private readonly pictures = new Map<string, Picture | undefined>();
  private readonly kinds: readonly MapKind[];

  /** `kinds` are the maps that the output has a place for. */
  constructor(dependencies: Dependencies, kinds: readonly MapKind[]) {
    this.dependencies = dependencies;
    this.kinds = kinds;
  }

  surfaceOf(material: UnityObject | undefined): Surface | undefined {
    if (!material) return undefined;
    if (!this.surfaces.has(material.key)) {
      this.surfaces.set(
        material.key,
        this.dependencies.attempt("a material", () => inObject(material, () => this.read(material))),
      );
    }
    return this.surfaces.get(material.key);
  }

  private read(material: UnityObject): Surface {
    const value = readPart(material);
    const slots = [...byName<Fields>(value.m_SavedProperties?.m_TexEnvs)].filter(([, slot]) => slot.m_Texture.m_PathID);
    const floats = byName<number>(value.m_SavedProperties?.m_Floats);
    const colors = byName<Fields>(value.m_SavedProperties?.m_Colors);
    const stated: string | string[] = value.m_ValidKeywords ?? value.m_ShaderKeywords ?? [];
    const keywords = typeof stated === "string" ? stated.split(" ") : stated;
    const slot = (...patterns: readonly RegExp[]): Fields | undefined =>
      patterns.map((pattern) => slots.find(([name]) => pattern.test(name))).find(Boolean)?.[1];
    const map = (kind: MapKind, found: Fields | undefined): Picture | undefined =>
      this.kinds.includes(kind) ? this.picture(material, found, kind) : undefined;

    const main = slot(...COLOR_MAPS);
    const color = colors.get("_BaseColor") ?? colors.get("_Color");
    const glows = keywords.includes("_EMISSION");
    const metal = map("metal", slot(/^_MetallicGlossMap$/));
    return {
      name: value.m_Name,
      color: rgb(color, 1),
      opacity: unit(color?.a, 1),
      emission: rgb(glows ? colors.get("_EmissionColor") : undefined, 0),
      metallic: metal ? 1 : unit(floats.get("_Metallic"), 0),
      roughness: metal ? 1 : 1 - unit(floats.get("_Smoothness") ?? floats.get("_Glossiness"), 0),
      alphaMode: alphaMode(value, keywords, material.resolve(value.m_Shader)),
      cutoff: unit(floats.get("_Cutoff"), 0.5),
      doubleSided: (floats.get("_Cull") ?? floats.get("_CullMode")) === 0,
      tiling: [
        finite(main?.m_Scale.x, 1),
        finite(main?.m_Scale.y, 1),
        finite(main?.m_Offset.x),
        finite(main?.m_Offset.y),
      ],
      maps: {
        color: map("color", main),
        normal: map("normal", slot(...NORMAL_MAPS)),
        emission: map("emission", glows ? slot(/^_EmissionMap$/) : undefined),
        occlusion: map("occlusion", slot(/^_OcclusionMap$/)),
        metal,
      },
    };
  }

  private picture(material: UnityObject, slot: Fields | undefined, kind: MapKind): Picture | undefined {
    const texture = this.dependencies.follow(material, slot?.m_Texture, "a texture", ["Texture2D"]);
    if (!texture) return undefined;
    const key = `${kind === "emission" ? "color" : kind} ${texture.key}`;
    if (!this.pictures.has(key)) {
      this.pictures.set(
        key,
        this.dependencies.attempt("a texture", () => encodePicture(texture, kind, this.dependencies)),
      );
    }
    return this.pictures.get(key);
  }
}

function encodePicture(texture: UnityObject, kind: MapKind, dependencies: Dependencies): Picture | undefined {
  const onLoss = (loss: string): void =>
    dependencies.warn("UNSUPPORTED", `the texture ${quote(texture.name)}: ${loss}`);
  const image = inObject(texture, () => decodeImage(readTexture(texture), {}, false, onLoss));
  if (image.data.length === 0) return undefined;
  repackMap(image.data, kind);
  const settings: Fields = texture.read().m_TextureSettings ?? {};
  return {
    name: texture.name,
    png: encodePng(image),
    wrap: [settings.m_WrapU ?? settings.m_WrapMode, settings.m_WrapV ?? settings.m_WrapMode],
    pointFilter: settings.m_FilterMode === 0,
  };
}

function alphaMode(
  material: Fields,
  keywords: readonly string[],
  shader: UnityObject | undefined,
): Surface["alphaMode"] {
  const queue: number = material.m_CustomRenderQueue ?? -1;
  const hints = `${keywords.join(" ")} ${byName<string>(material.stringTagMap).get("RenderType")} ${shader?.name}`;
  if (/_ALPHATEST_ON|Cutout/.test(hints)) return "MASK";
  if (queue > LAST_OPAQUE_QUEUE || /_ALPHA(BLEND|PREMULTIPLY)_ON|_TYPE_TRANSPARENT|Transparent/.test(hints))
    return "BLEND";
  return queue >= ALPHA_TEST_QUEUE ? "MASK" : "OPAQUE";
}

export type MapKind = "color" | "emission" | "normal" | "occlusion" | "metal";

/** Moves the channels of RGBA pixels from where Unity's shaders read them to where glTF's do. */
export function repackMap(pixels: Uint8Array, kind: MapKind): void {
  if (kind === "color" || kind === "emission") return;
  // Desktop builds keep a normal's x in alpha, which compresses better. Few formats keep z.
  const xAt = kind === "normal" && pixels.some((value, at) => at % 4 === 3 && value < 250) ? 3 : 0;
  for (let at = 0; at < pixels.length; at += 4) {
    if (kind === "normal") {
      pixels[at] = pixels[at + xAt];
      const square = (pixels[at] / 127.5 - 1) ** 2 + (pixels[at + 1] / 127.5 - 1) ** 2;
      pixels[at + 2] = Math.round(127.5 * (1 + Math.sqrt(Math.max(1 - square, 0))));
    } else if (kind === "metal") {
      pixels[at + 2] = pixels[at];
      pixels[at + 1] = 255 - pixels[at + 3];
    } else {
      pixels[at] = pixels[at + 2] = pixels[at + 1];
    }
    pixels[at + 3] = 255;
  }
}
