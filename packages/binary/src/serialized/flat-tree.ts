// The tree encoding of formats 10 and 12 on: a row for each node with its depth, then the names.

import {
  ByteReader,
  ByteWriter,
  checkLimit,
  type Limits,
  TypeFlag,
  type TypeTreeNode,
  UnityError,
} from "@unity-asset-kit/core";
import { commonStringAt, readableCommonStrings, writableCommonStrings } from "./common-strings";
import { HASH_SIZE, Since } from "./formats";
import { readHash } from "./hashes";
import type { SerializedEncoding } from "./serialized-file";

const MAGIC = 0x7474686d;
/** After format 23 a blob has a version of its own, which starts here. */
const FIRST_OWN_VERSION = 32;
const COMMON = 0x80000000;
const DEEPEST = 255;

type OpenNode = { -readonly [Key in keyof TypeTreeNode]: TypeTreeNode[Key] };

export interface FlatTree {
  rows: Uint8Array;
  names: Uint8Array;
  /** The hashes of the shared subtrees. A node that stands for a subtree holds an index into this list. */
  subtreeHashes: string[];
}

function rowSize(format: number): number {
  return format >= Since.nodeReferenceHash ? 32 : 24;
}

/** Moves past a tree and gives its parts, with no node parsed. */
export function splitFlatTree(reader: ByteReader, format: number): FlatTree {
  if (format >= Since.treeHashes) {
    if (reader.u32() !== MAGIC) throw new UnityError("CORRUPT", "a type tree lacks its signature");
    reader.skip(4); // The blob's version.
  }
  const nodeCount = reader.count(rowSize(format), "type tree nodes");
  const namesSize = reader.count(1, "bytes of field names");
  const rows = reader.bytes(nodeCount * rowSize(format));
  const names = reader.bytes(namesSize);
  if (format < Since.sharedSubtrees) return { rows, names, subtreeHashes: [] };
  const length = reader.count(HASH_SIZE, "shared subtrees");
  return { rows, names, subtreeHashes: Array.from({ length }, () => readHash(reader)) };
}

/** `subtrees` are the trees of `subtreeHashes`. Gives `undefined` for a tree of no nodes. */
export function readFlatTree(
  flat: FlatTree,
  { format, littleEndian, unityVersion }: SerializedEncoding,
  subtrees: readonly TypeTreeNode[],
  limits: Limits,
): TypeTreeNode | undefined {
  const rows = new ByteReader(flat.rows, littleEndian);
  const nameAt = nameReader(new ByteReader(flat.names, littleEndian), readableCommonStrings(unityVersion));
  const roots: TypeTreeNode[] = [];
  /** For each depth, the list of children to which the next node of that depth is added. */
  const lists = [roots];
  while (rows.remaining > 0) {
    const version = rows.u16();
    const depth = rows.u8();
    const typeFlags = rows.u8();
    const type = nameAt(rows.u32());
    const name = nameAt(rows.u32());
    const byteSize = rows.i32();
    rows.skip(4); // The node's index.
    const metaFlags = rows.u32();
    const reference = format >= Since.nodeReferenceHash ? rows.u64() : 0n;
    if (depth >= lists.length || (depth === 0 && roots.length > 0)) {
      throw new UnityError("CORRUPT", `the type tree's field "${name}" has no parent at depth ${depth}`);
    }
    checkLimit(limits, "depth", depth, "the nesting of a type tree");
    const children: TypeTreeNode[] = [];
    const node: OpenNode = { type, name, byteSize, version, typeFlags, metaFlags, children };
    lists[depth].push(node);
    lists.length = depth + 1;
    if (format >= Since.sharedSubtrees && typeFlags & TypeFlag.sharedSubtree) {
      expand(node, subtrees[Number(reference)]);
      continue;
    }
    if (reference !== 0n) node.referenceHash = reference;
    lists.push(children);
  }
  return roots[0];
}

function expand(node: OpenNode, subtree: TypeTreeNode | undefined): void {
  if (!subtree)
    throw new UnityError("CORRUPT", `the field "${node.name}" refers to a shared subtree that is not listed`);
  node.children = subtree.children;
  // The `registryFrame` flag describes a position in the owner, so it comes from this node and not from the subtree.
  node.typeFlags = subtree.typeFlags | (node.typeFlags & TypeFlag.registryFrame);
}

function nameReader(names: ByteReader, commonStrings: string): (offset: number) => string {
  const known = new Map<number, string>();
  return (offset) => {
    let name = known.get(offset);
    if (name !== undefined) return name;
    if (offset >= COMMON) name = commonStringAt(commonStrings, offset - COMMON);
    else if (offset < names.data.length) {
      names.position = offset;
      name = names.cstring();
    }
    if (name === undefined) throw new UnityError("CORRUPT", `a type tree has no name at 0x${offset.toString(16)}`);
    known.set(offset, checkNodeName(name));
    return name;
  };
}

/** Writes all but the subtree hashes. */
export function writeFlatTree(writer: ByteWriter, root: TypeTreeNode, encoding: SerializedEncoding): void {
  const { format, littleEndian, unityVersion } = encoding;
  const rows = new ByteWriter(littleEndian);
  const names = new ByteWriter(littleEndian);
  const offsets = writableCommonStrings(unityVersion);
  for (const [name, offset] of offsets) offsets.set(name, COMMON + offset);
  const offsetOf = (name: string): number => {
    const offset = offsets.get(name) ?? names.length;
    if (!offsets.has(name)) names.cstring(name);
    offsets.set(name, offset);
    return offset;
  };
  let count = 0;
  const write = (node: TypeTreeNode, depth: number): void => {
    if (depth > DEEPEST) throw new UnityError("INVALID_VALUE", `a type tree cannot nest deeper than ${DEEPEST}`);
    rows.u16(node.version).u8(depth).u8(node.typeFlags).u32(offsetOf(node.type)).u32(offsetOf(node.name));
    rows.i32(node.byteSize).i32(count++).u32(node.metaFlags);
    if (format >= Since.nodeReferenceHash) rows.u64(node.referenceHash ?? 0n);
    for (const child of node.children) write(child, depth + 1);
  };
  write(root, 0);
  if (format >= Since.treeHashes) writer.u32(MAGIC).u32(format === Since.treeHashes ? format : FIRST_OWN_VERSION);
  writer.i32(count).i32(names.length).bytes(rows.toBytes()).bytes(names.toBytes());
}

/** Four times what C# compilers allow. */
const LONGEST_NAME = 4096;

/** Refuses huge names. Many nodes can share one name and each may copy it, which would take quadratic memory. */
export function checkNodeName(name: string): string {
  if (name.length <= LONGEST_NAME) return name;
  throw new UnityError("CORRUPT", `a type tree has a name of ${name.length} characters`);
}
