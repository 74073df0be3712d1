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
 * Describes a GameObject for {@link createScene} or {@link createPrefab}. With `prefab` or `model`, it describes a
 * linked instance instead. To add other components than these, edit the result with `parseYaml`.
 *
 * @example
 * const rock = createPrefab("Assets/Rock.prefab", { shape: "sphere" });
 * createScene("Assets/Main.unity", [
 *   { name: "Sun", light: { shadows: "soft" }, rotation: { x: 50, y: -30, z: 0 } },
 *   { prefab: rock, position: { x: 10, y: 0, z: 25 }, scale: 1.5 },
 * ]);
 */
export interface SceneObject {
  /**
   * The name in the hierarchy. The default is the `shape`, or else the class of the first built-in component, such as
   * `Light`, or else `GameObject`. The root of a prefab has the name of its file.
   */
  name?: string;
  /** The object's tag. The default is `MainCamera` for a camera, and `Untagged` for any other object. */
  tag?: string;
  /** The position relative to the parent, in metres. The default is the parent's origin. */
  position?: Vector3;
  /** The rotation relative to the parent, in Euler degrees as the Inspector shows them. The default is no rotation. */
  rotation?: Vector3;
  /** The scale relative to the parent. A single number scales all three axes. The default is 1. */
  scale?: Vector3 | number;
  /**
   * The MonoBehaviours to attach. Each is a script's GUID or asset, or `{ script, fields }` as in
   * {@link ScriptableObjectOptions} to give it values.
   */
  scripts?: readonly (ScriptableObjectOptions["script"] | Pick<ScriptableObjectOptions, "script" | "fields">)[];
  /**
   * Makes the object an instance of this `.prefab`, which may be text or binary, but not a variant or a UI prefab. An
   * instance takes only `name`, `tag`, `position`, `rotation`, `scale` and `scripts`, and keeps the prefab's values for
   * those that you leave out.
   */
  prefab?: PackageAsset;
  /**
   * Makes the object an instance of a model file, such as an FBX or OBJ, with the same rules as for `prefab`. Give the
   * model's asset or its GUID. A model that an older Editor imported lists the ids of its root in its `.meta` file, so
   * give such a model as an asset with that file.
   */
  model?: PackageAsset | string;
  /** Adds a Light. An empty object gives a white directional light. */
  light?: LightOptions;
  /** Adds a Camera. Unless the object has another `tag`, it is the main camera and also gets an AudioListener. */
  camera?: CameraOptions;
  /**
   * Adds a Terrain and its collider for this TerrainData, such as one from {@link createTerrainData}. `position` is the
   * terrain's corner. A terrain cannot have `rotation` or `scale`.
   */
  terrain?: PackageAsset;
  /** Adds one of Unity's built-in meshes, with a renderer and a collider. */
  shape?: "cube" | "sphere" | "cylinder" | "capsule";
  /** The `.mat` asset for `shape`. The default is the default material of the built-in render pipeline. */
  material?: PackageAsset;
  /** The objects below this one in the hierarchy, in their order. */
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

/** The object's components, except for its Transform. */
export function componentsOf(name: string, object: SceneObject): Component[] {
  const { light, camera, terrain, shape, material } = object;
  const components: Component[] = [];
  if (light !== undefined) components.push(lightComponent(`${name}.light`, light));
  if (camera !== undefined) components.push(cameraComponent(`${name}.camera`, camera));
  if (camera !== undefined && tagOf(name, object) === "MainCamera")
    components.push(["AudioListener", { m_Enabled: 1 }]);
  if (terrain !== undefined) {
    if (object.rotation !== undefined || object.scale !== undefined) {
      refuse(name, "is a terrain, which Unity neither turns nor scales. Give its TerrainData a size");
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
