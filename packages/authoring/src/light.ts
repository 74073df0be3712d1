import type { Fields } from "@unity-asset-kit/core";
import { checkFloat, checkOptions, choose } from "./checks";
import { ALL_LAYERS, type Component, NONE } from "./editor-fields";

/**
 * The settings of a light, for {@link SceneObject.light}. It shines along the z axis of its object.
 *
 * @example
 * createPrefab("Assets/Lamp.prefab", { light: { type: "point", color: { r: 1, g: 0.8, b: 0.5 }, range: 25 } });
 */
export interface LightOptions {
  /** The kind of light. The default is `directional`. An `area` light shows only in baked lighting. */
  type?: "directional" | "point" | "spot" | "area";
  /** The colour of the light. The default is white. */
  color?: {
    /** Red, from 0 to 1. */
    r: number;
    /** Green, from 0 to 1. */
    g: number;
    /** Blue, from 0 to 1. */
    b: number;
    /** Alpha, from 0 to 1. The default is 1. */
    a?: number;
  };
  /** The brightness, from 0 up. The default is 1. */
  intensity?: number;
  /** How far a point or spot light reaches, in metres. The default is 10. */
  range?: number;
  /** The angle of a spot light's cone in degrees, from 1 to 179. The default is 30. */
  spotAngle?: number;
  /** The shadows that the light casts. The default is `none`. */
  shadows?: "none" | "hard" | "soft";
}

const TYPES: Readonly<Record<string, number>> = { spot: 0, directional: 1, point: 2, area: 3 };
const SHADOWS: Readonly<Record<string, number>> = { none: 0, hard: 1, soft: 2 };
const BAKED = 2;
const REALTIME = 4;

const IDENTITY: Fields = Object.fromEntries(
  Array.from({ length: 16 }, (_, i) => [`e${i >> 2}${i & 3}`, i % 5 === 0 ? 1 : 0]),
);

export function lightComponent(name: string, options: LightOptions): Component {
  checkOptions(name, options, ["type", "color", "intensity", "range", "spotAngle", "shadows"]);
  const { type = "directional", color = { r: 1, g: 1, b: 1 }, intensity = 1, range = 10, shadows = "none" } = options;
  const { r, g, b, a = 1 } = checkOptions(`${name}.color`, color, ["r", "g", "b", "a"]);
  const channel = (key: string, value: number): number => checkFloat(`${name}.color.${key}`, value, 0, 1);
  const spotAngle = checkFloat(`${name}.spotAngle`, options.spotAngle ?? 30, 1, 179);
  const fields: Fields = {
    m_Enabled: 1,
    serializedVersion: 10,
    m_Type: choose(`${name}.type`, type, TYPES),
    m_Shape: 0,
    m_Color: { r: channel("r", r), g: channel("g", g), b: channel("b", b), a: channel("a", a) },
    m_Intensity: checkFloat(`${name}.intensity`, intensity, 0),
    m_Range: checkFloat(`${name}.range`, range, 0),
    m_SpotAngle: spotAngle,
    m_InnerSpotAngle: innerAngle(spotAngle),
    m_CookieSize: 10,
    m_Shadows: {
      m_Type: choose(`${name}.shadows`, shadows, SHADOWS),
      m_Resolution: -1,
      m_CustomResolution: -1,
      m_Strength: 1,
      m_Bias: 0.05,
      m_NormalBias: 0.4,
      m_NearPlane: 0.2,
      m_CullingMatrixOverride: IDENTITY,
      m_UseCullingMatrixOverride: 0,
    },
    m_Cookie: NONE,
    m_DrawHalo: 0,
    m_Flare: NONE,
    m_RenderMode: 0,
    m_CullingMask: ALL_LAYERS,
    m_RenderingLayerMask: 1,
    m_Lightmapping: type === "area" ? BAKED : REALTIME,
    m_LightShadowCasterMode: 0,
    m_AreaSize: { x: 1, y: 1 },
    m_BounceIntensity: 1,
    m_ColorTemperature: 6570,
    m_UseColorTemperature: 0,
    m_BoundingSphereOverride: { x: 0, y: 0, z: 0, w: 0 },
    m_UseBoundingSphereOverride: 0,
    m_ShadowRadius: 0,
    m_ShadowAngle: 0,
  };
  return ["Light", fields];
}

/** The inner cone's radius is 46/64 of the outer's, which gives the Editor's 21.80208 for 30 degrees. */
function innerAngle(outer: number): number {
  const degrees = (Math.atan((Math.tan((outer * Math.PI) / 360) * 46) / 64) * 360) / Math.PI;
  return Number(degrees.toPrecision(7));
}
