// Where a build grew or shrank. It needs no matching of objects, so an asset that only moved shows in both its files.

import {
  appendTo,
  compareText,
  pickOptions,
  UnityError,
  type UnityFile,
  type UnityObject,
  warnOfUnknownOptions,
} from "@unity-asset-kit/core";
import { type Environment, QUERY_OPTIONS, type Query, shippedPathOf, sizesByClass } from "@unity-asset-kit/environment";
import { matchFiles } from "./match";

/**
 * The size of something in two versions of a build. It is part of a {@link Growth}.
 *
 * @example
 * const { oldSize, newSize, growth } = measureGrowth(before, after).total;
 */
export interface SizeChange {
  /** The size in the old version, in bytes. It is 0 for a class or file that only the new version has. */
  oldSize: number;
  /** The size in the new version, in bytes. It is 0 for a class or file that only the old version has. */
  newSize: number;
  /** The new size minus the old size, which is negative if the new version is smaller. */
  growth: number;
}

/**
 * The result of {@link measureGrowth}. Its lists hold only what grew or shrank, and start with the largest growth.
 *
 * @example
 * for (const { name, growth } of measureGrowth(before, after).byFile) console.log(name, growth);
 */
export interface Growth {
  /**
   * The size of the objects and their streamed data, before compression. `byClass` and `byFile` divide up these bytes.
   */
  total: SizeChange;
  /** The size of the input files as they are stored. The query does not affect it. */
  inputs: SizeChange;
  /** The change for each class of object. */
  byClass: (SizeChange & {
    /** The name of the class, such as `Texture2D`. */
    name: string;
  })[];
  /** The change for each bundle, and for each file that is not in a bundle. */
  byFile: (SizeChange & {
    /** The file's path in the new version, or in the old version if it was removed. */
    name: string;
  })[];
}

/**
 * Measures how much a build grew from one version to another, by class and by file. Only the objects that match `query`
 * count, which by default are all of them.
 *
 * A bundle counts as the same file even if the hash in its name changed. Unlike {@link diff}, this does not match
 * objects, so an asset that moved shows as a loss in one file and a gain in another.
 *
 * @throws `INVALID_ARGUMENT` if either build is not an {@link Environment}.
 *
 * @example
 * for (const { name, growth } of measureGrowth(before, after).byClass) console.log(name, growth);
 */
export function measureGrowth(oldBuild: Environment, newBuild: Environment, query: Omit<Query, "limit"> = {}): Growth {
  if (!oldBuild?.files || !newBuild?.files) {
    throw new UnityError("INVALID_ARGUMENT", "measureGrowth takes two environments. Open each with Environment.load");
  }
  const { limit: _, ...known } = QUERY_OPTIONS;
  warnOfUnknownOptions("measureGrowth", query, known);
  const pairs = [...matchFiles(oldBuild.files, newBuild.files)];
  const renamed = new Map(pairs.map(([old, next]) => [shippedPathOf(old), shippedPathOf(next)]));
  const filters = pickOptions<Omit<Query, "limit">>(query, known);
  const old = measure(oldBuild.find(filters), (file) => renamed.get(shippedPathOf(file)) ?? shippedPathOf(file));
  const next = measure(newBuild.find(filters), shippedPathOf);
  const [oldInputs, newInputs] = [oldBuild, newBuild].map(({ inputs }) => sum(inputs.map(({ size }) => size)));
  return {
    total: sizeChange(sum(old.files.values()), sum(next.files.values())),
    inputs: sizeChange(oldInputs, newInputs),
    byClass: changesOf(old.classes, next.classes),
    byFile: changesOf(old.files, next.files),
  };
}

type Sizes = Map<string, number>;

function measure(
  objects: readonly UnityObject[],
  nameOf: (file: UnityFile) => string,
): { classes: Sizes; files: Sizes } {
  const byFile = new Map<UnityFile, UnityObject[]>();
  for (const object of objects) appendTo(byFile, object.file, object);
  const [classes, files]: Sizes[] = [new Map(), new Map()];
  for (const [file, members] of byFile) {
    const name = nameOf(file);
    for (const { type, totalSize } of sizesByClass(members)) {
      classes.set(type, (classes.get(type) ?? 0) + totalSize);
      files.set(name, (files.get(name) ?? 0) + totalSize);
    }
  }
  return { classes, files };
}

function changesOf(old: Sizes, next: Sizes): Growth["byClass"] {
  return [...new Set([...old.keys(), ...next.keys()])]
    .map((name) => ({ name, ...sizeChange(old.get(name) ?? 0, next.get(name) ?? 0) }))
    .filter(({ growth }) => growth !== 0)
    .sort((a, b) => b.growth - a.growth || compareText(a.name, b.name));
}

const sizeChange = (oldSize: number, newSize: number): SizeChange => ({ oldSize, newSize, growth: newSize - oldSize });

const sum = (sizes: Iterable<number>): number => [...sizes].reduce((total, size) => total + size, 0);
