// Unity copies an asset into every bundle that needs it, unless the asset was assigned to a bundle of its own.

import { appendTo, type UnityObject } from "@unity-asset-kit/core";
import { shippedPathOf } from "../graph/locate";
import { numberByContent } from "./equal-content";
import { sizeOf } from "./sizes";

/** These describe the file that they are in, so each file needs its own. */
const FILE_TABLES: ReadonlySet<string> = new Set(["AssetBundle", "PreloadData"]);

/**
 * An object that is stored in several bundles, as {@link findDuplicates} reports it.
 *
 * @example
 * const wasted = findDuplicates(env.objects).reduce((sum, { wastedSize }) => sum + wastedSize, 0);
 */
export interface Duplicate {
  /** Every copy of the object. They all have the same class and name. */
  objects: UnityObject[];
  /** The paths of the bundles that hold the copies. A file that is in no asset bundle counts as a bundle. */
  bundles: string[];
  /** The size in bytes of the first copy, with its streamed data. */
  totalSize: number;
  /** The bytes that would be saved, before compression, if only one of the bundles held the object. */
  wastedSize: number;
}

/**
 * Finds the objects that are stored in more than one bundle, and returns the most wasteful first. Unity copies an asset
 * into every bundle that needs it, unless the asset is assigned to a bundle of its own.
 *
 * Two objects are copies if their fields and streamed data are equal, and their pointers lead to objects that are equal
 * in the same sense. Large values are compared by length and CRC-32. Copies of a script with `$unparsed` bytes can be
 * missed. An object that cannot be read is left out with a warning.
 *
 * @example
 * for (const { objects, bundles, wastedSize } of findDuplicates(env.objects)) {
 *   console.log(objects[0].name, bundles.length, wastedSize);
 * }
 */
export function findDuplicates(objects: readonly UnityObject[]): Duplicate[] {
  // Names are cheap to read, and rule out most of the large objects.
  const assets = objects.filter(({ type }) => !FILE_TABLES.has(type));
  const candidates = inSeveralBundles(assets, ({ type, name }) => `${type} ${name}`).flat();
  const numbers = numberByContent(candidates);
  const groups = inSeveralBundles(candidates, (_, index) => numbers[index]);
  return groups.map(describeCopies).sort((a, b) => b.wastedSize - a.wastedSize);
}

function inSeveralBundles(
  objects: readonly UnityObject[],
  labelOf: (object: UnityObject, index: number) => string | number,
): UnityObject[][] {
  const groups = new Map<string | number, UnityObject[]>();
  for (const [index, object] of objects.entries()) appendTo(groups, labelOf(object, index), object);
  return [...groups.values()].filter((group) => {
    const first = shippedPathOf(group[0].file);
    return group.some(({ file }) => file !== group[0].file && shippedPathOf(file) !== first);
  });
}

/** Equal objects within one bundle may all be needed, so the bundle with the most of them is the one that stays. */
function describeCopies(objects: UnityObject[]): Duplicate {
  const sizes = new Map<string, number>();
  for (const object of objects) {
    const bundle = shippedPathOf(object.file);
    sizes.set(bundle, (sizes.get(bundle) ?? 0) + sizeOf(object).totalSize);
  }
  const [, ...spare] = [...sizes.values()].sort((a, b) => b - a);
  const wastedSize = spare.reduce((sum, size) => sum + size, 0);
  return { objects, bundles: [...sizes.keys()], totalSize: sizeOf(objects[0]).totalSize, wastedSize };
}
