import { rewriteSerializedFile, type SerializedFile, Since } from "@unity-asset-kit/binary";
import {
  type AddObjectOptions,
  type ByteSource,
  baseName,
  FILE_SET,
  type Fields,
  type FileSet,
  type Limits,
  locateError,
  type OptionNames,
  type Piece,
  type PPtr,
  parseUnityVersion,
  UnityError,
  type UnityObject,
} from "@unity-asset-kit/core";
import { WHERE_TO_LOOK } from "../files/file-finder";
import type { LoadedNode } from "../files/file-node";
import { foreignFileError, isLfsPointer } from "../files/foreign-file";
import type { BinaryFileView } from "../files/loaded-file";
import type { FileLayouts } from "../layouts/file-layouts";
import { addObject } from "./add-object";
import { BinaryObject } from "./binary-object";
import type { FileHost } from "./file-host";
import { FileLinks } from "./file-links";
import { ObjectList } from "./object-list";

const ADD_OBJECT_OPTIONS: OptionNames<AddObjectOptions> = { pathId: true, containerPath: true };

/** The `BuildTarget` of the files that the editor writes for itself. */
const NO_TARGET = -2;

const isData = (node: LoadedNode): boolean => node.kind === "data";

/** A SerializedFile in an environment. */
export class BinaryFile implements BinaryFileView {
  readonly #host: FileHost;
  readonly #node: LoadedNode;
  readonly #source: ByteSource;
  readonly #tables: SerializedFile;
  #list: ObjectList | undefined;
  readonly #links = new FileLinks(this);
  readonly name: string;

  constructor(host: FileHost, node: LoadedNode, source: ByteSource, tables: SerializedFile) {
    this.#host = host;
    this.#node = node;
    this.#source = source;
    this.#tables = tables;
    this.name = baseName(node.name);
  }

  // These fields are behind getters, so that printing an object does not print the whole environment.
  get host(): FileHost {
    return this.#host;
  }

  get [FILE_SET](): FileSet {
    return this.#host;
  }

  get node(): LoadedNode {
    return this.#node;
  }

  get source(): ByteSource {
    return this.#source;
  }

  get tables(): SerializedFile {
    return this.#tables;
  }

  get links(): FileLinks {
    return this.#links;
  }

  get path(): string {
    return this.#node.path;
  }

  get assetPath(): string | undefined {
    return this.#host.projects.assetPathOf(this.#node);
  }

  get unityVersion(): string | undefined {
    return this.layouts.unityVersion;
  }

  get statedVersion(): string | undefined {
    const stated = [
      this.#tables.unityVersion,
      this.#host.context.options.unityVersion,
      this.#node.parent?.unityVersion,
    ];
    return stated.find((version) => parseUnityVersion(version));
  }

  get limits(): Limits {
    return this.#host.context.limits;
  }

  get platform(): number {
    return this.#tables.platform;
  }

  get isEditorFile(): boolean {
    return this.platform === NO_TARGET;
  }

  get littleEndian(): boolean {
    return this.#tables.littleEndian;
  }

  get externals(): readonly string[] {
    return this.#tables.externals.map(({ path }) => path);
  }

  get objects(): readonly BinaryObject[] {
    return this.list.all;
  }

  get tableHolders(): readonly BinaryObject[] {
    return this.list.tableHolders;
  }

  private get list(): ObjectList {
    this.#list ??= new ObjectList(this.#tables.objects.map((entry) => new BinaryObject(this, entry)));
    return this.#list;
  }

  get pathIdBits(): number {
    return this.#tables.format >= Since.widePathIds || this.#tables.bigIds ? 64 : 32;
  }

  get layouts(): FileLayouts {
    return this.#host.layouts.of(this);
  }

  /** The file's current content. Pieces that are ranges refer to `source`. */
  pieces(substitutes?: ReadonlyMap<object, Uint8Array>): Piece[] {
    const objects = this.objects.map((object) => ({
      entry: object.entry,
      data: substitutes?.get(object) ?? object.written,
    }));
    return this.located(() => rewriteSerializedFile(this.#source, this.#tables, objects));
  }

  object(pathId: bigint): BinaryObject | undefined {
    return this.list.get(pathId);
  }

  addObject(type: string, value: Fields = {}, options: AddObjectOptions = {}): BinaryObject {
    this.host.context.warnings.addUnknownOptions("addObject", options, ADD_OBJECT_OPTIONS);
    return this.located(() => addObject(this, type, value, options));
  }

  pointerTo(object: UnityObject<unknown>): PPtr {
    return this.located(() => this.#links.pointerTo(object));
  }

  unusedPathId(): bigint {
    return this.list.unusedPathId(this.pathIdBits);
  }

  insert(object: BinaryObject): void {
    const { list } = this;
    this.#host.edits.addOrRemove(
      object,
      () => list.snapshot(object.pathId),
      () => list.add(object),
    );
  }

  drop(object: BinaryObject): void {
    const { list } = this;
    this.#host.edits.addOrRemove(
      object,
      () => list.snapshot(object.pathId),
      () => list.remove(object),
    );
  }

  openTarget(fileId: number): BinaryFile | undefined {
    return this.#links.openTarget(fileId);
  }

  resolve(pointer: PPtr): BinaryObject | undefined {
    const pathId = BigInt(pointer.m_PathID);
    return pathId === 0n ? undefined : this.#links.target(pointer.m_FileID)?.object(pathId);
  }

  openResource(path: string): ByteSource {
    return this.located(() => {
      const node = this.#host.finder.find(this.#node, path, isData);
      if (node && isLfsPointer(node)) throw foreignFileError(node);
      if (node) return node.open();
      throw new UnityError("NOT_FOUND", `the resource file ${baseName(path)} was not found. ${WHERE_TO_LOOK}`);
    });
  }

  private located<Result>(action: () => Result): Result {
    try {
      this.#host.context.checkOpen();
      return action();
    } catch (error) {
      throw locateError(error, this.path);
    }
  }
}

/** The file of a node, with the methods that edit it. */
export function binaryFileOf(node: LoadedNode | undefined): BinaryFile | undefined {
  return node?.binary instanceof BinaryFile ? node.binary : undefined;
}
