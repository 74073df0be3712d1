import type { PackageAsset } from "@unity-asset-kit/unitypackage";
import { type CameraOptions, cameraComponent } from "./camera";
import { checkText, refuse } from "./checks";
import type { Component } from "./editor-fields";
import { type LightOptions, lightComponent } from "./light";
import type { Vector3 } from "./placement";
import { referenceTo } from "./references";
import { shapeComponents } from "./shape";
import { terrainComponents } from "./terrain-components";

/**
 * A GameObject of a scene or prefab, or an instance of a prefab.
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
  /** Makes it an instance of this `.prefab`. It then takes none of the properties below. */
  prefab?: PackageAsset;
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

const COMMON_KEYS: readonly string[] = ["name", "tag", "position", "rotation", "scale"];
export const INSTANCE_KEYS: readonly string[] = [...COMMON_KEYS, "prefab"];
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
  return components;
}

export function tagOf(name: string, { tag, camera }: SceneObject): string {
  return checkText(`${name}.tag`, tag ?? (camera ? "MainCamera" : "Untagged"));
}
