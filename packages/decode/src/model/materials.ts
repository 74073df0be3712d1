// A shader may name its properties as it likes. These are the names of Unity's own shaders, and common others.

import type { Fields, UnityObject } from "@unity-asset-kit/core";
import { inObject } from "../in-object";
import type { Dependencies } from "./dependencies";
import { readPart } from "./model-fields";
import { type Channel, type Picture, Pictures } from "./pictures";
import { finite, type Vector } from "./scene";
import { terrainPicture } from "./terrain-picture";

export type MapKind = "color" | "emission" | "normal" | "occlusion" | "metal";

export interface Surface {
  name: string;
  /** sRGB, as Unity stores it. */
  color: Vector;
  opacity: number;
  emission: Vector;
  metallic: number;
  roughness: number;
  normalScale: number;
  occlusionStrength: number;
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
const STANDARD_SHADER: RegExp = /^Standard( \(Specular setup\))?$/;
/** The smoothness of a new material in Unity. */
const USUAL_SMOOTHNESS: number = 0.5;
const ALPHA_TEST_QUEUE: number = 2450;
const LAST_OPAQUE_QUEUE: number = 2500;

const unit = (value: number | undefined, otherwise: number): number =>
  Math.min(Math.max(finite(value ?? otherwise), 0), 1);
export const rgb = (color: Fields | undefined, otherwise: number): Vector => [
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
  private readonly pictures: Pictures;
  private readonly kinds: readonly MapKind[];

  /** `kinds` lists the texture maps that the output format can hold. */
  constructor(dependencies: Dependencies, kinds: readonly MapKind[]) {
    this.dependencies = dependencies;
    this.kinds = kinds;
    this.pictures = new Pictures(dependencies);
  }

  /** A TerrainData is its own material. */
  surfaceOf(material: UnityObject | undefined): Surface | undefined {
    if (!material) return undefined;
    if (!this.surfaces.has(material.key)) {
      this.surfaces.set(
        material.key,
        this.dependencies.attempt("a material", () =>
          inObject(material, () =>
            material.type === "TerrainData" ? this.readTerrain(material) : this.read(material),
          ),
        ),
      );
    }
    return this.surfaces.get(material.key);
  }

  private readTerrain(terrain: UnityObject): Surface {
    return {
      name: terrain.name,
      color: [1, 1, 1],
      opacity: 1,
      emission: [0, 0, 0],
      metallic: 0,
      roughness: 1,
      normalScale: 1,
      occlusionStrength: 1,
      alphaMode: "OPAQUE",
      cutoff: 0.5,
      doubleSided: false,
      tiling: [1, 1, 0, 0],
      maps: { color: terrainPicture(terrain, this.dependencies) },
    };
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
    const texture = (kind: MapKind, found: Fields | undefined): UnityObject | undefined =>
      this.kinds.includes(kind)
        ? this.dependencies.follow(material, found?.m_Texture, "a texture", ["Texture2D"])
        : undefined;

    const shader = material.resolve(value.m_Shader)?.name ?? "";
    const pipeline = pipelineOf(shader, floats);
    const isHdrp = pipeline === "HDRP";
    const isStandard = STANDARD_SHADER.test(shader);
    const main = isStandard ? slot(/^_MainTex$/) : slot(...COLOR_MAPS);
    const color = (isStandard ? undefined : colors.get("_BaseColor")) ?? colors.get("_Color");
    const emission = isHdrp
      ? hdrpEmission(colors.get("_EmissiveColor"))
      : rgb(keywords.includes("_EMISSION") ? colors.get("_EmissionColor") : undefined, 0);
    const glows = isHdrp ? emission.some(Boolean) : keywords.includes("_EMISSION");

    const mask = isHdrp ? slot(/^_MaskMap$/) : undefined;
    const remapped = (kind: MapKind, name: string, high: number = 1): Channel => ({
      texture: texture(kind, mask),
      low: unit(floats.get(`_${name}RemapMin`), 0),
      high: unit(floats.get(`_${name}RemapMax`), high),
    });
    const isSpecular =
      shader === "Standard (Specular setup)" ||
      keywords.includes("_SPECULAR_SETUP") ||
      keywords.includes("_SPECGLOSSMAP");
    const glossMap = isHdrp
      ? undefined
      : texture("metal", slot(isSpecular ? /^_SpecGlossMap$/ : /^_MetallicGlossMap$/));
    const metalMap = isSpecular ? undefined : glossMap;
    const smoothMap = keywords.includes("_SMOOTHNESS_TEXTURE_ALBEDO_CHANNEL_A") ? texture("metal", main) : glossMap;
    const metallic = isSpecular ? 0 : unit(floats.get("_Metallic"), 0);
    // The Standard shader has one slider for use with a map and one for use without. The others have one for both.
    const slider = floats.get(pipeline === "built-in" ? "_Glossiness" : "_Smoothness");
    const mapScale = pipeline === "built-in" ? floats.get("_GlossMapScale") : slider;
    const plainSmoothness = slider !== undefined && slider < 1 ? unit(slider, 0) : USUAL_SMOOTHNESS;
    const finish = mask
      ? this.pictures.finish(remapped("metal", "Metallic", metallic), remapped("metal", "Smoothness"), plainSmoothness)
      : this.pictures.finish(
          { texture: metalMap, low: 0, high: metalMap ? 1 : metallic },
          { texture: smoothMap, low: 0, high: smoothMap ? unit(mapScale, 1) : unit(slider, 0) },
          plainSmoothness,
        );
    return {
      name: value.m_Name,
      color: rgb(color, 1),
      opacity: unit(color?.a, 1),
      emission,
      metallic: finish.metallic,
      roughness: finish.roughness,
      normalScale: finite((isHdrp ? undefined : floats.get("_BumpScale")) ?? floats.get("_NormalScale") ?? 1, 1),
      occlusionStrength: mask ? 1 : unit(floats.get("_OcclusionStrength"), 1),
      alphaMode: alphaMode(value, keywords, shader),
      cutoff: unit((isHdrp ? floats.get("_AlphaCutoff") : undefined) ?? floats.get("_Cutoff"), 0.5),
      doubleSided: (floats.get("_Cull") ?? floats.get("_CullMode")) === 0 || floats.get("_DoubleSidedEnable") === 1,
      tiling: [
        finite(main?.m_Scale.x, 1),
        finite(main?.m_Scale.y, 1),
        finite(main?.m_Offset.x),
        finite(main?.m_Offset.y),
      ],
      maps: {
        color: this.pictures.color(texture("color", main)),
        normal: this.pictures.normal(texture("normal", isHdrp ? slot(NORMAL_MAPS[1]) : slot(...NORMAL_MAPS))),
        emission: this.pictures.color(
          texture("emission", glows ? slot(isHdrp ? /^_EmissiveColorMap$/ : /^_EmissionMap$/) : undefined),
        ),
        occlusion: this.pictures.occlusion(
          mask
            ? remapped("occlusion", "AO")
            : { texture: texture("occlusion", slot(/^_OcclusionMap$/)), low: 0, high: 1 },
        ),
        metal: finish.picture,
      },
    };
  }
}

/** A material keeps the properties of every shader that it ever had, so the shader's name is checked first. */
function pipelineOf(shader: string, floats: ReadonlyMap<string, number>): "built-in" | "URP" | "HDRP" {
  if (STANDARD_SHADER.test(shader)) return "built-in";
  if (/^(Universal|Lightweight) Render Pipeline\//.test(shader)) return "URP";
  if (shader.startsWith("HDRP/") || floats.has("_SmoothnessRemapMax")) return "HDRP";
  return floats.has("_Smoothness") ? "URP" : "built-in";
}

/** HDRP stores this colour as linear light, often far above 1. The hue is kept. */
function hdrpEmission(color: Fields | undefined): Vector {
  const parts = [color?.r, color?.g, color?.b].map((part) => Math.max(finite(part), 0));
  const peak = Math.max(...parts, 1);
  const toSrgb = (part: number): number => (part <= 0.0031308 ? part * 12.92 : 1.055 * part ** (1 / 2.4) - 0.055);
  return parts.map((part) => toSrgb(part / peak)) as Vector;
}

function alphaMode(material: Fields, keywords: readonly string[], shader: string): Surface["alphaMode"] {
  const queue: number = material.m_CustomRenderQueue ?? -1;
  const hints = `${keywords.join(" ")} ${byName<string>(material.stringTagMap).get("RenderType")} ${shader}`;
  if (/_ALPHATEST_ON|Cutout/.test(hints)) return "MASK";
  if (queue > LAST_OPAQUE_QUEUE || /_ALPHA(BLEND|PREMULTIPLY)_ON|_TYPE_TRANSPARENT|Transparent/.test(hints))
    return "BLEND";
  return queue >= ALPHA_TEST_QUEUE ? "MASK" : "OPAQUE";
}
