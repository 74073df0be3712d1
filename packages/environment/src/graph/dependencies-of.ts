import { type OptionNames, type UnityFile, type UnityObject, warnOfUnknownOptions } from "@unity-asset-kit/core";
import { linksOf, wholeFileOf } from "./follow";
import { isBroken, type Link } from "./link";
import { PREFAB_INSTANCE } from "./prefabs";
import { sceneHierarchy } from "./scene-hierarchy";
import type { SceneNode } from "./scene-node";

/**
 * How far references are followed.
 *
 * @example
 * const all = dependenciesOf(prefab, { transitive: true });
 */
export interface GraphOptions {
  /** Go on from each object that is reached, nearest first. By default only direct references are given. */
  transitive?: boolean;
}

export const GRAPH_OPTIONS: OptionNames<GraphOptions> = { transitive: true };

/**
 * The references in these objects, each followed to its end. An object that cannot be read is a warning.
 *
 * @example
 * const needed = new Set(dependenciesOf(prefab, { transitive: true }).map(({ file }) => file));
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
 * The references in these objects that lead nowhere. Those to Unity's built-in resources are not among them.
 *
 * @example
 * for (const { from, field, status } of brokenReferences(env.objects)) console.log(from.key, field, status);
 */
export function brokenReferences(objects: UnityObject | readonly UnityObject[]): Link[] {
  return [...new Set([objects].flat())].flatMap((object) => linksOf(object).filter(isBroken));
}

/** Before Unity 2022.2, the children and components added to a prefab instance point to it, but not it to them. */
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
