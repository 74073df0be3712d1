import type { ByteSource } from "../bytes/byte-source";
import type { Limits } from "../limits";
import type { ClassValues } from "./class-values.generated";
import type { ManagedType, TypeTreeNode } from "./type-tree";

/**
 * The value of an object: a plain object whose keys are Unity's own field names. Its shape comes from the file, so the
 * compiler does not know it. {@link ObjectOf} gives types to the fields of common classes.
 *
 * | in the file | in JavaScript |
 * |---|---|
 * | struct | a plain object. A field name that repeats gets `#2`, `#3` and so on after it |
 * | pointer | a {@link PPtr} |
 * | bool, number of up to 32 bits, double | boolean, number, number |
 * | 64-bit integer | bigint |
 * | string | string. A byte that is not UTF-8 becomes U+DC80 to U+DCFF, and is written back as that byte |
 * | string with a leading byte-order mark | a string that keeps the mark |
 * | array of numbers, `TypelessData` | the matching typed array |
 * | other array | array |
 * | pair | `[first, second]` |
 * | map | an array of pairs, because keys may repeat |
 * | `[SerializeReference]` registry, versions 1 and 2 | `{ version, RefIds: [{ rid, type, data }] }` |
 * | `[SerializeReference]` registry, version 3 | its bytes, in `$registryFrame` |
 * | script fields whose layout is unknown | their bytes, in `$unparsed` |
 *
 * @example
 * for (const [name, field] of Object.entries(object.read())) console.log(name, field);
 */
// biome-ignore lint/suspicious/noExplicitAny: as with JSON.parse, `unknown` would force a cast at every step
export type Fields = Record<string, any>;

/**
 * A {@link UnityObject} of the class with this name. Its fields are typed if {@link ClassValues} lists the class, and
 * are {@link Fields} otherwise.
 *
 * @example
 * const widthOf = (texture: ObjectOf<"Texture2D">): number => texture.read().m_Width;
 */
export type ObjectOf<Class extends string> = UnityObject<Class extends keyof ClassValues ? ClassValues[Class] : Fields>;

declare const pointee: unique symbol;

/**
 * A pointer from an object of a binary file to another object. It has a meaning only in the file that holds it. Follow
 * one with {@link UnityObject.resolve}, and make one with {@link UnityFile.pointerTo}.
 *
 * @typeParam Class - The name of the class that it points to, which gives the result of `resolve` its type.
 *
 * @example
 * const pointer = sprite.read().m_RD.texture; // such as { m_FileID: 0, m_PathID: 42n }
 * console.log(sprite.resolve(pointer)?.name);
 */
export interface PPtr<Class extends string = string> {
  /** The file of the target. 0 is the pointer's own file, and n is entry n - 1 of {@link UnityFile.externals}. */
  m_FileID: number;
  /**
   * The {@link UnityObject.pathId} of the target, or 0 for a null pointer. It is read as a bigint, except in files from
   * before Unity 5, whose path ids have 32 bits.
   */
  m_PathID: bigint | number;
  /** Carries `Class` for the compiler. It does not exist at run time. */
  readonly [pointee]?: Class;
}

export function isPointer(value: unknown): value is PPtr {
  const { m_FileID, m_PathID } = Object(value) as Partial<PPtr>;
  return Number.isInteger(m_FileID) && (typeof m_PathID === "bigint" || Number.isInteger(m_PathID));
}

/**
 * A pointer together with the field that holds it, as {@link UnityObject.references} lists them.
 *
 * @example
 * for (const { field, pointer } of material.references()) console.log(field, material.resolve(pointer)?.name);
 */
export interface Reference {
  /** The path of the field within the object's value, such as `m_Materials[2]`. */
  readonly field: string;
  /** The field's value. Pass it to {@link UnityObject.resolve} of the same object to get the target. */
  readonly pointer: PPtr | YamlPointer;
}

/**
 * A pointer in a Unity YAML file, such as a scene or a prefab. It is the text form of a {@link PPtr}, and names other
 * files by their GUID. Follow one with {@link UnityObject.resolve}.
 *
 * @example
 * const [transform] = parseYaml(await readFile("Player.prefab")).objects.filter(({ type }) => type === "Transform");
 * const parent = transform.resolve(transform.read().m_Father); // m_Father is { fileID: 0n } for a root
 */
export interface YamlPointer {
  /** The id of the target within its file, or 0 for a null pointer. It is always read as a bigint. */
  fileID: bigint | number;
  /** The GUID of the asset that holds the target. It is absent if the target is in the pointer's own file. */
  guid?: string;
  /**
   * Accompanies `guid`. It is 2 if the Editor loads the file as it is, 3 if it imports the file, and 0 for built-in
   * resources.
   */
  type?: number;
}

export function isYamlPointer(value: unknown): value is YamlPointer {
  const { fileID, guid = "" } = Object(value) as Partial<YamlPointer>;
  return (typeof fileID === "bigint" || Number.isInteger(fileID)) && typeof guid === "string";
}

/**
 * Says where the layout of an object comes from. A layout, or type tree, lists the fields that the object's bytes hold.
 * Games often strip the type trees from their files, and the layout must then come from elsewhere.
 *
 * - `embedded`: the object's own file.
 * - `borrowed`: another loaded file.
 * - `registry`: the `typeTrees` option.
 * - `assemblies`: the game's code.
 * - `builtin`: the layouts that come with this library.
 *
 * Later releases may add sources.
 *
 * @example
 * const unreadable = env.objects.filter((object) => object.layoutSource === undefined);
 * const stripped = env.objects.filter((object) => object.layoutSource !== "embedded");
 */
export type LayoutSource = "embedded" | "borrowed" | "registry" | "assemblies" | "builtin";

/**
 * One object in a {@link UnityFile}, such as a texture, a GameObject or the data of a script. Get objects from an
 * environment, with `env.objects`, `env.ofType` or `env.find`. An object's data is not read until you ask for it.
 *
 * To edit an object, {@link UnityObject.read | read} its value, change the value, and {@link UnityObject.write | write}
 * it back. Edits stay in memory until you save the environment. The methods throw `CLOSED` once the environment is
 * closed, and `NOT_FOUND` once the object is removed.
 *
 * @typeParam Value - The type of the object's fields. {@link ObjectOf} fills it in for a class.
 *
 * @example
 * for (const text of env.ofType("TextAsset")) {
 *   const value = text.read();
 *   value.m_Script = value.m_Script.replaceAll("colour", "color");
 *   text.write(value);
 * }
 * await env.save({ outDir: "patched" });
 */
export interface UnityObject<Value = Fields> {
  /** The file that holds the object. */
  readonly file: UnityFile;
  /** The id by which pointers name the object. It is unique only within the file, and may be negative. */
  readonly pathId: bigint;
  /** Unity's number for the class, such as 28 for Texture2D. The data of every script has 114, MonoBehaviour. */
  readonly classId: number;
  /** The name of the class, such as `Texture2D`. An id that this library does not know gives a name like `Class123`. */
  readonly type: string;
  /** The size of the object's data, uncompressed. Pixels or sound that lie in a separate resource file do not count. */
  readonly byteSize: number;
  /**
   * Identifies the object in the whole environment, and is the same on every run. It consists of
   * {@link UnityFile.path}, `#` and the path id. `Environment.byKey` and the `--key` flag take it.
   */
  readonly key: string;
  /**
   * The `m_Name` field, which is read without the rest of the object. It is empty if the object has no name. It is also
   * empty, with a warning, if the name cannot be read. Names need not be unique, or safe as file names.
   */
  readonly name: string;
  /**
   * The path by which the game loads the object, such as `assets/ui/logo.png`. An object without a path of its own has
   * that of the first asset or scene that preloads it, or else `undefined`.
   */
  readonly containerPath: string | undefined;
  /** Where the layout that {@link UnityObject.read} uses comes from, or `undefined` if no layout fits. */
  readonly layoutSource: LayoutSource | undefined;
  /**
   * The C# class of a MonoBehaviour or MonoScript. It is `undefined` for other objects, and for a MonoBehaviour whose
   * MonoScript is not found.
   */
  readonly script: ManagedType | undefined;
  /**
   * Reads the object's fields. {@link Fields} describes their form. Each call returns a new copy, so changing the
   * result has no effect until you pass it to {@link UnityObject.write}.
   *
   * @throws `NO_LAYOUT` if no layout is known for the class, and `LAYOUT_MISMATCH` if the bytes do not fit the layout.
   * {@link UnityObject.raw} still works in both cases.
   * @throws `LIMIT` if an array or the nesting exceeds the {@link Limits}.
   */
  read(): Value;
  /**
   * Reads the object's fields, and adds the type that you know its script to have. The type is not checked against the
   * data.
   *
   * @example
   * const { lives } = object.read<{ lives: number }>();
   */
  read<Script>(): Value & Script;
  /** @internal Like `read`, but a large texture's pixels may be returned unread, as a `ByteSource`. */
  readDeferringBulk?(): Value;
  /** @internal Like `read`, but an array of structs that hold only numbers may be given as `PackedRows`. */
  readPackingRows?(): Value;
  /** @internal The object's bytes, to be read by range without a copy. */
  source?(): ByteSource;
  /** Returns a copy of the object's bytes. It needs no layout. */
  raw(): Uint8Array;
  /**
   * Replaces all the object's fields, in memory until the environment is saved. Pass a whole value, as
   * {@link UnityObject.read} returns it, including any `$unparsed`. Plain arrays may stand for typed arrays, and safe
   * integers for bigints. Writing the value that the object already has does not count as a change.
   *
   * You may write an object that you reached through a pointer, even if its file is not among the inputs.
   *
   * For a MonoBehaviour, an empty `$unparsed` drops those bytes. Changing `m_Script` does not change the object's
   * layout, so add a new object to use another script. A `[SerializeReference]` class that is new to the file is added
   * to it, if a loaded file, `typeTrees` or `assemblies` describes the class.
   *
   * @throws `INVALID_VALUE` if a field is missing, unknown or out of range. The message gives the field's path, and the
   * object stays as it was.
   * @throws `NO_LAYOUT` if the layout of the object, or of a `[SerializeReference]` class in the value, is unknown.
   *
   * @example
   * text.write({ ...text.read(), m_Script: "hello" });
   */
  write(value: Value | Fields): void;
  /** Replaces the object's bytes with a copy of `bytes`. They are not checked against any layout. */
  writeRaw(bytes: Uint8Array): void;
  /**
   * Removes the object from its file, and from the container paths and preload lists of its bundle or player. Other
   * pointers to it stay, and resolve to `undefined`. Arrays that `env.objects` and `file.objects` returned earlier do
   * not change, so you may remove objects in a loop over one.
   */
  remove(): void;
  /**
   * Returns the layout that {@link UnityObject.read} uses: the name and type of every field.
   *
   * @throws `NO_LAYOUT` if no layout is known for the class.
   */
  typeTree(): TypeTreeNode;
  /**
   * Lists the object's pointers that are not null, in the order of its fields. Pointers in `$unparsed` bytes cannot be
   * found, and a warning says so.
   *
   * @throws `NO_LAYOUT` or `LAYOUT_MISMATCH`, as {@link UnityObject.read} does.
   */
  references(): Reference[];
  /**
   * Returns the object that a pointer in this object leads to, and opens the target's file if necessary. The result is
   * `undefined` if the pointer is null or the target is not found. A missing file also adds a warning, unless it is one
   * of Unity's built-in resources.
   *
   * @throws `INVALID_ARGUMENT` if `pointer` is not a pointer.
   *
   * @example
   * const shader = material.resolve(material.read().m_Shader);
   */
  resolve<Class extends string>(pointer: PPtr<Class>): ObjectOf<Class> | undefined;
  /** Follows a pointer whose class is not known, or a pointer of a YAML file. */
  resolve(pointer: PPtr | YamlPointer): UnityObject | undefined;
}

/**
 * A file that holds {@link UnityObject | objects}. It is either a SerializedFile, which is Unity's binary format, or a
 * YAML file of a project. A bundle is an archive around such files, so `env.files` lists the files inside it.
 *
 * @example
 * for (const file of env.files) console.log(file.path, file.unityVersion, file.objects.length);
 */
export interface UnityFile {
  /** The name by which other files refer to this one, such as `level0` or `CAB-4f2a…`. */
  readonly name: string;
  /** The path from the loaded input through folders and archives, joined by `/`, such as `ui.bundle/CAB-4f2a…`. */
  readonly path: string;
  /**
   * The engine version that wrote the file, such as `2022.3.10f1`. It is `undefined` if the version was stripped, and
   * neither the `unityVersion` option nor anything else that is loaded supplies it.
   */
  readonly unityVersion: string | undefined;
  /**
   * The platform that the file was built for, as Unity's `BuildTarget` number. For example, 13 is Android, 19 is 64-bit
   * Windows and 20 is WebGL. The Editor's own files have -2.
   */
  readonly platform: number;
  /** The byte order of the objects' data. Files for some older consoles are big-endian. */
  readonly littleEndian: boolean;
  /** Is `true` for a Unity YAML file, whose objects are text and have no stored type trees. */
  readonly isText?: boolean;
  /** The paths of the other files that this file's pointers lead to. A {@link PPtr.m_FileID} of n means entry n - 1. */
  readonly externals: readonly string[];
  /** The file's objects. Adding or removing an object does not change an array that you already hold. */
  readonly objects: readonly UnityObject[];
  /** The limits that the file was loaded with. They also apply to everything that is decoded from it. */
  readonly limits: Readonly<Limits>;
  /**
   * Opens a `.resS` or `.resource` file, in which Unity keeps large data such as pixels and sound. Only the file name
   * in `path` counts, in any letter case. The search starts in this file's own bundle or folder.
   *
   * @throws `NOT_FOUND` if the resource file is missing.
   *
   * @example
   * const { path, offset, size } = texture.read().m_StreamData;
   * const pixels = texture.file.openResource(path).read(Number(offset), size);
   */
  openResource(path: string): ByteSource;
  /**
   * Adds an object of the class that `type` names, and returns it. In a binary file, the fields that `value` leaves out
   * are zero or empty, at any depth. A MonoBehaviour needs an `m_Script` that points to its MonoScript. If the call
   * fails, nothing is added.
   *
   * If the file has no object of the class yet, the type is taken from a loaded file of the same Unity version, from
   * `typeTrees`, or from the built-in layouts. You get a warning if the type's hash may differ from the game's, as in
   * Tuanjie or a very new release. A script's fields come from a loaded file that has them, or from the game's code.
   * In a file without type trees, you may instead give them as bytes in `$unparsed`.
   *
   * @throws `INVALID_ARGUMENT` if the class is unknown, or the path id is 0, too large or in use.
   * @throws `INVALID_VALUE` if `value` does not fit the layout, and `NO_LAYOUT` if no layout is known.
   * @throws `NOT_FOUND` if `containerPath` is given, but no AssetBundle or ResourceManager is loaded to hold it.
   *
   * @example
   * file.addObject("TextAsset", { m_Name: "notes", m_Script: "hello" }, { containerPath: "assets/notes.txt" });
   */
  addObject<Class extends string>(type: Class, value?: Fields, options?: AddObjectOptions): ObjectOf<Class>;
  /** Adds an object whose class is not known when compiling. */
  addObject(type: string, value?: Fields, options?: AddObjectOptions): UnityObject;
  /**
   * Returns a pointer to `object` for use in this file. If the object is in another file, that file is added to
   * {@link UnityFile.externals}. You must see to it that the game has loaded the other bundle before it follows the
   * pointer.
   *
   * @throws `INVALID_ARGUMENT` if the object was removed or belongs to another environment.
   * @throws `AMBIGUOUS` if the name of the object's file would lead to a different file.
   * @throws `UNSUPPORTED` if this is a binary file of the Editor, and the GUID of the object's file is unknown.
   *
   * @example
   * const [shader] = env.ofType("Shader");
   * material.write({ ...material.read(), m_Shader: material.file.pointerTo(shader) });
   */
  pointerTo(object: UnityObject<unknown>): PPtr | YamlPointer;
}

/**
 * The options of {@link UnityFile.addObject}.
 *
 * @example
 * file.addObject("TextAsset", { m_Name: "notes" }, { pathId: 1000n, containerPath: "assets/notes.txt" });
 */
export interface AddObjectOptions {
  /** The id of the new object. The default is one more than the highest id that the file has had. */
  pathId?: bigint | number;
  /**
   * The path by which the game can load the object. By default the object has none. The path is entered in the bundle's
   * AssetBundle or the player's ResourceManager, in lower case unless the other paths there have capitals. The
   * ResourceManager is in `globalgamemanagers`, so that file must be loaded.
   *
   * The asset's preload list is made at this moment, so add the asset's parts first. The list has the objects that the
   * value reaches within its file, and the pointers that lead out of the file. An Addressables catalog gets no new key.
   */
  containerPath?: string;
}
