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
 * How a text file is opened.
 *
 * @example
 * parseYaml(bytes, { name: "Main.unity", limits: { depth: 32 } });
 */
export interface YamlOptions {
  /** What errors and keys call the file. */
  name?: string;
  /** The GUID in its `.meta` file, which `pointerTo` needs to point to it from another file. */
  guid?: string;
  limits?: Partial<Limits>;
}

export const YAML_OPTIONS: OptionNames<YamlOptions> = { name: true, guid: true, limits: true };

/** Unity's `BuildTarget.NoTarget`, which the Editor's own files have. */
const NO_TARGET = -2;

/**
 * A scene, prefab, asset or `.meta` file in Unity's text format.
 *
 * @example
 * const scene: YamlFile = parseYaml(await readFile("Main.unity"));
 * await writeFile("Main.unity", scene.toBytes());
 */
export class YamlFile implements UnityFile {
  readonly name: string;
  readonly guid: string | undefined;
  readonly limits: Readonly<Limits>;
  readonly platform: number = NO_TARGET;
  readonly littleEndian: boolean = true;
  /** Always empty: text names other files by GUID. */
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

  /** In the order of the text. */
  get objects(): readonly YamlObject[] {
    this.listed ??= [...this.byId.values()].sort((a, b) => a.position - b.position);
    return this.listed;
  }

  /** Whether anything was changed since it was opened. Writing an equal value is no change. */
  get changed(): boolean {
    return this.edited;
  }

  /** The object with this file id. */
  object(pathId: bigint | number): YamlObject | undefined {
    return this.byId.get(Number.isInteger(pathId) ? BigInt(pathId) : (pathId as bigint));
  }

  /** The file in the encoding that it came in; the very same bytes if nothing was changed. */
  toBytes(): Uint8Array {
    return encodeFile(this.toString(), this.encoding);
  }

  toString(): string {
    if (!this.edited) return this.source;
    const parts = [this.preamble, ...this.objects.map((object) => object.document.text)];
    const isOpen = (part: string, i: number): boolean =>
      i < parts.length - 1 && !/^\ufeff*$/.test(part) && !part.endsWith("\n");
    return parts.map((part, i) => (isOpen(part, i) ? part + this.style.eol : part)).join("");
  }

  openResource(path: string): ByteSource {
    throw new UnityError("NOT_FOUND", `${this.path}: a text file has no resource files, so ${path} cannot be opened`);
  }

  /** Appends a document with exactly these fields. With `stripped` it stands in for an object of a prefab instance. */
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

  pointerTo(object: UnityObject<unknown>): YamlPointer {
    const { file, pathId } = object;
    if (file === this) return { fileID: pathId };
    const guid = this.host.guidOf?.(file) ?? (file instanceof YamlFile ? file.guid : undefined);
    if (guid) return { fileID: pathId, guid, type: referenceKind(file.name, this.unityVersion) };
    throw new UnityError("NOT_FOUND", `${file.path} has no GUID; load it with its .meta file, or give the guid option`);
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

  /** Gives the step that puts back what the file knows besides its objects. */
  private snapshot(): () => void {
    const { edited, highestId } = this;
    return () => Object.assign(this, { edited, highestId });
  }

  private enter(object: YamlObject): void {
    this.byId.set(object.pathId, object);
    this.listed = undefined;
    // Unity gives SceneRoots the highest id that there is.
    if (object.pathId > this.highestId && object.pathId < 2n ** 63n - 2n ** 32n) this.highestId = object.pathId;
  }

  private newDocument(type: string, value: Fields, options: AddYamlObjectOptions): Document {
    const refuse = (cause: string): UnityError => new UnityError("INVALID_ARGUMENT", cause);
    const classId = classIdOf(type);
    const { pathId: chosen = this.highestId + 1n, stripped = false } = options;
    if (this.object(0n)?.document.hasHeader === false) throw refuse("a .meta file holds one object; write to that");
    if (classId === undefined) throw refuse(`"${type}" is no Unity class`);
    if (options.containerPath !== undefined)
      throw refuse("an object in a text file has its file's path as containerPath");
    const pathId = typeof chosen === "bigint" || Number.isSafeInteger(chosen) ? BigInt(chosen) : 0n;
    if (pathId === 0n || BigInt.asIntN(64, pathId) !== pathId) throw refuse(`${chosen} is no 64-bit id other than 0`);
    if (this.byId.has(pathId)) throw refuse(`it already has an object with the id ${pathId}`);
    if (!isMapping(value)) throw refuse("the value must be an object with fields");
    checkLimit(this.limits, "objects", this.byId.size + 1, "the object count");
    const { eol } = this.style;
    const body = new Emitter(this.style, this.limits).field({ [type]: value }, type, 0);
    const text = `--- !u!${classId} &${pathId}${stripped ? " stripped" : ""}${eol}${body}${eol}`;
    return { text, offset: 0, hasHeader: true, classId, pathId, stripped };
  }
}

/**
 * Where and how `YamlFile.addObject` adds an object.
 *
 * @example
 * scene.addObject("Transform", { m_PrefabInstance: scene.pointerTo(instance) }, { stripped: true });
 */
export interface AddYamlObjectOptions extends AddObjectOptions {
  /** Marks it as a stand-in for an object of a prefab instance. */
  stripped?: boolean;
}

export const ADD_YAML_OBJECT_OPTIONS: OptionNames<AddYamlObjectOptions> = {
  pathId: true,
  containerPath: true,
  stripped: true,
};
