import { loadBrotli } from "@unity-asset-kit/compression";
import {
  appendTo,
  type ByteSource,
  type Limits,
  parseUnityVersion,
  type TypeTreeNode,
  type UnityVersion,
  versionAtLeast,
} from "@unity-asset-kit/core";
import { isTuanjie } from "../notation/version-range";
import { type RegistryEntry, readJsonRegistry } from "./read-json-registry";
import { readTpk, type Tpk } from "./tpk";
import { isBrotliTpk, isTpk } from "./tpk-container";

/** A .tpk or a JSON registry. Its methods give the best matching tree first. */
export interface TreeRegistry {
  /** The Unity versions that the registry names. A .tpk lists them oldest first. */
  readonly versions: readonly UnityVersion[];
  classTrees(classId: number, version: string | undefined, editor: boolean): TypeTreeNode[];
  scriptTrees(scriptId: string, version: string | undefined): TypeTreeNode[];
  /** False where `classTrees` can only guess, with the trees of an earlier release. */
  covers(version: string | undefined): boolean;
}

/** Reads a .tpk or a JSON registry. The content decides which it is, not the file name. */
export async function loadTreeRegistry(source: ByteSource, limits: Limits): Promise<TreeRegistry> {
  const bytes = source.read(0, source.length);
  if (isBrotliTpk(bytes)) await loadBrotli();
  return isTpk(bytes) ? tpkRegistry(readTpk(bytes, limits)) : jsonRegistry(readJsonRegistry(bytes, limits));
}

function tpkRegistry(tpk: Tpk): TreeRegistry {
  return {
    versions: tpk.versions,
    classTrees(classId: number, text: string | undefined, editor: boolean): TypeTreeNode[] {
      const version = parseUnityVersion(text);
      const tree = version && tpk.layout(classId, version, editor);
      return tree ? [tree] : [];
    },
    scriptTrees: (): TypeTreeNode[] => [],
    // Unity goes on changing old lines, so only a release of the same line counts.
    covers(text: string | undefined): boolean {
      const wanted = parseUnityVersion(text);
      if (!wanted || isTuanjie(wanted)) return false;
      const { major, minor, patch } = wanted;
      return tpk.versions.some(
        (known) =>
          known.major === major &&
          known.minor === minor &&
          versionAtLeast(known, major, minor, patch) &&
          (known.patch > patch || known.stage >= wanted.stage || known.stage === "f"),
      );
    },
  };
}

function jsonRegistry(entries: readonly RegistryEntry[]): TreeRegistry {
  const byKey = new Map<number | string, RegistryEntry[]>();
  for (const entry of entries) appendTo(byKey, entry.scriptId ?? entry.classId, entry);
  const ranked = (key: number | string, version: string | undefined, least: number): TypeTreeNode[] =>
    (byKey.get(key) ?? [])
      .map(({ unityVersion, tree }) => ({ tree, rank: closeness(unityVersion, version ?? "") }))
      .filter(({ rank }) => rank >= least)
      .sort((a, b) => b.rank - a.rank)
      .map(({ tree }) => tree);
  const named = new Set(entries.map(({ unityVersion }) => unityVersion));
  return {
    versions: [...named].flatMap((version) => parseUnityVersion(version) ?? []),
    classTrees: (classId: number, version: string | undefined): TypeTreeNode[] => ranked(classId, version, 0),
    scriptTrees: (scriptId: string, version: string | undefined): TypeTreeNode[] => ranked(scriptId, version, OTHER),
    covers: (): boolean => true,
  };
}

const OTHER = -1;

/** An exact version ranks highest, then prefixes from the longest down, then an entry without a version. */
function closeness(pattern: string | undefined, version: string): number {
  if (pattern === undefined) return 0;
  if (pattern === version) return Number.MAX_SAFE_INTEGER;
  return pattern.endsWith("*") && version.startsWith(pattern.slice(0, -1)) ? pattern.length : OTHER;
}
