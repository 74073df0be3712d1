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
 * A set of Unity files whose objects can refer to each other.
 *
 * @example
 * const env = await Environment.load("Game_Data");
 * for (const object of env.objects) console.log(object.pathId, object.type, object.name);
 * env.close();
 */
export class Environment {
  readonly #parts: Parts;
  readonly #lookup: Lookup;

  private constructor(options: LoadOptions) {
    this.#parts = new Parts(options, loadInputs);
    this.#lookup = new Lookup(this.#parts.files, this.#parts.context.derived);
  }

  /** Opens files and folders, telling each file's kind by its content. Only their tables are read. */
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

  /** Opens more files, with the options of `load`. If it fails, nothing is added. */
  async add(inputs: Input | readonly Input[]): Promise<void> {
    this.#parts.context.checkOpen();
    await loadInputs(this.#parts, Array.isArray(inputs) ? inputs : [inputs as Input]);
  }

  /** The objects of all `files`, in the order of their tables. */
  get objects(): readonly UnityObject[] {
    return this.#lookup.objects;
  }

  /** The files of the inputs that hold objects. Files opened only to resolve a pointer are not among them. */
  get files(): readonly UnityFile[] {
    return this.#parts.files.listed;
  }

  /** The Unity files that were given or found in folders, each with the files nested in it. */
  get inputs(): readonly FileNode[] {
    return this.#parts.files.inputs;
  }

  /** Faults that did not stop the work. Reading may add to them. */
  get warnings(): readonly Warning[] {
    return this.#parts.context.warnings.list;
  }

  get container(): Container {
    return this.#parts.container;
  }

  /** The addresses of the loaded Addressables catalogs. */
  get addresses(): Addresses {
    return this.#parts.addresses;
  }

  /**
   * Fetches the bytes of remote objects, their streamed data and all that they point to, so that synchronous reads find
   * them. Without `objects` it fetches every remote file whole. For local files it does nothing.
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

  /** The assets of a project, by GUID and by path. Empty for a built game. */
  get assets(): ProjectAssets {
    return this.#parts.projects.assets;
  }

  /** The objects of these classes, typed by their names. */
  ofType<Class extends string>(...types: Class[]): ObjectOf<Class>[];
  ofType(...types: string[]): UnityObject[] {
    return this.objects.filter((object) => types.some((type) => isOfType(object, type)));
  }

  /** The objects that meet a query. A key that `Query` does not have is an `INVALID_ARGUMENT` error. */
  find(query: Query): UnityObject[];
  /**
   * The same objects, typed with the fields that you know them to have. The type is not checked against the data.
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
    // This comes first, because it may open bundles.
    const addressed = (address ?? label) === undefined ? undefined : this.#parts.addresses.objects({ address, label });
    if (key === undefined) return filterObjects(addressed ? [...addressed] : this.objects, query, onFault);
    const keyed = [...new Set([key].flat().flatMap((one) => this.byKey(one) ?? []))];
    return filterObjects(addressed ? keyed.filter((object) => addressed.has(object)) : keyed, query, onFault);
  }

  /** The object with this path id. If several files have one, `file` must say which: a file, or its name or path. */
  object(pathId: bigint | number | string, file?: UnityFile | string): UnityObject | undefined {
    return this.#lookup.object(toPathId(pathId), file);
  }

  /** The object with this `key`. Folders at the start of the key may be left out, as long as one file fits. */
  byKey(key: string): UnityObject | undefined {
    return this.#lookup.byKey(key);
  }

  /**
   * Runs `action` and gives its result. If it throws or rejects, every write, addition and removal that was made
   * while it ran is undone, and the error is passed on. Removed objects come back as the same objects.
   *
   * Transactions may be nested. Loading and saving are not undone. If an async transaction ends while one that began
   * after it is still running, both are undone and fail with `INVALID_ARGUMENT`.
   *
   * @example
   * await env.transaction(async () => {
   *   for (const text of env.ofType("TextAsset")) text.write({ ...text.read(), m_Script: await translate(text) });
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

  /** Writes the changed files, all of them or none. The environment and its objects stay usable. */
  async save(options: SaveOptions): Promise<SaveResult> {
    return (await import("./save/save")).save(this.#parts, options ?? {});
  }

  /** The bytes of the files that `save` would write. It needs no disk. */
  async saveToMemory(options: SaveToMemoryOptions = {}): Promise<SaveToMemoryResult> {
    return (await import("./save/save")).saveToMemory(this.#parts, options);
  }

  /** Closes the files and frees the caches. Reading afterwards is a `CLOSED` error. */
  close(): void {
    this.#parts.close();
  }

  [Symbol.dispose](): void {
    this.close();
  }
}
