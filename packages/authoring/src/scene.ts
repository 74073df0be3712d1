import type { AssetOptions, PackageAsset } from "@unity-asset-kit/unitypackage";
import { createYaml } from "@unity-asset-kit/yaml";
import { authorAsset } from "./author-asset";
import { checkOptions, refuse } from "./checks";
import { NONE } from "./editor-fields";
import { HierarchyWriter } from "./hierarchy-writer";
import { OBJECT_KEYS, type SceneObject } from "./scene-object";
import { SCENE_SETTINGS } from "./scene-settings";

/**
 * A `.unity` file with these objects at its root, under the default sky.
 *
 * @example
 * const scene = createScene("Assets/Scenes/Island.unity", [
 *   { light: {}, rotation: { x: 50, y: -30, z: 0 } },
 *   { terrain },
 *   ...positions.map((position) => ({ prefab: tree, position })),
 * ]);
 */
export function createScene(path: string, objects: readonly SceneObject[], options: AssetOptions = {}): PackageAsset {
  return authorAsset(path, { extension: ".unity" }, options, (_, guid) => {
    const file = createYaml();
    for (const [type, fields] of SCENE_SETTINGS) file.addObject(type, fields);
    new HierarchyWriter(file, guid).addAll("objects", objects);
    return file.toBytes();
  });
}

/**
 * A `.prefab` file. As in the Editor, its root has the file's name.
 *
 * @example
 * const player = createPrefab("Assets/Player.prefab", { tag: "Player", shape: "capsule", children: [{ camera: {} }] });
 */
export function createPrefab(path: string, root: SceneObject, options: AssetOptions = {}): PackageAsset {
  return authorAsset(path, { extension: ".prefab" }, options, (fileName, guid) => {
    const { prefab, model, name = fileName } = checkOptions("root", root, OBJECT_KEYS);
    if (prefab !== undefined) refuse("root.prefab", "would make a variant; put the instance in children");
    if (model !== undefined) refuse("root.model", "would make a variant; put the instance in children");
    if (name !== fileName) refuse("root.name", `must be that of the file, "${fileName}", or be left out`);
    const file = createYaml();
    new HierarchyWriter(file, guid).add("root", { ...root, name }, NONE, 0, 0);
    return file.toBytes();
  });
}
