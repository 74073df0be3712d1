import type { ByteSource } from "../bytes/byte-source";
import type { Limits } from "../limits";
import type { ClassValues } from "./class-values.generated";
import type { ManagedType, TypeTreeNode } from "./type-tree";

/**
 * An object's fields under Unity's own names. Its shape comes from the file, so it is not known when compiling.
 *
 * @example
 * const value: Fields = object.read();
 * console.log(value.m_Name);
 */
// biome-ignore lint/suspicious/noExplicitAny: as with JSON.parse, `unknown` would force a cast at every step
export type Fields = Record<string, any>;

/**
 * An object of the class with this name, typed if `ClassValues` has the class.
 *
 * @example
 * const widthOf = (texture: ObjectOf<"Texture2D">): number => texture.read().m_Width;
 */
export type ObjectOf<Class extends string> = UnityObject<Class extends keyof ClassValues ? ClassValues[Class] : Fields>;

declare const pointee: unique symbol;

/**
 * A pointer to an object. File id 0 is the pointer's own file, and path id 0 is null.
 * `Class` is the name of the class that it points to, which types the result of `resolve`.
 *
 * @example
 * const texture = sprite.resolve(sprite.read().m_RD.texture);
 */
export interface PPtr<Class extends string = string> {
  m_FileID: number;
  /** A number only in files from before Unity 5, whose path ids have 32 bits. */
  m_PathID: bigint | number;
  /** Only the compiler sees it. */
  readonly [pointee]?: Class;
}

export function isPointer(value: unknown): value is PPtr {
  const { m_FileID, m_PathID } = Object(value) as Partial<PPtr>;
  return Number.isInteger(m_FileID) && (typeof m_PathID === "bigint" || Number.isInteger(m_PathID));
}

/**
 * A pointer in an object, and the field that holds it.
 *
 * @example
 * for (const { field, pointer } of material.references()) console.log(field, material.resolve(pointer)?.name);
 */
export interface Reference {
  /** The way to it in the object's value, such as `m_Materials[2]`. */
  readonly field: string;
  readonly pointer: PPtr | YamlPointer;
}

/**
 * A pointer in a text file. Without `guid` it leads to an object of its own file, and file id 0 is null.
 *
 * @example
 * const parent = transform.resolve(transform.read().m_Father);
 */
export interface YamlPointer {
  /** Always a bigint when read. */
  fileID: bigint | number;
  guid?: string;
  type?: number;
}

export function isYamlPointer(value: unknown): value is YamlPointer {
  const { fileID, guid = "" } = Object(value) as Partial<YamlPointer>;
  return (typeof fileID === "bigint" || Number.isInteger(fileID)) && typeof guid === "string";
}

/**
 * Where an object's layout is from: its own file, another loaded file, `typeTrees`, the game's assemblies, or this
 * library. Later releases may add sources.
 *
 * @example
 * const stripped = env.objects.filter((object) => object.layoutSource !== "embedded");
 */
export type LayoutSource = "embedded" | "borrowed" | "registry" | "assemblies" | "builtin";

/**
 * One object of a file. Nothing of its data is read until it is asked for.
 *
 * @example
 * for (const object of env.objects) console.log(object.pathId, object.type, object.name);
 */
export interface UnityObject<Value = Fields> {
  readonly file: UnityFile;
  /** Unique within its file. */
  readonly pathId: bigint;
  readonly classId: number;
  /** The class name, such as `Texture2D`; `Class123` for an id that this library does not know. */
  readonly type: string;
  readonly byteSize: number;
  /** Unique in the environment and the same on every run; `Environment.byKey` and `--key` take it. */
  readonly key: string;
  /** Its `m_Name`, read without the rest of the object. Empty if it has none. */
  readonly name: string;
  /** The path that the game loads it by, or that of the asset that pulls it in. */
  readonly containerPath: string | undefined;
  /** The source of the layout that `read` follows; `undefined` if none fits. */
  readonly layoutSource: LayoutSource | undefined;
  /** The C# class of a MonoBehaviour or MonoScript; `undefined` for others, and if the MonoScript is not found. */
  readonly script: ManagedType | undefined;
  /** A fresh copy of its value. */
  read(): Value;
  /**
   * The same value, typed with the fields that you know its script to have. The type is not checked against the data.
   *
   * @example
   * const { lives } = object.read<{ lives: number }>();
   */
  read<Script>(): Value & Script;
  /** @internal Like `read`, but a texture's pixels may be left where they are, and given as a `ByteSource`. */
  readDeferringBulk?(): Value;
  /** @internal Like `read`, but an array of structs that hold only numbers may be given as `PackedRows`. */
  readPackingRows?(): Value;
  /** @internal Its bytes by range, without a copy. */
  source?(): ByteSource;
  /** A fresh copy of its bytes. */
  raw(): Uint8Array;
  /**
   * Replaces its value, in memory until the environment is saved. A wrong value is refused with its field's path,
   * and the object stays as it was. It takes more than `read` gives, such as plain arrays for typed ones.
   *
   * @example
   * text.write({ ...text.read(), m_Script: "hello" });
   */
  write(value: Value | Fields): void;
  /** Replaces its bytes with a copy of these, which are not checked against any layout. */
  writeRaw(bytes: Uint8Array): void;
  /**
   * Takes it out of its file, with its container paths and preload entries. Other pointers to it are left, and
   * resolve to nothing. Using it afterwards is a `NOT_FOUND` error.
   */
  remove(): void;
  /** The layout that `read` follows. */
  typeTree(): TypeTreeNode;
  /** Its pointers that are not null, in the order of its fields. Those in `$unparsed` are not seen, with a warning. */
  references(): Reference[];
  /** The object that a pointer in this object names; `undefined` if it is null or not to be found. */
  resolve<Class extends string>(pointer: PPtr<Class>): ObjectOf<Class> | undefined;
  resolve(pointer: PPtr | YamlPointer): UnityObject | undefined;
}

/**
 * A file that holds objects.
 *
 * @example
 * for (const file of env.files) console.log(file.path, file.unityVersion, file.objects.length);
 */
export interface UnityFile {
  /** The name that other files know it by, such as `level0` or `CAB-4f2a…`. */
  readonly name: string;
  /** The way to it from the input, through folders and archives, joined by `/`. */
  readonly path: string;
  /** `undefined` where it was stripped and nothing else tells it. */
  readonly unityVersion: string | undefined;
  /** Unity's `BuildTarget` number. */
  readonly platform: number;
  readonly littleEndian: boolean;
  /** True for a Unity YAML file, whose objects are text and have no type trees. */
  readonly isText?: boolean;
  /** The paths of the files that its pointers lead to; file id n is entry n - 1. */
  readonly externals: readonly string[];
  readonly objects: readonly UnityObject[];
  /** The limits that it was loaded with, which also bind what is decoded from it. */
  readonly limits: Readonly<Limits>;
  /** The `.resS` or `.resource` data that a stream path in this file names; `NOT_FOUND` if it is absent. */
  openResource(path: string): ByteSource;
  /**
   * Adds an object of the class with this name. Fields that `value` leaves out are zero or empty, at any depth.
   * A MonoBehaviour's `m_Script` says which script it is of. If it fails, nothing is added.
   *
   * @example
   * file.addObject("TextAsset", { m_Name: "notes", m_Script: "hello" }, { containerPath: "assets/notes.txt" });
   */
  addObject<Class extends string>(type: Class, value?: Fields, options?: AddObjectOptions): ObjectOf<Class>;
  addObject(type: string, value?: Fields, options?: AddObjectOptions): UnityObject;
  /**
   * The pointer that leads from this file to an object. The object's file is added to `externals` if need be.
   *
   * @example
   * material.write({ ...material.read(), m_Shader: material.file.pointerTo(shader) });
   */
  pointerTo(object: UnityObject<unknown>): PPtr | YamlPointer;
}

/**
 * Where `UnityFile.addObject` puts an object.
 *
 * @example
 * file.addObject("TextAsset", { m_Name: "notes" }, { pathId: 1000n, containerPath: "assets/notes.txt" });
 */
export interface AddObjectOptions {
  /** By default, one more than the highest that the file has had. */
  pathId?: bigint | number;
  /** The path to load it by, which is entered in the AssetBundle or ResourceManager with what it pulls in. */
  containerPath?: string;
}
