import {
  asText,
  className,
  decodeUtf8,
  encodeUtf8,
  type Fields,
  isPointer,
  isYamlPointer,
  type LayoutSource,
  locateError,
  type ManagedType,
  type ObjectOf,
  type PPtr,
  type Reference,
  type TypeTreeNode,
  UnityError,
  type UnityObject,
  type YamlPointer,
} from "@unity-asset-kit/core";
import { deriveTree } from "../derived-tree";
import { type Document, splitDocuments } from "../documents";
import { Emitter, isMapping, namesOf } from "../emitter";
import { type Layout, Parser } from "../parser";
import { collectReferences } from "../references";
import { Rewriter } from "../rewriter";
import type { YamlFile } from "./yaml-file";

const MONO_BEHAVIOUR = 114;
const CLASS_LINE = /\n(\w+):/;

/**
 * One object of a {@link YamlFile}, which is one YAML document. It works like an object of a binary file, but there is
 * no layout to check against, so a write may add fields, remove them or change their types.
 *
 * @example
 * const [first] = parseYaml(await readFile("Player.prefab")).objects;
 * first.write({ ...first.read(), m_Name: "Player" });
 */
export class YamlObject implements UnityObject {
  /** The text file that holds the object. */
  readonly file: YamlFile;
  /** The `fileID` by which references name the object. It follows the `&` in the header line. */
  readonly pathId: bigint;
  /** Unity's number for the class. It follows `!u!` in the header line, and is 0 in a `.meta` file. */
  readonly classId: number;
  /** Whether the object is only a stand-in for an object of a prefab instance. Its real fields are in the prefab. */
  readonly stripped: boolean;
  /** @internal */
  readonly document: Document;
  /** @internal Orders the objects of its file, so that one whose removal is undone gets its place back. */
  readonly position: number;

  /** @internal */
  constructor(file: YamlFile, document: Document, position: number) {
    this.position = position;
    this.file = file;
    this.document = document;
    this.pathId = document.pathId;
    this.classId = document.classId;
    this.stripped = document.stripped;
  }

  /** The name of the class, such as `GameObject`. The one object of a `.meta` file has the type `Meta`. */
  get type(): string {
    if (!this.document.hasHeader) return "Meta";
    const known = className(this.classId);
    return known === `Class${this.classId}` ? (CLASS_LINE.exec(this.document.text)?.[1] ?? known) : known;
  }

  /** The size of the object's text in UTF-8, including its header line. */
  get byteSize(): number {
    return encodeUtf8(this.document.text).length;
  }

  get key(): string {
    return `${this.file.path}#${this.pathId}`;
  }

  get name(): string {
    try {
      return asText(this.field("m_Name"));
    } catch (error) {
      const { host } = this.file;
      if (!host.onFault || !(error instanceof UnityError) || error.code === "CLOSED") throw error;
      host.onFault(error);
      return "";
    }
  }

  get containerPath(): string | undefined {
    return this.file.host.containerPathOf?.(this);
  }

  get layoutSource(): LayoutSource {
    return "embedded";
  }

  get script(): ManagedType | undefined {
    const pointer = this.classId === MONO_BEHAVIOUR ? this.field("m_Script") : undefined;
    return isYamlPointer(pointer) ? this.file.host.scriptOf?.(pointer) : undefined;
  }

  /**
   * Parses the object's text, and returns its fields.
   *
   * The text does not state types, so a scalar is a number only if it is spelt as Unity spells numbers. Booleans are 0
   * and 1. Ids such as `fileID`, and integers beyond 2^53, are bigints. Hex data, quoted text and the engine's text
   * fields, such as `m_Name`, are strings. A script's string that holds `12` cannot be told from a number and reads as
   * one. An empty value is `""`. A repeated key `data` gives the fields `data`, `data #2` and so on.
   *
   * @throws `CORRUPT` if the text is malformed. The message gives the line and the column.
   * @throws `UNSUPPORTED` for block scalars and `?` keys, and `LIMIT` if a list or the nesting exceeds the limits.
   */
  read(): Fields {
    this.checkUsable();
    return this.bodyOf(this.parse(this.document.text));
  }

  /** Returns the object's text in UTF-8, including its header line. */
  raw(): Uint8Array {
    this.checkUsable();
    return encodeUtf8(this.document.text);
  }

  /**
   * Replaces the object's fields with `value`. Only the text of the values that differ is rewritten, in the Editor's
   * style. Booleans become 0 and 1, and typed arrays of integers become hex.
   *
   * @throws `INVALID_VALUE` if a value cannot be written, such as `null`. The object then stays as it was.
   */
  write(value: Fields): void {
    this.checkUsable();
    const { text, hasHeader } = this.document;
    const layouts = new Map<unknown, Layout>();
    const old = this.parse(text, layouts);
    this.replaceText(() => {
      if (!isMapping(value) || (!hasHeader && namesOf(value).length === 0)) {
        throw new UnityError("INVALID_VALUE", "the value must be an object with fields, such as read() gives");
      }
      const [root] = Object.keys(old);
      if (hasHeader && old[root] === "" && namesOf(value).length === 0) return text;
      const rewriter = new Rewriter(text, layouts, new Emitter(this.file.style, this.file.limits));
      return rewriter.document(old, hasHeader ? { [root]: value } : value);
    });
  }

  /**
   * Replaces the object's text with bytes such as {@link YamlObject.raw} returns. The body is not parsed until it is
   * read.
   *
   * @throws `INVALID_VALUE` unless the bytes are one document with this object's header line.
   */
  writeRaw(bytes: Uint8Array): void {
    this.checkUsable();
    this.replaceText(() => {
      if (!(bytes instanceof Uint8Array)) throw new UnityError("INVALID_ARGUMENT", "writeRaw takes a Uint8Array");
      const { documents } = splitDocuments(decodeUtf8(bytes), this.file.limits);
      const same = (["hasHeader", "classId", "pathId", "stripped"] as const).every(
        (part) => documents[0]?.[part] === this.document[part],
      );
      if (documents.length === 1 && same) return documents[0].text;
      throw new UnityError("INVALID_VALUE", "the bytes must be one document with this object's header line");
    });
  }

  remove(): void {
    this.checkUsable();
    this.file.forget(this);
  }

  /** Returns a type tree that is derived from the object's present value, since text has no layout. */
  typeTree(): TypeTreeNode {
    return deriveTree(this.read(), "Base", this.type);
  }

  /**
   * Returns the object that a reference leads to, or `undefined` for a null reference or a target that is not found. A
   * file that was opened by itself resolves only its own objects. In an environment, a `guid` leads to other files.
   *
   * @throws `INVALID_ARGUMENT` if `pointer` is not a reference such as `{ fileID, guid }`.
   */
  resolve<Class extends string>(pointer: PPtr<Class>): ObjectOf<Class> | undefined;
  resolve(pointer: PPtr | YamlPointer): UnityObject | undefined;
  resolve(pointer: PPtr | YamlPointer): UnityObject<unknown> | undefined {
    this.checkUsable();
    if (isPointer(pointer) && pointer.m_FileID === 0) return this.resolve({ fileID: pointer.m_PathID });
    if (!isYamlPointer(pointer)) {
      throw new UnityError("INVALID_ARGUMENT", `${this.key}: resolve takes a reference, { fileID, guid? }`);
    }
    const id = BigInt(pointer.fileID);
    if (id === 0n) return undefined;
    const guid = pointer.guid?.toLowerCase() ?? "";
    if (/^0*$/.test(guid) || guid === this.file.guid) return this.file.object(id);
    return this.file.host.resolve?.(guid, id, this);
  }

  references(): Reference[] {
    return collectReferences(this.read(), "", []);
  }

  /** One top-level field, parsed without the others. */
  private field(name: string): unknown {
    this.checkUsable();
    const { text, hasHeader } = this.document;
    if (!text.includes(name)) return undefined;
    const start = text.indexOf(`\n  ${name}:`) + 1;
    if (!hasHeader || start === 0) return /^[^\n]*\n\w+:\r?\n {2}\w/.test(text) ? undefined : this.read()[name];
    const next = /\n {2}\w/g;
    next.lastIndex = start;
    try {
      return new Parser(text.slice(start, next.exec(text)?.index), this.file.limits).document(0)[name];
    } catch {
      // Parse the whole document, so that the error has the right line number.
      return this.read()[name];
    }
  }

  private parse(text: string, layouts?: Map<unknown, Layout>): Fields {
    const { hasHeader, offset } = this.document;
    const parser = new Parser(text, this.file.limits, () => this.file.linesBefore(offset), layouts);
    try {
      const root = parser.document(hasHeader ? text.indexOf("\n") + 1 || text.length : 0);
      if (!hasHeader) return root;
      const bodies = Object.values(root);
      if (bodies.length > 1 || (bodies[0] !== "" && !isMapping(bodies[0]))) {
        parser.fail("this document must hold one class name, with its fields indented under it", 0);
      }
      return root;
    } catch (error) {
      throw locateError(error, this.file.path);
    }
  }

  private bodyOf(root: Fields): Fields {
    return this.document.hasHeader ? Object.values(root)[0] || {} : root;
  }

  private replaceText(make: () => string): void {
    let text: string;
    try {
      text = make();
    } catch (error) {
      throw locateError(error, this.key);
    }
    if (text !== this.document.text) this.file.setText(this, text);
  }

  private checkUsable(): void {
    this.file.host.checkOpen?.();
    if (this.file.object(this.pathId) !== this) throw new UnityError("NOT_FOUND", `${this.key}: it was removed`);
  }
}
