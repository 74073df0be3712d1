import type { Fields } from "@unity-asset-kit/core";
import type { PackageAsset } from "@unity-asset-kit/unitypackage";
import { type CameraOptions, cameraComponent } from "./camera";
import { checkOptions, checkText, isRecord, refuse, refuseValue } from "./checks";
import type { Component } from "./editor-fields";
import { type LightOptions, lightComponent } from "./light";
import type { Vector3 } from "./placement";
import { referenceTo } from "./references";
import { behaviourFields, type ScriptableObjectOptions } from "./scriptable-object";
import { shapeComponents } from "./shape";
import { terrainComponents } from "./terrain-components";

/**
 * A GameObject of a scene or prefab, or an instance of a prefab or model.
 *
 * @example
 * const sun: SceneObject = { name: "Sun", light: { shadows: "soft" }, rotation: { x: 50, y: -30, z: 0 } };
 * const tree: SceneObject = { prefab: treePrefab, position: { x: 10, y: 0, z: 25 }, scale: 1.5 };
 */
export interface SceneObject {
  name?: string;
  /** `MainCamera` for a camera and else `Untagged` by default. */
  tag?: string;
  /** Relative to the parent, as are `rotation` and `scale`. */
  position?: Vector3;
  /** Euler angles in degrees, as the Inspector shows them. */
  rotation?: Vector3;
  scale?: Vector3 | number;
  /** MonoBehaviours to attach. Each is a script's GUID or asset, or `{ script, fields }` to give it values. */
  scripts?: readonly (ScriptableObjectOptions["script"] | Pick<ScriptableObjectOptions, "script" | "fields">)[];
  /** Makes it an instance of this `.prefab`. It then takes none of the properties below. */
  prefab?: PackageAsset;
  /** Makes it an instance of a model file, given as its asset or GUID. It then takes none of the properties below. */
  model?: PackageAsset | string;
  light?: LightOptions;
  camera?: CameraOptions;
  /** A TerrainData, which is drawn and collides. `position` is its corner. */
  terrain?: PackageAsset;
  /** One of Unity's own meshes, with a collider. */
  shape?: "cube" | "sphere" | "cylinder" | "capsule";
  /** The shape's `.mat`; Unity's default material otherwise. */
  material?: PackageAsset;
  children?: readonly SceneObject[];
}

const COMMON_KEYS: readonly string[] = ["name", "tag", "position", "rotation", "scale", "scripts"];
export const INSTANCE_KEYS: readonly string[] = [...COMMON_KEYS, "prefab", "model"];
export const OBJECT_KEYS: readonly string[] = [
  ...INSTANCE_KEYS,
  "light",
  "camera",
  "terrain",
  "shape",
  "material",
  "children",
];

/** All but the Transform. */
export function componentsOf(name: string, object: SceneObject): Component[] {
  const { light, camera, terrain, shape, material } = object;
  const components: Component[] = [];
  if (light !== undefined) components.push(lightComponent(`${name}.light`, light));
  if (camera !== undefined) components.push(cameraComponent(`${name}.camera`, camera));
  if (camera !== undefined && tagOf(name, object) === "MainCamera")
    components.push(["AudioListener", { m_Enabled: 1 }]);
  if (terrain !== undefined) {
    if (object.rotation !== undefined || object.scale !== undefined) {
      refuse(name, "is a terrain, which Unity neither turns nor scales; give its TerrainData a size");
    }
    components.push(...terrainComponents(referenceTo(`${name}.terrain`, terrain, "TerrainData")));
  }
  if (shape !== undefined) {
    const reference = material === undefined ? undefined : referenceTo(`${name}.material`, material, "Material");
    components.push(...shapeComponents(`${name}.shape`, shape, reference));
  } else if (material !== undefined) refuse(`${name}.material`, "needs a shape");
  return [...components, ...scriptsOf(name, object).map((fields): Component => ["MonoBehaviour", fields])];
}

/** The fields of each attached MonoBehaviour. */
export function scriptsOf(name: string, { scripts = [] }: SceneObject): Fields[] {
  if (!Array.isArray(scripts)) refuseValue(`${name}.scripts`, "an array", scripts);
  return Array.from(scripts, (item, i) => {
    const place = `${name}.scripts[${i}]`;
    const hasFields = isRecord(item) && ("script" in item || "fields" in item);
    const { script, fields } = hasFields
      ? checkOptions(place, item, ["script", "fields"])
      : { script: item, fields: {} };
    return behaviourFields(`${place}.`, { script, fields } as ScriptableObjectOptions);
  });
}

export function tagOf(name: string, { tag, camera }: SceneObject): string {
  return checkText(`${name}.tag`, tag ?? (camera ? "MainCamera" : "Untagged"));
}
