import type { AssetOptions, PackageAsset } from "@unity-asset-kit/unitypackage";
import { createYaml } from "@unity-asset-kit/yaml";
import { authorAsset } from "./author-asset";
import { checkOptions, refuse } from "./checks";
import { NONE } from "./editor-fields";
import { HierarchyWriter } from "./hierarchy-writer";
import { OBJECT_KEYS, type SceneObject } from "./scene-object";
import { SCENE_SETTINGS } from "./scene-settings";

/**
 * Makes a `.unity` scene with these objects at its root, the default sky and no baked lighting. The text has the layout
 * of Unity 2019.4, and the same input always gives the same bytes. Pass the result to {@link UnityPackage.add} or
 * {@link writeAssets}, together with the assets that it refers to.
 *
 * @throws `INVALID_ARGUMENT` if the path does not end in `.unity`, or a property is wrong or unknown. The message names
 * the property, as in `objects[3].position.y`.
 * @throws `UNSUPPORTED` if an object is an instance of a prefab variant.
 *
 * @example
 * const rock = createPrefab("Assets/Rock.prefab", { shape: "sphere" });
 * const scene = createScene("Assets/Scenes/Island.unity", [
 *   { light: {}, rotation: { x: 50, y: -30, z: 0 } },
 *   ...[20, 40, 60].map((z) => ({ prefab: rock, position: { x: 0, y: 0, z } })),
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
 * Makes a `.prefab` from an object and its children. As in the Editor, the root has the name of the file. To place the
 * prefab in a scene or in another prefab, give it as {@link SceneObject.prefab}.
 *
 * @throws `INVALID_ARGUMENT` if the path does not end in `.prefab`, a property is wrong or unknown, or the root has
 * another name or is itself an instance.
 * @throws `UNSUPPORTED` if a child is an instance of a prefab variant.
 *
 * @example
 * const player = createPrefab("Assets/Player.prefab", { tag: "Player", shape: "capsule", children: [{ camera: {} }] });
 */
export function createPrefab(path: string, root: SceneObject, options: AssetOptions = {}): PackageAsset {
  return authorAsset(path, { extension: ".prefab" }, options, (fileName, guid) => {
    const { prefab, model, name = fileName } = checkOptions("root", root, OBJECT_KEYS);
    if (prefab !== undefined)
      refuse("root.prefab", "would make a variant, which is not supported. Put the instance in children");
    if (model !== undefined)
      refuse("root.model", "would make a variant, which is not supported. Put the instance in children");
    if (name !== fileName) refuse("root.name", `must be that of the file, "${fileName}", or be left out`);
    const file = createYaml();
    new HierarchyWriter(file, guid).add("root", { ...root, name }, NONE, 0, 0);
    return file.toBytes();
  });
}
