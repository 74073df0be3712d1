import { type OptionNames, type UnityFile, type UnityObject, warnOfUnknownOptions } from "@unity-asset-kit/core";
import { linksOf, wholeFileOf } from "./follow";
import { isBroken, type Link } from "./link";
import { PREFAB_INSTANCE } from "./prefabs";
import { sceneHierarchy } from "./scene-hierarchy";
import type { SceneNode } from "./scene-node";

/**
 * Options for {@link dependenciesOf} and {@link referrersOf}.
 *
 * @example
 * const direct = dependenciesOf(material);
 * const all = dependenciesOf(material, { transitive: true });
 */
export interface GraphOptions {
  /**
   * Also follows the references of each object that is reached, nearest first. Each link is returned once.
   *
   * Every pointer is followed, so a GameObject also leads to its parent. A link to a whole prefab or scene reaches all
   * objects of that file, and a prefab instance leads to the children and components that were added to it.
   *
   * @defaultValue `false`
   */
  transitive?: boolean;
}

export const GRAPH_OPTIONS: OptionNames<GraphOptions> = { transitive: true };

/**
 * Lists what objects refer to, with one {@link Link} for each pointer that is not null. It works on bundles, built
 * games and projects, and opens other files as needed. For the opposite direction, use {@link referrersOf}.
 *
 * An object that cannot be read has no links. It adds a warning, or is an error with {@link LoadOptions.strict}.
 * Pointers inside `$unparsed` bytes or `.meta` files are not seen, nor are assets that are named by a string, such as a
 * `Resources.Load` path or an `AssetReference`.
 *
 * @example
 * const links = dependenciesOf(material, { transitive: true });
 * const neededFiles = new Set(links.map(({ file }) => file));
 */
export function dependenciesOf(objects: UnityObject | readonly UnityObject[], options: GraphOptions = {}): Link[] {
  warnOfUnknownOptions("dependenciesOf", options, GRAPH_OPTIONS);
  const reached = new Set([objects].flat());
  const wholeFiles = new Set<UnityFile>();
  const links: Link[] = [];
  const additions = new InstanceAdditions();
  for (const object of reached) {
    if (options.transitive && object.classId === PREFAB_INSTANCE) {
      for (const added of additions.to(object)) reached.add(added);
    }
    for (const link of linksOf(object)) {
      links.push(link);
      if (!options.transitive) continue;
      if (link.to) reached.add(link.to);
      const file = wholeFileOf(link);
      if (!file || wholeFiles.has(file)) continue;
      wholeFiles.add(file);
      for (const part of file.objects) reached.add(part);
    }
  }
  return links;
}

/**
 * Lists the references of these objects whose script, file or object is missing. References to Unity's built-in
 * resources do not count as broken. It sees the same pointers as {@link dependenciesOf}.
 *
 * @example
 * for (const { from, field, status } of brokenReferences(env.objects)) console.log(from.key, field, status);
 */
export function brokenReferences(objects: UnityObject | readonly UnityObject[]): Link[] {
  return [...new Set([objects].flat())].flatMap((object) => linksOf(object).filter(isBroken));
}

/**
 * Finds the children and components that were added to a prefab instance. Before Unity 2022.2 it does not list them.
 */
class InstanceAdditions {
  private readonly files = new Set<UnityFile>();
  private readonly nodes = new Map<UnityObject, SceneNode>();

  to(instance: UnityObject): UnityObject[] {
    const pending = this.files.has(instance.file) ? [] : sceneHierarchy(instance.file);
    this.files.add(instance.file);
    for (const node of pending) {
      this.nodes.set(node.object, node);
      for (const child of node.children) pending.push(child);
    }
    const node = this.nodes.get(instance);
    return node ? [...node.components, ...node.children].map(({ object }) => object) : [];
  }
}
