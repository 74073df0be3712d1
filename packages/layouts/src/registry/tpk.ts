import { ByteReader, DEFAULT_LIMITS, type Limits, type TypeTreeNode, type UnityVersion } from "@unity-asset-kit/core";
import { compareVersions } from "../notation/version-range";
import { unpackTpk } from "./tpk-container";
import { TpkNodes } from "./tpk-nodes";

/** The type trees of the engine's classes over many Unity versions, from a .tpk file. */
export interface Tpk {
  /** The Unity versions that it was made from, oldest first. */
  readonly versions: readonly UnityVersion[];
  readonly classIds: readonly number[];
  /**
   * The tree in a release build, or with `editor` in a project's files. Equal trees are the same node.
   * A version that is newer than the .tpk gets the newest tree.
   */
  layout(classId: number, version: UnityVersion, editor?: boolean): TypeTreeNode | undefined;
  /** The versions at which a class appears or changes, newest first. */
  layoutVersions(classId: number): UnityVersion[];
}

/** A class from one version on. It has no root nodes where it is abstract or was removed. */
interface ClassChange {
  readonly from: UnityVersion;
  readonly editorRoot?: number;
  readonly releaseRoot?: number;
}

const STAGES = "abcfpx";
const HAS_EDITOR_ROOT = 0x40;
const HAS_RELEASE_ROOT = 0x80;

/** Reads the tables. Trees are made when asked for, so `layout` can also throw for a damaged file. */
export function readTpk(bytes: Uint8Array, limits: Limits = DEFAULT_LIMITS): Tpk {
  const reader = new ByteReader(unpackTpk(bytes, limits), true);
  reader.skip(8); // The time of creation.
  const versions = Array.from({ length: reader.count(8, "versions") }, () => readVersion(reader));
  const classes = new Map<number, ClassChange[]>();
  for (let left = reader.count(8, "classes"); left > 0; left--) {
    const classId = reader.i32();
    const changes = Array.from({ length: reader.count(9, "class versions") }, () => readChange(reader));
    classes.set(classId, changes.reverse());
  }
  // Nodes name their strings directly, so the engine's common strings are not needed.
  reader.skip(9 * reader.count(9, "common string counts"));
  reader.skip(2 * reader.count(2, "common strings"));
  const nodes = new TpkNodes(reader, limits);
  return {
    versions,
    classIds: [...classes.keys()],
    layout(classId: number, version: UnityVersion, editor: boolean = false): TypeTreeNode | undefined {
      const change = classes.get(classId)?.find(({ from }) => compareVersions(from, version) <= 0);
      const root = editor ? change?.editorRoot : change?.releaseRoot;
      return root === undefined ? undefined : nodes.tree(root);
    },
    layoutVersions: (classId: number): UnityVersion[] =>
      (classes.get(classId) ?? []).flatMap(({ from, releaseRoot }) => (releaseRoot === undefined ? [] : from)),
  };
}

function readVersion(reader: ByteReader): UnityVersion {
  const { data, view } = reader;
  const at = reader.skip(8);
  return {
    major: view.getUint16(at + 6, true),
    minor: view.getUint16(at + 4, true),
    patch: view.getUint16(at + 2, true),
    stage: STAGES[data[at + 1]] ?? "x",
    build: data[at],
  };
}

function readChange(reader: ByteReader): ClassChange {
  const from = readVersion(reader);
  if (!reader.u8()) return { from };
  reader.skip(4); // The names of the class and of its base.
  const flags = reader.u8();
  const editorRoot = flags & HAS_EDITOR_ROOT ? reader.u16() : undefined;
  const releaseRoot = flags & HAS_RELEASE_ROOT ? reader.u16() : undefined;
  return { from, editorRoot, releaseRoot };
}
