import {
  type Fields,
  type ObjectOf,
  UnityError,
  type UnityFile,
  type UnityObject,
  unknownOptions,
  type Warning,
} from "@unity-asset-kit/core";
import type { Addresses } from "./addresses/types";
import type { Container } from "./container/container-index";
import type { EditLog } from "./edit-log";
import type { FileNode } from "./files/file-node";
import type { Input } from "./input/input";
import { loadInputs } from "./load-inputs";
import type { LoadOptions } from "./options";
import { Parts } from "./parts";
import type { ProjectAssets } from "./projects/project";
import { Lookup } from "./query/lookup";
import { filterObjects, isOfType, QUERY_OPTIONS, type Query, toPathId } from "./query/query";
import type { SaveOptions, SaveResult, SaveToMemoryOptions, SaveToMemoryResult } from "./save/options";

/**
 * A set of loaded Unity files whose objects can refer to each other. Most programs start here.
 *
 * Open a game, a bundle or a project with {@link Environment.load}. Pick objects with {@link Environment.find},
 * {@link Environment.ofType} or {@link Environment.container}, and read or change them with {@link UnityObject.read}
 * and {@link UnityObject.write}. Edits stay in memory until you call {@link Environment.save}.
 *
 * Loading and saving are asynchronous. Finding, reading and writing objects are synchronous.
 *
 * @example
 * const env = await Environment.load("Game_Data");
 * for (const text of env.find({ type: "TextAsset", name: "credits*" })) {
 *   text.write({ ...text.read(), m_Script: "Made by us" });
 * }
 * await env.save({ outDir: "patched" });
 * env.close();
 */
export class Environment {
  readonly #parts: Parts;
  readonly #lookup: Lookup;

  private constructor(options: LoadOptions) {
    this.#parts = new Parts(options, loadInputs);
    this.#lookup = new Lookup(this.#parts.files, this.#parts.context.derived);
  }

  /**
   * Opens files and folders. The kind of each file is recognised by its content, and archives such as bundles, APKs and
   * WebGL data files are opened too. Only the tables of contents are read now, so files on disk stay open until
   * {@link Environment.close}.
   *
   * A single file that is broken or is not a Unity file is an error. Among several files it adds an entry to
   * {@link Environment.warnings} instead, unless none of them can be used. In a folder or a zip file, broken files are
   * warnings too, and files of other programs are skipped.
   *
   * @param inputs One or more paths, URLs or file contents. See {@link Input}.
   * @param options These also apply to files that are added later.
   * @throws {@link UnityError} `NOT_FOUND` if a path does not exist, and `IO` if the disk or a server fails.
   * @throws {@link UnityError} `NOT_UNITY`, `CORRUPT`, `TRUNCATED`, `UNSUPPORTED` or `LIMIT` if the input cannot be
   * opened.
   * @throws {@link UnityError} `ENCRYPTED` or `WRONG_KEY` if a bundle needs {@link LoadOptions.decryptKey}.
   * @throws {@link UnityError} `INVALID_ARGUMENT` if an input or an option has a wrong value.
   *
   * @example
   * const game = await Environment.load("Game_Data");
   * const bundles = await Environment.load(["ui.bundle", "shared.bundle"], { strict: true });
   * const remote = await Environment.load(new URL("https://cdn.example.com/ui.bundle"));
   */
  static async load(inputs: Input | readonly Input[], options: LoadOptions = {}): Promise<Environment> {
    const env = new Environment(options);
    try {
      await env.add(inputs);
    } catch (error) {
      env.close();
      throw error;
    }
    return env;
  }

  /**
   * Opens more files, with the options that were given to {@link Environment.load}. It fails with the same errors as
   * `load`, and then adds nothing.
   *
   * @example
   * await env.add(["dlc/maps.bundle", "dlc/music.bundle"]);
   */
  async add(inputs: Input | readonly Input[]): Promise<void> {
    this.#parts.context.checkOpen();
    await loadInputs(this.#parts, Array.isArray(inputs) ? inputs : [inputs as Input]);
  }

  /**
   * Every object of {@link Environment.files}, file by file and in stored order. The array that you get never changes,
   * so a loop over it may add and remove objects.
   */
  get objects(): readonly UnityObject[] {
    return this.#lookup.objects;
  }

  /**
   * The files that hold objects, which are the SerializedFiles and YAML files of the inputs. A dependency that was
   * opened only to resolve a pointer is not listed.
   */
  get files(): readonly UnityFile[] {
    return this.#parts.files.listed;
  }

  /** The Unity files that were given or found in folders. Each is the root of a tree of archives and their members. */
  get inputs(): readonly FileNode[] {
    return this.#parts.files.inputs;
  }

  /**
   * The problems that did not stop the work, each listed once. Reading objects can add more, so check this list after
   * your work as well as after loading.
   *
   * @example
   * for (const { code, message } of env.warnings) console.warn(code, message);
   */
  get warnings(): readonly Warning[] {
    return this.#parts.context.warnings.list;
  }

  /** Finds assets by the path that the game loads them by, such as `assets/ui/logo.png`. */
  get container(): Container {
    return this.#parts.container;
  }

  /** Finds assets by their Addressables address. It has entries only if a catalog is among the inputs. */
  get addresses(): Addresses {
    return this.#parts.addresses;
  }

  /**
   * Downloads remote objects, their streamed data and everything that they point to. Await it before a synchronous read
   * or decoder where the thread cannot wait for a server, as in a browser's page. For local files it does nothing.
   *
   * @param objects If you leave this out, every remote file is downloaded whole.
   * @throws {@link UnityError} `IO` if a download fails.
   *
   * @example
   * await env.prefetch(env.find({ type: "AudioClip" }));
   */
  async prefetch(objects?: Iterable<UnityObject>): Promise<void> {
    this.#parts.context.checkOpen();
    if (objects !== undefined && !(Symbol.iterator in Object(objects))) {
      throw new UnityError("INVALID_ARGUMENT", "prefetch takes a list of objects");
    }
    await this.#parts.prefetch(objects);
  }

  /** Finds the assets of a Unity project by GUID or by path. It is empty for a built game. */
  get assets(): ProjectAssets {
    return this.#parts.projects.assets;
  }

  /**
   * The objects of the given classes. In TypeScript, `read()` then has the fields of those classes. Names must be
   * exact, but a class is also found by the name that older versions of Unity gave it. For wildcards, use
   * {@link Environment.find}.
   *
   * @example
   * for (const texture of env.ofType("Texture2D")) console.log(texture.name, texture.read().m_Width);
   */
  ofType<Class extends string>(...types: Class[]): ObjectOf<Class>[];
  ofType(...types: string[]): UnityObject[] {
    return this.objects.filter((object) => types.some((type) => isOfType(object, type)));
  }

  /**
   * The objects that match every field of a {@link Query}. If nothing matches, the array is empty.
   *
   * @throws {@link UnityError} `INVALID_ARGUMENT` if the query has an unknown field or a malformed value.
   * @throws {@link UnityError} `AMBIGUOUS` if a `key` fits several files.
   * @throws {@link UnityError} `NOT_FOUND` if the query has an `address` or a `label` and no catalog is loaded.
   *
   * @example
   * const icons = env.find({ type: "Sprite", name: "icon_*" });
   * const hidden = env.find({ type: "GameObject", where: { m_IsActive: false } });
   */
  find(query: Query): UnityObject[];
  /**
   * Finds objects in the same way, and gives their values a type of your own. The type is not checked against the data.
   *
   * @example
   * for (const player of env.find<{ lives: number }>({ script: "Player" })) console.log(player.read().lives);
   */
  find<Value extends Fields>(query: Query): UnityObject<Value>[];
  find(query: Query): UnityObject[] {
    const [unknown] = unknownOptions("find", query, QUERY_OPTIONS);
    if (unknown) throw new UnityError(unknown.code, unknown.message);
    const onFault = (error: UnityError): void => this.#parts.context.tolerate(error);
    const { address, label, key } = query;
    // Addresses are resolved first, because that may open bundles and so add to `this.objects`.
    const addressed = (address ?? label) === undefined ? undefined : this.#parts.addresses.objects({ address, label });
    if (key === undefined) return filterObjects(addressed ? [...addressed] : this.objects, query, onFault);
    const keyed = [...new Set([key].flat().flatMap((one) => this.byKey(one) ?? []))];
    return filterObjects(addressed ? keyed.filter((object) => addressed.has(object)) : keyed, query, onFault);
  }

  /**
   * The object with a path id, or `undefined` if there is none. A path id is unique only within one file.
   *
   * @param pathId Give a large id as a bigint or a string, because a number cannot hold it exactly.
   * @param file The file to look in: a {@link UnityFile}, its name or path, or the path of a bundle that holds it. By
   * default all files are searched.
   * @throws {@link UnityError} `AMBIGUOUS` if several files have the id, and `INVALID_ARGUMENT` if it is not an
   * integer.
   *
   * @example
   * const camera = env.object(42, "level0");
   */
  object(pathId: bigint | number | string, file?: UnityFile | string): UnityObject | undefined {
    return this.#lookup.object(toPathId(pathId), file);
  }

  /**
   * The object with a {@link UnityObject.key}, or `undefined` if there is none. The key may have more or fewer folders
   * at its start, so a key from a whole game also works when only one of its bundles is loaded.
   *
   * @throws {@link UnityError} `AMBIGUOUS` if the key fits several files, and `INVALID_ARGUMENT` if it is malformed.
   *
   * @example
   * const camera = env.byKey("level0#42");
   */
  byKey(key: string): UnityObject | undefined {
    return this.#lookup.byKey(key);
  }

  /**
   * Makes several edits as one. It runs `action`, which may be async, and returns its result. If `action` throws or
   * rejects, every write, addition and removal that was made while it ran is undone, and the error is passed on.
   * Removed objects come back as the same objects.
   *
   * Transactions may be nested, and an inner one that fails undoes only its own edits. Loading and saving are not
   * undone. A transaction cannot tell which code made an edit, so do not edit from elsewhere while an async one is
   * waiting. For undo and redo, see {@link EditHistory}.
   *
   * If you save inside a transaction that then fails, the next save writes those files again, without the undone edits.
   *
   * @throws {@link UnityError} `INVALID_ARGUMENT` if an async transaction ends while a later one is still running. Both
   * are then undone.
   *
   * @example
   * await env.transaction(async () => {
   *   for (const text of env.ofType("TextAsset")) {
   *     text.write({ ...text.read(), m_Script: await readFile(`${text.name}.txt`, "utf8") });
   *   }
   * });
   */
  transaction<Result>(action: () => Result): Result {
    this.#parts.context.checkOpen();
    if (typeof action !== "function") throw new UnityError("INVALID_ARGUMENT", "transaction takes a function");
    return this.#parts.edits.transaction(action);
  }

  /** @internal */
  get editLog(): EditLog {
    this.#parts.context.checkOpen();
    return this.#parts.edits;
  }

  /**
   * Writes the changed files to disk, together with the bundles and archives around them. Addressables catalogs among
   * the inputs or under {@link LoadOptions.root} get the new CRCs and sizes of changed bundles. If the save fails or is
   * aborted, no file changes.
   *
   * The environment and its objects stay usable, and each save holds every edit since loading. Show the result's
   * {@link SaveResult.notices} to your user, because some of them say that the game may not load the files yet.
   *
   * @throws {@link UnityError} `INVALID_ARGUMENT` unless exactly one of `outDir` and `inPlace` is given, or if
   * `inPlace` is used on a file that was not loaded from disk.
   * @throws {@link UnityError} `UNSAFE_PATH` if `outDir` would overwrite an input, and `AMBIGUOUS` if two files would
   * get the same path.
   * @throws {@link UnityError} `IO` if writing fails, if an input changed on disk after loading, or if an interrupted
   * save needs {@link finishSave} first.
   * @throws {@link UnityError} `UNSUPPORTED` in a browser. Use {@link Environment.saveToMemory} there.
   *
   * @example
   * const { files, notices } = await env.save({ outDir: "patched" });
   * for (const { path } of files) console.log("wrote", path);
   * for (const { message } of notices) console.log(message);
   */
  async save(options: SaveOptions): Promise<SaveResult> {
    return (await import("./save/save")).save(this.#parts, options ?? {});
  }

  /**
   * Returns the changed files as bytes, instead of writing them as {@link Environment.save} does. It works in a
   * browser.
   *
   * @throws {@link UnityError} `AMBIGUOUS` if two changed files would get the same name.
   *
   * @example
   * const { files } = await env.saveToMemory();
   * for (const { name, data } of files) console.log(name, data.length);
   */
  async saveToMemory(options: SaveToMemoryOptions = {}): Promise<SaveToMemoryResult> {
    return (await import("./save/save")).saveToMemory(this.#parts, options);
  }

  /**
   * Closes the files, stops downloads and frees the caches. Unsaved edits are lost. Reading or saving afterwards throws
   * a {@link UnityError} with the code `CLOSED`.
   */
  close(): void {
    this.#parts.close();
  }

  /** Calls {@link Environment.close} at the end of a `using` block. */
  [Symbol.dispose](): void {
    this.close();
  }
}
