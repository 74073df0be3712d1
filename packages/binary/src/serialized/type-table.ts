import { type ByteReader, ByteWriter, type TypeTreeNode, UnityError } from "@unity-asset-kit/core";
import type { FileTrees } from "./file-trees";
import { writeFlatTree } from "./flat-tree";
import { hasFlatTrees, hasScriptId, MONO_BEHAVIOUR, Since } from "./formats";
import { hashBytes, readHash } from "./hashes";
import { writeRecursiveTree } from "./recursive-tree";
import type { SerializedEncoding, SerializedFile, SerializedType, StoredTree } from "./serialized-file";
import { checksum } from "./tree-cache";

/** A class id and a hash, or a class id and a tree. */
const SMALLEST_TYPE = 12;

type Table = "types" | "referenceTypes";

const noTree = (): undefined => undefined;

/** The type that `storedId` names, with no tree or hashes yet. */
export function bareType(format: number, storedId: number): SerializedType {
  if (storedId >= 0 || format >= Since.scriptIndexInType) {
    // Declare the fields that nearly every type gets, because fields that are added later take more memory.
    return {
      classId: storedId,
      scriptIndex: -1,
      tree: noTree,
      stripped: undefined,
      typeHash: undefined,
      stored: undefined,
      dependencies: undefined,
    };
  }
  return { classId: MONO_BEHAVIOUR, scriptTypeId: storedId, scriptIndex: -1, tree: noTree };
}

export function storedTypeId(format: number, type: SerializedType): number {
  return format < Since.scriptIndexInType ? (type.scriptTypeId ?? type.classId) : type.classId;
}

/** `trees` is absent where the file has none. */
export function readTypes(reader: ByteReader, format: number, table: Table, trees?: FileTrees): SerializedType[] {
  // An array that grows by `push` keeps room to spare, which adds up over thousands of files.
  const types = new Array<SerializedType>(reader.count(SMALLEST_TYPE, "types"));
  for (let i = 0; i < types.length; i++) {
    const type = readIdentity(reader, format);
    types[i] = type;
    if (!trees) continue;
    type.stored = trees.locate(reader);
    type.tree = trees.lazyTree(type.stored);
    if (format < Since.typeDependencies) continue;
    if (table === "types") type.dependencies = readDependencies(reader);
    else type.managed = { class: reader.cstring(), ns: reader.cstring(), asm: reader.cstring() };
  }
  return types;
}

function readIdentity(reader: ByteReader, format: number): SerializedType {
  const storedId = reader.i32();
  const type = bareType(format, storedId);
  if (format >= Since.typeIndexes) type.stripped = reader.u8() !== 0;
  if (format >= Since.scriptIndexInType) type.scriptIndex = reader.i16();
  if (format < Since.typeHashes) return type;
  if (hasScriptId(format, storedId, type.scriptIndex)) type.scriptId = readHash(reader);
  type.typeHash = readHash(reader);
  return type;
}

function readDependencies(reader: ByteReader): number[] {
  const indexes: number[] = [];
  for (let left = reader.count(4, "type dependencies"); left > 0; left--) indexes.push(reader.i32());
  return indexes;
}

export function writeTypes(writer: ByteWriter, file: SerializedFile, table: Table): void {
  const { format, hasTypeTrees } = file;
  // Before format 13 there is no flag for type trees, and a file without trees lists no types.
  const types = hasTypeTrees || format >= Since.typeHashes ? file[table] : [];
  writer.i32(types.length);
  for (const type of types) {
    writeIdentity(writer, format, type);
    if (!hasTypeTrees) continue;
    writeStoredTree(writer, storedTreeOf(type, file));
    if (format < Since.typeDependencies) continue;
    const { dependencies = [], managed = { class: "", ns: "", asm: "" } } = type;
    if (table === "referenceTypes") writer.cstring(managed.class).cstring(managed.ns).cstring(managed.asm);
    else for (const number of [dependencies.length, ...dependencies]) writer.i32(number);
  }
}

function writeIdentity(writer: ByteWriter, format: number, type: SerializedType): void {
  const storedId = storedTypeId(format, type);
  writer.i32(storedId);
  if (format >= Since.typeIndexes) writer.u8(type.stripped ? 1 : 0);
  if (format >= Since.scriptIndexInType) writer.i16(type.scriptIndex);
  if (format < Since.typeHashes) return;
  if (hasScriptId(format, storedId, type.scriptIndex)) writer.bytes(hashBytes(type.scriptId));
  writer.bytes(hashBytes(type.typeHash));
}

function storedTreeOf(type: SerializedType, encoding: SerializedEncoding): StoredTree {
  if (type.stored && sameEncoding(type.stored.encoding, encoding)) return type.stored;
  const tree = type.tree();
  if (tree) return storeTree(tree, encoding);
  throw new UnityError("INVALID_VALUE", `the file must store type trees, but class ${type.classId} has none`);
}

export function sameEncoding(a: SerializedEncoding, b: SerializedEncoding): boolean {
  return a.format === b.format && a.littleEndian === b.littleEndian && a.unityVersion === b.unityVersion;
}

export function writeStoredTree(writer: ByteWriter, stored: StoredTree): void {
  if (stored.encoding.format >= Since.treeHashes) writer.bytes(hashBytes(stored.hash)).u32(stored.statedSize ?? 0);
  if (stored.statedSize !== 0) writer.bytes(stored.bytes());
}

/** A node with the shared-subtree flag names one of `subtreeHashes` by its `referenceHash`. */
export function storeTree(root: TypeTreeNode, encoding: SerializedEncoding, subtreeHashes: string[] = []): StoredTree {
  const writer = new ByteWriter(encoding.littleEndian);
  if (hasFlatTrees(encoding.format)) writeFlatTree(writer, root, encoding);
  else writeRecursiveTree(writer, root);
  const statedSize = writer.length;
  if (encoding.format >= Since.sharedSubtrees) {
    writer.i32(subtreeHashes.length);
    for (const hash of subtreeHashes) writer.bytes(hashBytes(hash));
  }
  const bytes = writer.toBytes();
  const stored = { encoding, bytes: () => bytes };
  return encoding.format >= Since.treeHashes ? { ...stored, hash: contentHash(bytes), statedSize } : stored;
}

/** Unity's own hash function is not known. This one only has to give different trees different hashes. */
function contentHash(bytes: Uint8Array): string {
  return [1, 2, 3, 4].map((seed) => (checksum(bytes, seed) >>> 0).toString(16).padStart(8, "0")).join("");
}
