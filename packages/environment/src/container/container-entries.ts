import {
  asNumber,
  asText,
  baseName,
  type Fields,
  isPointer,
  orFault,
  type PPtr,
  UnityError,
  unlessFaulty,
} from "@unity-asset-kit/core";
import type { BinaryFileView, BinaryObjectView } from "../files/loaded-file";
import type { Warnings } from "../warnings";
import { keyOf, storedResources } from "./stored-resources";

export const ASSET_BUNDLE = 142;
const RESOURCE_MANAGER = 147;
export const PRELOAD_DATA = 150;

/** One path of an `m_Container`. Its pointers belong to `file`. */
export interface ContainerEntry {
  file: BinaryFileView;
  path: string;
  asset: PPtr;
  /** The objects that are loaded with the asset, except those that an earlier entry of the table has. */
  preloads: readonly PPtr[];
  /** The files of a scene, which has no asset object. */
  sceneFiles: readonly BinaryFileView[];
}

export function holdsContainer({ classId }: { classId: number }): boolean {
  return classId === ASSET_BUNDLE || classId === RESOURCE_MANAGER;
}

export { keyOf };

/** The entries of a file's AssetBundle or ResourceManager. If that object cannot be read, it adds a warning. */
export function containerEntries(file: BinaryFileView, warnings: Warnings): ContainerEntry[] {
  return file.objects.filter(holdsContainer).flatMap((object) => {
    const stored = object.classId === RESOURCE_MANAGER && unlessFaulty(() => storedResources(object));
    if (stored) return stored.map(({ path, asset, preloads }) => ({ file, path, asset, preloads, sceneFiles: [] }));
    const result = orFault(() => containerEntriesOf(object, object.read()));
    if (!(result instanceof UnityError)) return result;
    warnings.add({ code: result.code, message: `container paths are missing: ${result.message}` });
    return [];
  });
}

export function containerEntriesOf({ classId, file }: BinaryObjectView, value: Fields): ContainerEntry[] {
  return classId === ASSET_BUNDLE ? bundleEntries(file, value) : resourceEntries(file, value);
}

function bundleEntries(file: BinaryFileView, bundle: Fields): ContainerEntry[] {
  const takePreloads = rangeTaker(listOf(bundle.m_PreloadTable));
  const sceneNames = new Map<string, string>(pairsOf(bundle.m_SceneHashes));
  return pairsOf<Fields>(bundle.m_Container).map(([path, info]) => {
    const asset = checkPointer(info?.asset);
    const isScene = BigInt(asset.m_PathID) === 0n;
    const sceneFiles = isScene ? filesOfScene(file, path, sceneNames.get(path)) : [];
    return { file, path, asset, preloads: takePreloads(info.preloadIndex, info.preloadSize), sceneFiles };
  });
}

function resourceEntries(file: BinaryFileView, manager: Fields): ContainerEntry[] {
  const dependencies = new Map<string, PPtr[]>();
  for (const dependent of listOf<Fields>(manager.m_DependentAssets)) {
    dependencies.set(
      keyOf(checkPointer(dependent?.m_Object)),
      listOf<PPtr>(dependent.m_Dependencies).map(checkPointer),
    );
  }
  return pairsOf<PPtr>(manager.m_Container).map(([path, asset]) => {
    const preloads = dependencies.get(keyOf(checkPointer(asset))) ?? [];
    dependencies.delete(keyOf(asset));
    return { file, path, asset, preloads, sceneFiles: [] };
  });
}

/** Returns each row of the table only once, so that overlapping ranges cost no more than the table's length. */
function rangeTaker(table: readonly PPtr[]): (start: number, size: number) => PPtr[] {
  const skipTo = new Int32Array(table.length);
  return (start, size) => {
    const taken: PPtr[] = [];
    const end = Math.min(table.length, asNumber(start) + asNumber(size));
    for (let row = Math.max(0, Math.trunc(asNumber(start))); row < end; ) {
      const next = skipTo[row];
      if (next === 0) taken.push(checkPointer(table[row]));
      skipTo[row] = Math.max(next, end);
      row = next || row + 1;
    }
    return taken;
  };
}

/** A scene and its `.sharedAssets` are named by `m_SceneHashes`, or else after the scene. */
function filesOfScene(file: BinaryFileView, path: string, statedName: string | undefined): BinaryFileView[] {
  const name = asText(statedName ?? `BuildPlayer-${baseName(path).replace(/\.unity$/i, "")}`).toLowerCase();
  const siblings = file.node.parent?.members.flatMap((member) => member.binary ?? []) ?? [];
  return siblings.filter((sibling) => sibling.name.toLowerCase().replace(/\.sharedassets$/, "") === name);
}

// The file's own type tree decides what the value looks like, so nothing of its shape can be assumed.

export function unknownShape(): UnityError {
  return new UnityError("LAYOUT_MISMATCH", "m_Container does not have the fields that Unity gives it");
}

function listOf<Item>(value: unknown): Item[] {
  return Array.isArray(value) ? value : [];
}

function pairsOf<Second>(value: unknown): [string, Second][] {
  const pairs = listOf<[string, Second]>(value);
  if (pairs.some((pair) => !Array.isArray(pair) || typeof pair[0] !== "string")) throw unknownShape();
  return pairs;
}

function checkPointer(value: PPtr): PPtr {
  if (isPointer(value)) return value;
  throw unknownShape();
}
