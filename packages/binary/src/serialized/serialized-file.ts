// The description of a SerializedFile that its reader gives and its writer takes.

import type { ManagedType, TypeTreeNode } from "@unity-asset-kit/core";

/** What decides how the tables and trees of a file are laid out. */
export type SerializedEncoding = Pick<SerializedFile, "format" | "littleEndian" | "unityVersion">;

/**
 * The tables of a SerializedFile, as {@link readSerializedFile} returns them. A SerializedFile is Unity's binary file
 * of objects: an `.assets` file, a built scene, or the `CAB-…` member of a bundle. The objects' bytes are not included,
 * and stay in the source.
 *
 * @example
 * const { objects } = readSerializedFile(source);
 * for (const { pathId, offset, size } of objects) console.log(pathId, source.read(offset, size));
 */
export interface SerializedFile {
  /** The version of the SerializedFile format. */
  format: number;
  /** The byte order of the tables and of the objects' data. */
  littleEndian: boolean;
  /** The engine version as stored. It is `0.0.0` if it was stripped, and empty before format 7. */
  unityVersion: string;
  /** The platform that the file was built for, as Unity's `BuildTarget` number. It is -1 before format 8. */
  platform: number;
  /** Whether the file stores the layouts of its types. The files of a built player usually do not. */
  hasTypeTrees: boolean;
  /** The classes and scripts that the objects are instances of. */
  types: SerializedType[];
  /** The classes of `[SerializeReference]` values, from format 20. */
  referenceTypes: SerializedType[];
  /** @internal Parts that several trees have in common, from format 26. */
  sharedSubtrees: StoredTree[];
  /** The table of objects, in the order in which it is stored. */
  objects: ObjectEntry[];
  /** The MonoScripts of the file's MonoBehaviours. {@link SerializedType.scriptIndex} is an index into this list. */
  scripts: ScriptReference[];
  /** The other files that pointers lead to. A file id of n means entry n - 1. */
  externals: ExternalFile[];
  /** @internal Formats 7 to 13 have 64-bit path ids where this is not zero. */
  bigIds: number;
  /** A free text at the end of the tables. It is usually empty. */
  userInformation: string;
  /** The offset at which the objects' data starts. {@link ObjectEntry.offset} already includes it. */
  dataOffset: number;
  /** The size that the header states. The source may be longer. */
  fileSize: number;
  /** @internal Header bytes with no known meaning: 3 from format 9, and 8 more from 22. */
  reserved: Uint8Array;
  /** @internal Whatever the metadata holds after its last known field. */
  trailingMetadata: Uint8Array;
}

/**
 * An entry of {@link SerializedFile.types}. It stands for one of Unity's classes, or for MonoBehaviour with the fields
 * of one script.
 *
 * @example
 * for (const type of readSerializedFile(bytes).types) {
 *   console.log(type.classId, type.tree()?.children.map(({ name }) => name));
 * }
 */
export interface SerializedType {
  /** Unity's number for the class, such as 28 for Texture2D. Every script has 114, MonoBehaviour. */
  classId: number;
  /** @internal The negative number that stands for a script's type up to format 16, where `classId` is 114. */
  scriptTypeId?: number;
  /** The index of the type's script in {@link SerializedFile.scripts}, or -1 if it has none. */
  scriptIndex: number;
  /** Whether the type's objects are only stand-ins for objects of a prefab. It is stored from format 16 on. */
  stripped?: boolean;
  /** For a script, the hash of its class, namespace and assembly, as 32 hex digits. It is stored from format 13 on. */
  scriptId?: string;
  /**
   * The hash of the type's layout, as 32 hex digits. It is stored from format 13 on, even in files without type trees.
   */
  typeHash?: string;
  /** The C# class of an entry of {@link SerializedFile.referenceTypes}. It is stored only along with a type tree. */
  managed?: ManagedType;
  /** The entries of {@link SerializedFile.referenceTypes} that objects of this type use, by index. */
  dependencies?: number[];
  /** @internal The tree as the file has it. The writer prefers it to `tree`, so leave it out of a changed type. */
  stored?: StoredTree;
  /**
   * Returns the type's layout, which is parsed on the first call. It is `undefined` if the file has no type trees, or
   * if the tree was moved to a separate archive, as Unity 6000.5 and later can do.
   *
   * @throws `CORRUPT` if the tree is damaged, and `LIMIT` if it is nested too deeply.
   */
  tree(): TypeTreeNode | undefined;
}

/** A tree that has not been parsed. */
export interface StoredTree {
  encoding: SerializedEncoding;
  /** The content hash in hex, from format 23. */
  hash?: string;
  /** The size that format 23 and later state; 0 for an extracted tree. */
  statedSize?: number;
  /** The nodes and names, and from format 26 the subtree hashes. Empty for an extracted tree. */
  bytes(): Uint8Array;
}

/**
 * An entry of {@link SerializedFile.objects}, which says where one object's bytes lie. The range is not checked against
 * the size of the file until you read it.
 *
 * @example
 * const [largest] = readSerializedFile(source).objects.sort((a, b) => b.size - a.size);
 * await writeFile(`${largest.pathId}.bin`, source.read(largest.offset, largest.size));
 */
export interface ObjectEntry {
  /** The id by which pointers name the object. It is unique within the file. */
  pathId: bigint;
  /** Unity's number for the object's class, such as 28 for Texture2D. */
  classId: number;
  /**
   * The object's entry in {@link SerializedFile.types}. A file before format 16 may not list it, and gets a stand-in.
   */
  type: SerializedType;
  /** Where the object's bytes start, counted from the start of the file. */
  offset: number;
  /** The number of bytes that the object takes, without the padding after it. */
  size: number;
  /** @internal Below format 11. */
  destroyed?: number;
  /** @internal Formats 11 to 16; later ones have it in the type. */
  scriptIndex?: number;
  /** @internal Formats 15 and 16; later ones have it in the type. */
  stripped?: boolean;
}

/**
 * An entry of {@link SerializedFile.scripts}. It points to a MonoScript, the object that names a script's C# class.
 *
 * @example
 * const { scripts, externals } = readSerializedFile(bytes);
 * for (const { fileId, pathId } of scripts) console.log(externals[fileId - 1]?.path ?? "this file", pathId);
 */
export interface ScriptReference {
  /** The file of the MonoScript. 0 is this file, and n is entry n - 1 of {@link SerializedFile.externals}. */
  fileId: number;
  /** The id of the MonoScript within its file. */
  pathId: bigint;
}

/**
 * An entry of {@link SerializedFile.externals}: another file that this file's pointers lead to.
 *
 * @example
 * for (const { path, guid } of readSerializedFile(bytes).externals) console.log("depends on", path || guid);
 */
export interface ExternalFile {
  /** The path by which a player finds the file, such as `sharedassets0.assets` or `archive:/CAB-4f2a…/CAB-4f2a…`. */
  path: string;
  /** The GUID by which the Editor finds the file, spelt as in `.meta` files. In a built game it is mostly all zeros. */
  guid: string;
  /**
   * 0 for a file that is not a project asset, 2 for an asset that the Editor loads as it is, and 3 for an imported one.
   */
  kind: number;
  /** A second path, which is stored from format 6 on. It is empty in a built game. */
  assetPath?: string;
}
