import type { ObjectEntry } from "@unity-asset-kit/binary";
import {
  type ByteSource,
  bufferSource,
  className,
  type Fields,
  isPointer,
  type LayoutSource,
  locateError,
  type ManagedType,
  orFault,
  type PPtr,
  type Reference,
  sameBytes,
  sliceSource,
  type TypeTreeNode,
  UnityError,
  type UnityObject,
  unlessFaulty,
} from "@unity-asset-kit/core";
import { isDefaultResources } from "../file-names";
import type { BinaryObjectView } from "../files/loaded-file";
import type { FileLayouts } from "../layouts/file-layouts";
import { MONO_BEHAVIOUR } from "../layouts/layout";
import { warnOfUncheckedWrite } from "../layouts/layout-messages";
import {
  intendedLayout,
  layoutForValue,
  layoutOf,
  nameOf,
  readObject,
  referencesOf,
  scriptPointerOf,
} from "../layouts/object-layout";
import { scriptTypeOf } from "../projects/project";
import type { BinaryFile } from "./binary-file";
import { encodeObject, listReferences } from "./encode-object";
import { engineScript } from "./engine-scripts";
import { managedTypeOf } from "./script-class";
import { leaveContainers } from "./tables/edit-container";
import type { TableDraft } from "./tables/table-draft";

/** Texture2D, Cubemap, Texture3D, Texture2DArray and CubemapArray: a few fields, and then pixels. */
const PIXEL_CLASSES: ReadonlySet<number> = new Set([28, 89, 117, 187, 188]);
/** In a smaller object the arrays are too short to be worth packing. */
const PACKED_SIZE = 4096;
/** Below this size, a second copy of the pixels costs less than reading by range. */
const BULKY_SIZE = 1 << 16;
/** Up to this size, fetching a whole object costs less than fetching only the parts that are needed. */
const SMALL_SIZE = 1 << 12;

/** An object of a SerializedFile: a row of its table, until more is asked for. */
export class BinaryObject implements BinaryObjectView {
  readonly #entry: ObjectEntry;
  #written: Uint8Array | TableDraft | undefined;
  #draft: TableDraft | undefined;
  #isRemoved: boolean;
  #name: string | undefined;
  /** The layouts that gave `#name`. Loading more files replaces them. */
  #namedBy: FileLayouts | undefined;
  readonly pathId: bigint;
  readonly classId: number;
  readonly type: string;
  readonly file: BinaryFile;

  /** With `written` it is a new object, which counts as removed until it is added to its file. */
  constructor(file: BinaryFile, entry: ObjectEntry, written?: Uint8Array) {
    this.#isRemoved = written !== undefined;
    this.#written = written;
    this.#entry = entry;
    this.pathId = entry.pathId;
    this.classId = entry.classId;
    this.type = className(entry.classId);
    this.file = file;
  }

  get entry(): ObjectEntry {
    return this.#entry;
  }

  /** The edited bytes, which replace the stored ones. It is `undefined` if the object was not changed. */
  get written(): Uint8Array | undefined {
    if (this.#written && !ArrayBuffer.isView(this.#written)) this.#written = this.#written.encode();
    return this.#written;
  }

  /**
   * The pending table edits of an object that lists others, such as an AssetBundle. Any other write drops the draft.
   */
  get draft(): TableDraft | undefined {
    return this.#draft;
  }

  set draft(draft: TableDraft | undefined) {
    this.#draft = draft;
  }

  /** Call before its bytes or its draft change, so that a transaction can restore them. */
  beforeWrite(): void {
    this.file.host.edits.beforeWrite(this, () => {
      const { written } = this;
      return () => this.setBytes(written);
    });
  }

  /** Makes the draft the object's content. It is encoded when the bytes are next needed. */
  followDraft(draft: TableDraft): void {
    this.#written = draft;
    this.file.host.edits.noteWrite(this);
  }

  get byteSize(): number {
    return this.written?.length ?? this.#entry.size;
  }

  get key(): string {
    return `${this.file.path}#${this.pathId}`;
  }

  /** A broken object must not stop a listing, so its error is only a warning here. `read` throws it. */
  get name(): string {
    const { layouts, host } = this.file;
    if (this.#namedBy !== layouts) {
      const name = orFault(() => this.located(() => this.storedName(layouts) ?? nameOf(layouts, this)));
      if (name instanceof UnityError) host.context.warnings.add(name);
      else {
        this.#name = name;
        this.#namedBy = layouts;
      }
    }
    return this.#name ?? "";
  }

  get containerPath(): string | undefined {
    return this.file.host.container.pathOf(this);
  }

  get layoutSource(): LayoutSource | undefined {
    const layout = orFault(() => this.located(() => layoutOf(this.file.layouts, this)));
    return layout instanceof UnityError ? undefined : layout.source;
  }

  get script(): ManagedType | undefined {
    return this.located(() => this.scriptClass());
  }

  hasCheckedLayout(): boolean {
    const { layouts } = this.file;
    const { type } = this.#entry;
    if (type.tree() || layouts.ofType(type).length > 0) return false;
    const [first] = layouts.firstOfClass(this.classId);
    return first?.source === "builtin" && !first.scrutiny;
  }

  scriptClass(): ManagedType | undefined {
    if (this.classId !== MONO_BEHAVIOUR) return managedTypeOf(this);
    const { file } = this;
    const { layouts } = file;
    const stored = this.#written ? undefined : file.host.heads.scriptPointer(file.source, this.#entry, layouts);
    const pointer = stored ?? scriptPointerOf(layouts, this);
    if (!pointer) return undefined;
    const found = managedTypeOf(file.resolve(pointer)) ?? scriptTypeOf(file.links.assetAt(pointer.m_FileID));
    if (found || !isDefaultResources(file.tables.externals[pointer.m_FileID - 1]?.path ?? "")) return found;
    return engineScript(pointer.m_PathID, file.unityVersion);
  }

  read(): Fields {
    return this.located(() => {
      const { written, file, entry } = this;
      if (written) return readObject(this.file.layouts, this, written);
      if (this.isBulky()) return readObject(this.file.layouts, this, this.source());
      return file.host.scratch.withRange(file.source, entry.offset, entry.size, (bytes) =>
        readObject(this.file.layouts, this, bytes),
      );
    });
  }

  readDeferringBulk(): Fields {
    return (
      this.located(() =>
        this.isBulky() ? readObject(this.file.layouts, this, this.source(), { deferBulk: true }) : undefined,
      ) ?? this.read()
    );
  }

  readPackingRows(): Fields {
    const { written, file, entry } = this;
    if (written || entry.size < PACKED_SIZE || this.isBulky()) return this.read();
    return this.located(() =>
      file.host.scratch.withRange(file.source, entry.offset, entry.size, (bytes) =>
        readObject(file.layouts, this, bytes, { packRows: true }),
      ),
    );
  }

  raw(): Uint8Array {
    return this.located(() => new Uint8Array(this.sharedBytes()));
  }

  write(value: Fields): void {
    this.located(() => {
      const bytes = orFault(() => this.sharedBytes());
      const previous = bytes instanceof UnityError ? undefined : bytes;
      const { layouts } = this.file;
      const layout = layoutForValue(layouts, intendedLayout(layouts, this), value);
      const encoded = encodeObject(this.classId, layout, value, previous);
      if (!this.replace(encoded.bytes)) return;
      listReferences(this.file, this.#entry.type, encoded);
      if (layout.scrutiny) warnOfUncheckedWrite(layouts, this);
    });
  }

  writeRaw(bytes: Uint8Array): void {
    this.located(() => {
      if (!ArrayBuffer.isView(bytes)) throw new UnityError("INVALID_ARGUMENT", "writeRaw takes a Uint8Array");
      this.replace(new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength).slice());
    });
  }

  remove(): void {
    this.located(() => leaveContainers(this));
    this.setRemoved(true);
    this.file.drop(this);
  }

  typeTree(): TypeTreeNode {
    return this.located(() => intendedLayout(this.file.layouts, this).tree);
  }

  references(): Reference[] {
    return this.findReferences(false);
  }

  /** With `rootFieldsOnly`, each `field` is cut short after its first name. */
  findReferences(rootFieldsOnly: boolean): Reference[] {
    return this.located(() => {
      const { file, entry } = this;
      const find = (data: Uint8Array | ByteSource): Reference[] | UnityError =>
        orFault(() => referencesOf(file.layouts, this, data, rootFieldsOnly));
      const isSmall = !this.#written && entry.size <= SMALL_SIZE;
      // An object that cannot be fetched whole may be damaged only in a part that is not needed.
      const found =
        (isSmall && unlessFaulty(() => file.host.scratch.withRange(file.source, entry.offset, entry.size, find))) ||
        find(this.source());
      if (found instanceof UnityError) throw found;
      return found;
    });
  }

  resolve(pointer: PPtr): UnityObject | undefined {
    return this.located(() => {
      if (isPointer(pointer)) {
        const asset = BigInt(pointer.m_PathID) === 0n ? undefined : this.file.links.assetAt(pointer.m_FileID);
        return asset ? asset.file?.object(BigInt(pointer.m_PathID)) : this.file.resolve(pointer);
      }
      throw new UnityError("INVALID_ARGUMENT", "resolve takes a pointer: a field with m_FileID and m_PathID");
    });
  }

  setRemoved(isRemoved: boolean): void {
    this.file.host.edits.beforeEdit(() => {
      const wasRemoved = this.#isRemoved;
      return () => {
        this.#isRemoved = wasRemoved;
      };
    });
    this.#isRemoved = isRemoved;
  }

  source(): ByteSource {
    const { written } = this;
    if (written) return bufferSource(written);
    return sliceSource(this.file.source, this.#entry.offset, this.#entry.size);
  }

  /** The object's bytes without a copy. The caller must not change them. */
  sharedBytes(): Uint8Array {
    return this.written ?? this.file.source.read(this.#entry.offset, this.#entry.size);
  }

  private storedName(layouts: FileLayouts): string | undefined {
    return this.#written ? undefined : this.file.host.heads.name(this.file.source, this.#entry, layouts);
  }

  private isBulky(): boolean {
    return this.#entry.size > BULKY_SIZE && PIXEL_CLASSES.has(this.classId);
  }

  /** Sets the object's bytes. Returns false if it had these bytes already. */
  private replace(bytes: Uint8Array): boolean {
    const current = bytes.length === this.byteSize && orFault(() => this.sharedBytes());
    if (current instanceof Uint8Array && sameBytes(current, bytes)) return false;
    this.beforeWrite();
    this.setBytes(bytes);
    this.file.host.edits.noteWrite(this);
    return true;
  }

  private setBytes(written: Uint8Array | undefined): void {
    this.#written = written;
    this.#draft = this.#name = this.#namedBy = undefined;
  }

  private located<Result>(action: () => Result): Result {
    try {
      this.file.host.context.checkOpen();
      if (this.#isRemoved) throw new UnityError("NOT_FOUND", "the object was removed");
      return action();
    } catch (error) {
      throw locateError(error, `${this.key} (${this.type})`);
    }
  }
}
