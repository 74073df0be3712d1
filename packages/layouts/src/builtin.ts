import {
  classIdOf,
  className,
  parseUnityVersion,
  type TypeTreeNode,
  UnityError,
  type UnityVersion,
} from "@unity-asset-kit/core";
import { furtherTopics } from "#further-topics";
import { TOPICS } from "./classes";
import { Catalog } from "./notation/catalog";
import { expandDefinition, fieldNamesOf } from "./notation/expand";
import { turningPoints } from "./notation/turning-points";
import { compareVersions, type Edition, inRanges, OLDEST_VERSION } from "./notation/version-range";

// These caches depend only on constant text, so all environments can share them.
let common: Catalog | undefined;
let complete: Catalog | undefined;
const treesByVersion = new Map<string, TypeTreeNode>();
const treesByClass = new Map<number, TypeTreeNode[]>();

export function commonCatalog(): Catalog {
  common ??= new Catalog(TOPICS);
  return common;
}

/** Every definition that is loaded. In a browser, the further topics are missing until `loadAllLayouts` is done. */
export function builtinCatalog(): Catalog {
  const further = furtherTopics();
  if (!further) return commonCatalog();
  complete ??= new Catalog([...TOPICS, ...further]);
  return complete;
}

export function areAllLayoutsLoaded(): boolean {
  return furtherTopics() !== undefined;
}

/** A common class uses the smaller catalog, which saves scanning the texts of the further topics. */
function catalogFor(classId: number): Catalog {
  return commonCatalog().find(className(classId)) ? commonCatalog() : builtinCatalog();
}

/** The classes that have a built-in layout. */
export function builtinClassIds(): number[] {
  return builtinCatalog().classNames.flatMap((name) => classIdOf(name) ?? []);
}

/**
 * The tree of a class in a release build. Versions with the same layout get the same node, and so share a reader.
 * Versions before 3.4 get the oldest layout.
 */
export function builtinLayout(classId: number, wanted: Edition): TypeTreeNode | undefined {
  const version = describedVersion(wanted);
  const { major, minor, patch, stage, build, china = false } = version;
  const key = `${classId} ${major}.${minor}.${patch}${stage}${build} ${china}`;
  const known = treesByVersion.get(key);
  if (known) return known;

  if (!isDescribed(classId, version)) return undefined;
  const expanded = expandDefinition(catalogFor(classId), className(classId), version);
  const others = treesByClass.get(classId) ?? [];
  const tree = others.find((other) => sameLayout(other, expanded)) ?? expanded;
  if (tree === expanded) treesByClass.set(classId, [...others, tree]);
  treesByVersion.set(key, tree);
  return tree;
}

/** The names of the fields at the root of `builtinLayout`, which are far quicker to find than the tree. */
export function builtinFieldNames(classId: number, wanted: Edition): string[] | undefined {
  const version = describedVersion(wanted);
  return isDescribed(classId, version) ? fieldNamesOf(catalogFor(classId), className(classId), version) : undefined;
}

function describedVersion(wanted: Edition): Edition {
  return compareVersions(wanted, OLDEST_VERSION) < 0 ? OLDEST_VERSION : wanted;
}

function isDescribed(classId: number, version: Edition): boolean {
  const definition = catalogFor(classId).find(className(classId));
  return definition?.kind === "class" && inRanges(version, definition.ranges);
}

function sameLayout(a: TypeTreeNode, b: TypeTreeNode): boolean {
  if (a.type !== b.type || a.name !== b.name || a.metaFlags !== b.metaFlags) return false;
  if (a.version !== b.version || a.byteSize !== b.byteSize) return false;
  return a.children.length === b.children.length && a.children.every((child, i) => sameLayout(child, b.children[i]));
}

/** The releases at which a class's layout may change: the candidates for a file without a version. */
export function layoutChanges(classId: number): UnityVersion[] {
  return turningPoints(catalogFor(classId), className(classId));
}

/** One version for each distinct layout of a class: Unity's, newest first, then Tuanjie's. */
export function layoutVersions(classId: number): UnityVersion[] {
  const versions = new Map<TypeTreeNode, UnityVersion>();
  for (const version of layoutChanges(classId)) {
    const tree = builtinLayout(classId, version);
    if (tree && !versions.has(tree)) versions.set(tree, version);
  }
  return [...versions.values()];
}

/** The tree of the first definition in a text of the layout notation, which may use the built-in definitions. */
export function layoutFromText(text: string, version: UnityVersion | string): TypeTreeNode {
  const parsed = typeof version === "string" ? parseUnityVersion(version) : version;
  if (!parsed) throw new UnityError("INVALID_ARGUMENT", `"${version}" is not a Unity version such as 2022.3.5f1`);
  const own = new Catalog([text], builtinCatalog());
  const [first] = own.names;
  if (!first) throw new UnityError("INVALID_ARGUMENT", "the layout text has no class, struct or type");
  return expandDefinition(own, first, parsed);
}
