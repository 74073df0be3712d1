// The layouts to try when the layout of a file's own release does not fit.

import { className, structNode, type TypeTreeNode, type UnityVersion } from "@unity-asset-kit/core";
import { builtinLayout, layoutVersions } from "@unity-asset-kit/layouts";

const PLAYER_SETTINGS = 129;

/** A game has one object of each settings class. ResourceManager is left out, because part of its table is useless. */
export function isSettingsClass(classId: number): boolean {
  const name = className(classId);
  return /(Settings|Manager)$/.test(name) && name !== "ResourceManager";
}

/** Trees of the fields at the start of a settings class that can be relied on in any release, the longest first. */
export function leadingTrees(classId: number, version: UnityVersion): TypeTreeNode[] {
  const tree = isSettingsClass(classId) ? builtinLayout(classId, version) : undefined;
  if (!tree) return [];
  const stable = stableFieldCount(classId, tree, version);
  const counts = Array.from({ length: stable + 1 }, (_, fewer) => stable - fewer);
  // The players of Unity 6 have one field more than the engine's dumps, somewhere after this string.
  const isUnity6Player = classId === PLAYER_SETTINGS && version.major >= 6000;
  if (isUnity6Player) counts.unshift(tree.children.findIndex(({ name }) => name === "organizationId") + 1);
  return counts.map((count) => structNode(tree.type, tree.name, tree.children.slice(0, count)));
}

/** How many leading fields are the same in every release since 2017, or since this release if it is older. */
function stableFieldCount(classId: number, tree: TypeTreeNode, version: UnityVersion): number {
  // Releases differ in the flags before the two names. That is safe, since a string at a wrong offset fails to read.
  if (classId === PLAYER_SETTINGS) return tree.children.findIndex(({ name }) => name === "productName") + 1;
  const since = Math.min(version.major, 2017);
  const others = [{ ...version, major: since, stage: "f" }, ...layoutVersions(classId)]
    .filter(({ major }) => major >= since)
    .flatMap((other) => builtinLayout(classId, other) ?? []);
  const changed = tree.children.findIndex(({ name, type }, index) =>
    others.some(({ children }) => children[index]?.name !== name || children[index].type !== type),
  );
  return changed < 0 ? tree.children.length : changed;
}
