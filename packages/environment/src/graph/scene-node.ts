import type { UnityObject } from "@unity-asset-kit/core";

/**
 * A GameObject or a prefab instance in the tree that {@link sceneHierarchy} returns.
 *
 * @example
 * for (const root of sceneHierarchy(file)) console.log(root.name, root.children.length);
 */
export interface SceneNode {
  /** The GameObject. For an instance whose objects are stored only in its prefab's file, this is the PrefabInstance. */
  readonly object: UnityObject;
  /** The name that the Hierarchy window shows. */
  readonly name: string;
  /** Whether the object itself is active, like Unity's `activeSelf`. An inactive parent does not change this. */
  readonly active: boolean;
  /** The components, in the Inspector's order. A PrefabInstance has only those that this file adds to the prefab. */
  readonly components: readonly SceneComponent[];
  /**
   * The children, in the Hierarchy's order. A PrefabInstance has only those that this file adds, at any level of the
   * prefab. The prefab's own children are in the hierarchy of the prefab's file.
   */
  readonly children: readonly SceneNode[];
  /** Where the instance comes from. Only the root of a prefab instance has this. */
  readonly prefab?: {
    /** The path of the prefab or model, or its GUID if it was not found. */
    readonly source: string;
    /** The placeholders for the prefab's own objects, which let other objects in this file point to them. */
    readonly stripped: readonly UnityObject[];
  };
}

/**
 * A component of a {@link SceneNode}.
 *
 * @example
 * for (const { name, components } of sceneHierarchy(file)) {
 *   console.log(name, components.map(({ object, script }) => script ?? object.type));
 * }
 */
export interface SceneComponent {
  /** The component itself, such as a Transform or a MonoBehaviour. */
  readonly object: UnityObject;
  /**
   * A MonoBehaviour's C# class, which in a project is taken from the script's file name. It is `undefined` for other
   * components, and if the script was not found.
   */
  readonly script: string | undefined;
}

/** A node while its tree is being put together. */
export interface OpenNode extends SceneNode {
  components: SceneComponent[];
  children: OpenNode[];
  prefab?: { source: string; stripped: UnityObject[] };
}
