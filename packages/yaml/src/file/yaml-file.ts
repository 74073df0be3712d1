import {
  type AddObjectOptions,
  type ByteSource,
  checkLimit,
  classIdOf,
  type Fields,
  type Limits,
  lineAt,
  locateError,
  type ObjectOf,
  type OptionNames,
  referenceKind,
  resolveLimits,
  textEncodingOf,
  UnityError,
  type UnityFile,
  type UnityObject,
  warnOfUnknownOptions,
  type YamlPointer,
} from "@unity-asset-kit/core";
import { type Document, splitDocuments } from "../documents";
import { Emitter, isMapping, type Style, styleOf } from "../emitter";
import { decodeFile, type Encoding, encodeFile } from "../file-text";
import type { YamlHost } from "./yaml-host";
import { YamlObject } from "./yaml-object";

/**
 * The options of {@link parseYaml}, {@link createYaml} and {@link createMeta}.
 *
 * @example
 * parseYaml(bytes, { name: "Main.unity", limits: { depth: 32 } });
 */
export interface YamlOptions {
  /** The file's name in error messages and in the keys of its objects. The default is `YAML`. */
  name?: string;
  /** The GUID in the file's `.meta` file. {@link YamlFile.pointerTo} needs it to point into this file from another. */
  guid?: string;
  /**
   * Overrides of the default limits. `objects`, `arrayLength` and `depth` apply, and the depth is never more than 500.
   */
  limits?: Partial<Limits>;
}

export const YAML_OPTIONS: OptionNames<YamlOptions> = { name: true, guid: true, limits: true };

/** Unity's `BuildTarget.NoTarget`, which the Editor's own files have. */
const NO_TARGET = -2;

/**
 * A scene, prefab, asset or `.meta` file in Unity's text format. Get one from {@link parseYaml}, {@link createYaml} or
 * {@link createMeta}. An edit rewrites only the values that changed, and all other text stays as it was.
 *
 * @example
 * const scene = parseYaml(await readFile("Main.unity"));
 * for (const light of scene.objects.filter(({ type }) => type === "Light")) {
 *   light.write({ ...light.read(), m_Intensity: 2 });
 * }
 * await writeFile("Main.unity", scene.toBytes());
 */
export class YamlFile implements UnityFile {
  readonly name: string;
  /** The file's own GUID in lower case, if {@link YamlOptions.guid} gave it. */
  readonly guid: string | undefined;
  readonly limits: Readonly<Limits>;
  /** Always -2, which is Unity's `BuildTarget.NoTarget`. */
  readonly platform: number = NO_TARGET;
  /** Always `true`. Text has no byte order, but the hex data in it is little-endian. */
  readonly littleEndian: boolean = true;
  /** Always empty, because a text file refers to other files by GUID. */
  readonly externals: readonly string[] = [];
  /** @internal */
  readonly isText = true;
  /** @internal */
  readonly host: YamlHost;
  private readonly source: string;
  private readonly encoding: Encoding;
  private readonly preamble: string;
  private readonly byId = new Map<bigint, YamlObject>();
  private listed: readonly YamlObject[] | undefined;
  private knownStyle: Style | undefined;
  private highestId = 0n;
  private entered = 0;
  private edited = false;

  /** @internal */
  constructor(input: string | Uint8Array, options: YamlOptions = {}, host: YamlHost = {}) {
    this.name = options.name ?? "YAML";
    this.guid = options.guid?.toLowerCase();
    this.limits = resolveLimits(options.limits);
    this.host = host;
    try {
      this.encoding = typeof input === "string" ? "utf-8" : textEncodingOf(input);
      this.source = typeof input === "string" ? input : decodeFile(input);
      const { preamble, documents } = splitDocuments(this.source, this.limits);
      this.preamble = preamble;
      for (const document of documents) this.enter(new YamlObject(this, document, this.entered++));
    } catch (error) {
      throw locateError(error, this.path);
    }
  }

  get path(): string {
    return this.host.path ?? this.name;
  }

  get unityVersion(): string | undefined {
    return this.host.unityVersion;
  }

  /** The objects in the order of the text. A `.meta` file has one object, with the type `Meta` and the id 0. */
  get objects(): readonly YamlObject[] {
    this.listed ??= [...this.byId.values()].sort((a, b) => a.position - b.position);
    return this.listed;
  }

  /** Whether the file was edited since it was opened. Writing an equal value does not count as an edit. */
  get changed(): boolean {
    return this.edited;
  }

  /** Returns the object with this `fileID`, or `undefined` if the file has none. */
  object(pathId: bigint | number): YamlObject | undefined {
    return this.byId.get(Number.isInteger(pathId) ? BigInt(pathId) : (pathId as bigint));
  }

  /**
   * Returns the file's bytes with the encoding (UTF-8 or UTF-16), byte-order mark and line endings that it came with.
   * If nothing was changed, they equal the bytes that were opened.
   */
  toBytes(): Uint8Array {
    return encodeFile(this.toString(), this.encoding);
  }

  /** Returns the file's text with all edits. {@link YamlFile.toBytes} gives it in the original encoding. */
  toString(): string {
    if (!this.edited) return this.source;
    const parts = [this.preamble, ...this.objects.map((object) => object.document.text)];
    const isOpen = (part: string, i: number): boolean =>
      i < parts.length - 1 && !/^\ufeff*$/.test(part) && !part.endsWith("\n");
    return parts.map((part, i) => (isOpen(part, i) ? part + this.style.eol : part)).join("");
  }

  /** Always throws `NOT_FOUND`, because a text file has no `.resS` or `.resource` files. */
  openResource(path: string): ByteSource {
    throw new UnityError("NOT_FOUND", `${this.path}: a text file has no resource files, so ${path} cannot be opened`);
  }

  /**
   * Appends an object of the class `type`, and returns it. The object has exactly the fields in `value`. Unlike in a
   * binary file, missing fields are not filled in.
   *
   * @throws `INVALID_ARGUMENT` if the class is unknown, the id is 0 or taken, `containerPath` is given, or this is a
   * `.meta` file.
   * @throws `INVALID_VALUE` if a field has a value that cannot be written, such as `null`.
   */
  addObject<Class extends string>(
    type: Class,
    value?: Fields,
    options?: AddYamlObjectOptions,
  ): YamlObject & ObjectOf<Class>;
  addObject(type: string, value?: Fields, options?: AddYamlObjectOptions): YamlObject;
  addObject(type: string, value: Fields = {}, options: AddYamlObjectOptions = {}): YamlObject {
    warnOfUnknownOptions("addObject", options, ADD_YAML_OBJECT_OPTIONS);
    this.host.checkOpen?.();
    let document: Document;
    try {
      document = this.newDocument(type, value, options);
    } catch (error) {
      throw locateError(error, this.path);
    }
    const object = new YamlObject(this, document, this.entered++);
    this.addOrRemove(object, () => this.enter(object));
    return object;
  }

  /**
   * Returns the reference that leads from this file to an object. It is `{ fileID }` for an object of this file, and `{
   * fileID, guid, type }` for an object of another.
   *
   * @throws `NOT_FOUND` if the GUID of the other file is not known.
   */
  pointerTo(object: UnityObject<unknown>): YamlPointer {
    const { file, pathId } = object;
    if (file === this) return { fileID: pathId };
    const guid = this.host.guidOf?.(file) ?? (file instanceof YamlFile ? file.guid : undefined);
    if (guid) return { fileID: pathId, guid, type: referenceKind(file.name, this.unityVersion) };
    throw new UnityError("NOT_FOUND", `${file.path} has no GUID. Load it with its .meta file, or give the guid option`);
  }

  /** @internal */
  get style(): Style {
    this.knownStyle ??= styleOf(this.source);
    return this.knownStyle;
  }

  /** @internal */
  linesBefore(offset: number): number {
    return lineAt(this.source, offset) - 1;
  }

  /** @internal */
  setText(object: YamlObject, text: string): void {
    const { document } = object;
    this.host.edits?.beforeWrite(object, () => {
      const [before, restore] = [document.text, this.snapshot()];
      return () => {
        document.text = before;
        restore();
      };
    });
    this.edited = true;
    document.text = text;
    this.host.edits?.noteWrite(object);
  }

  /** @internal */
  forget(object: YamlObject): void {
    if (!object.document.hasHeader)
      throw new UnityError("UNSUPPORTED", `${this.path}: its only object cannot be removed`);
    this.addOrRemove(object, () => {
      this.byId.delete(object.pathId);
      this.listed = undefined;
    });
  }

  private addOrRemove(object: YamlObject, edit: () => void): void {
    const snapshot = (): (() => void) => {
      const [present, restore] = [this.byId.get(object.pathId), this.snapshot()];
      return () => {
        if (present) this.byId.set(object.pathId, present);
        else this.byId.delete(object.pathId);
        this.listed = undefined;
        restore();
      };
    };
    if (this.host.edits) this.host.edits.addOrRemove(object, snapshot, edit);
    else edit();
    this.edited = true;
  }

  /** Returns a function that restores the file's own state, apart from its objects. */
  private snapshot(): () => void {
    const { edited, highestId } = this;
    return () => Object.assign(this, { edited, highestId });
  }

  private enter(object: YamlObject): void {
    this.byId.set(object.pathId, object);
    this.listed = undefined;
    // Unity gives SceneRoots the highest possible id, so new ids cannot count up from there.
    if (object.pathId > this.highestId && object.pathId < 2n ** 63n - 2n ** 32n) this.highestId = object.pathId;
  }

  private newDocument(type: string, value: Fields, options: AddYamlObjectOptions): Document {
    const refuse = (cause: string): UnityError => new UnityError("INVALID_ARGUMENT", cause);
    const classId = classIdOf(type);
    const { pathId: chosen = this.highestId + 1n, stripped = false } = options;
    if (this.object(0n)?.document.hasHeader === false)
      throw refuse("a .meta file holds one object. Add the fields to that object with write");
    if (classId === undefined) throw refuse(`"${type}" is not a Unity class`);
    if (options.containerPath !== undefined)
      throw refuse("containerPath cannot be set in a text file, where it is always the path of the file");
    const pathId = typeof chosen === "bigint" || Number.isSafeInteger(chosen) ? BigInt(chosen) : 0n;
    if (pathId === 0n || BigInt.asIntN(64, pathId) !== pathId)
      throw refuse(`pathId must be a 64-bit id other than 0, not ${chosen}`);
    if (this.byId.has(pathId)) throw refuse(`the file already has an object with the id ${pathId}`);
    if (!isMapping(value)) throw refuse("the value must be an object with fields");
    checkLimit(this.limits, "objects", this.byId.size + 1, "the object count");
    const { eol } = this.style;
    const body = new Emitter(this.style, this.limits).field({ [type]: value }, type, 0);
    const text = `--- !u!${classId} &${pathId}${stripped ? " stripped" : ""}${eol}${body}${eol}`;
    return { text, offset: 0, hasHeader: true, classId, pathId, stripped };
  }
}

/**
 * The options of {@link YamlFile.addObject}. A text file does not take `containerPath`.
 *
 * @example
 * const scene = parseYaml(await readFile("Main.unity"));
 * const [instance] = scene.objects.filter(({ type }) => type === "PrefabInstance");
 * scene.addObject("Transform", { m_PrefabInstance: scene.pointerTo(instance) }, { stripped: true });
 */
export interface AddYamlObjectOptions extends AddObjectOptions {
  /** Marks the object as a stand-in for an object of a prefab instance. The default is `false`. */
  stripped?: boolean;
}

export const ADD_YAML_OBJECT_OPTIONS: OptionNames<AddYamlObjectOptions> = {
  pathId: true,
  containerPath: true,
  stripped: true,
};
