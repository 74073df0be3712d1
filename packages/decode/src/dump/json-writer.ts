// Writes JSON as UTF-8 into one small buffer, which is passed to a sink whenever it is full. So the dump of a large
// object creates no strings, and is never in memory as a whole.

import { type ByteSink, encodeUtf8, PackedRows, quote, RowCell, type RowLayout } from "@unity-asset-kit/core";
import { bitsOfFloat, FloatText, NUMBER_ROOM, numberJson, writeWhole } from "./number-text";

const BUFFER_BYTES = 1 << 18;
/** A multiple of 3, so that only the last run is padded. */
const BASE64_RUN = 3 << 12;
const BASE64_DIGITS = encodeUtf8("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/");
/** The bytes of labels that a writer may keep. Each label counts as its text and a fixed cost. */
const LABEL_BUDGET = 1 << 23;
const LABEL_COST = 512;

const [QUOTE, COMMA, MINUS, BACKSLASH, SPACE, TILDE, EQUALS] = encodeUtf8('",-\\ ~=');
const [OPEN_BRACE, CLOSE_BRACE, OPEN_BRACKET, CLOSE_BRACKET] = encodeUtf8("{}[]");

/** Text that is written again and again. */
class Phrase {
  readonly length: number;
  /** Eight bytes of UTF-8 are never a NaN, so doubles can carry the text, which is the quickest way to copy it. */
  readonly words: number[] = [];

  constructor(text: string) {
    const bytes = encodeUtf8(text);
    const padded = new DataView(new ArrayBuffer(bytes.length + 7));
    new Uint8Array(padded.buffer).set(bytes);
    this.length = bytes.length;
    for (let at = 0; at < bytes.length; at += 8) this.words.push(padded.getFloat64(at, true));
  }
}

/** The text before a field's value. It remembers which labels followed it last time, which avoids most lookups. */
interface Label {
  name: string;
  level: Level;
  phrase: Phrase;
  next: Label | undefined;
  firstInside: Label | undefined;
}

/** The text of a packed row: each cell comes after a phrase, and one more phrase ends the row. */
interface RowForm {
  cells: RowCell[];
  phrases: Phrase[];
}

/** One depth of nesting. */
interface Level {
  /** What starts a line: a line break and the indent, or nothing. */
  margin: string;
  /** A comma and the margin. */
  separator: Phrase;
  /** The margin and a closing brace. */
  closing: Phrase;
  labels: Map<string, Label>;
  rowForms: WeakMap<RowLayout, RowForm>;
  deeper: Level | undefined;
}

function levelAt(margin: string): Level {
  const [separator, closing] = [new Phrase(`,${margin}`), new Phrase(`${margin}}`)];
  return { margin, separator, closing, labels: new Map(), rowForms: new WeakMap(), deeper: undefined };
}

let floats: FloatText | undefined;

export class JsonWriter {
  readonly indent: string;
  sink: ByteSink | undefined;
  private readonly space: string;
  private readonly root: Label;
  private buffer = new Uint8Array(BUFFER_BYTES);
  private view = new DataView(this.buffer.buffer);
  private at = 0;
  private labelBytes = 0;

  constructor(indent: string) {
    this.indent = indent;
    this.space = indent ? " " : "";
    const level = levelAt(indent ? "\n" : "");
    this.root = { name: "", level, phrase: level.separator, next: undefined, firstInside: undefined };
  }

  /** Whether the writer is worth keeping for reuse. Unusual values can make it hold too much memory. */
  get isLean(): boolean {
    return this.labelBytes < LABEL_BUDGET && this.buffer.length === BUFFER_BYTES;
  }

  write(value: unknown, ending: string): void {
    this.value(value, this.root.level, this.root);
    this.text(ending);
  }

  flush(): void {
    const { at } = this;
    this.at = 0;
    if (at > 0) this.sink?.(this.buffer.subarray(0, at));
  }

  /** `owner` is the label of the nearest field around the value. */
  private value(value: unknown, level: Level, owner: Label): void {
    if (typeof value === "number") this.number(value);
    else if (typeof value === "string") this.string(value);
    else if (typeof value === "bigint") this.string(value === 0n ? "0" : String(value));
    else if (typeof value !== "object" || value === null) this.text(String(value ?? null));
    else if (Array.isArray(value)) this.array(value, level, owner);
    else if (value instanceof PackedRows) this.rows(value, level);
    else if (!ArrayBuffer.isView(value)) this.struct(value as Record<string, unknown>, level, owner);
    else if (value instanceof Uint8Array) this.bytes(value);
    else this.numbers(value as Float64Array, level, owner);
  }

  private struct(fields: Record<string, unknown>, level: Level, owner: Label): void {
    const inner = level.deeper ?? this.deepen(level);
    let previous: Label | undefined;
    for (const name in fields) {
      // biome-ignore lint/suspicious/noPrototypeBuiltins: inside for-in, V8 makes this form free, but not Object.hasOwn
      if (!Object.prototype.hasOwnProperty.call(fields, name)) continue;
      const value = fields[name];
      let label: Label | undefined = previous === undefined ? owner.firstInside : previous.next;
      if (label === undefined || label.name !== name || label.level !== inner) {
        label = inner.labels.get(name) ?? this.addLabel(name, inner);
        if (previous === undefined) owner.firstInside = label;
        else previous.next = label;
      }
      const start = this.phrase(label.phrase);
      if (previous === undefined) this.buffer[start] = OPEN_BRACE;
      if (typeof value === "number") this.number(value);
      else this.value(value, inner, label);
      previous = label;
    }
    if (previous === undefined) this.byte(OPEN_BRACE);
    if (previous === undefined) this.byte(CLOSE_BRACE);
    else this.phrase(level.closing);
  }

  private array(items: unknown[], level: Level, owner: Label): void {
    if (items.length === 0) {
      this.text("[]");
      return;
    }
    const inner = level.deeper ?? this.deepen(level);
    for (let i = 0; i < items.length; i++) {
      const start = this.phrase(inner.separator);
      if (i === 0) this.buffer[start] = OPEN_BRACKET;
      this.value(items[i], inner, owner);
    }
    this.phrase(level.closing);
    this.buffer[this.at - 1] = CLOSE_BRACKET;
  }

  private rows({ layout, rowSize, bytes, littleEndian }: PackedRows, level: Level): void {
    const inner = level.deeper ?? this.deepen(level);
    const { cells, phrases } = inner.rowForms.get(layout) ?? this.addRowForm(layout, inner);
    const source = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    floats ??= new FloatText();
    for (let row = 0; row < bytes.length; row += rowSize) {
      for (let i = 0; i < cells.length; i++) {
        const cell = cells[i];
        const start = this.phrase(phrases[i]);
        if (row + i === 0) this.buffer[start] = OPEN_BRACKET;
        if (cell.isFloat32) {
          const at = this.reserve(NUMBER_ROOM);
          this.at = floats.write(this.view, at, source.getInt32(row + cell.offset, littleEndian));
        } else this.value(cell.read(source, row + cell.offset, littleEndian), inner, this.root);
      }
      this.phrase(phrases[cells.length]);
    }
    this.phrase(level.closing);
    this.buffer[this.at - 1] = CLOSE_BRACKET;
  }

  private numbers(items: ArrayLike<number | bigint>, level: Level, owner: Label): void {
    this.byte(OPEN_BRACKET);
    for (let i = 0, { length } = items; i < length; i++) {
      if (i > 0) this.byte(COMMA);
      if (i > 0 && this.space) this.byte(SPACE);
      this.value(items[i], level, owner);
    }
    this.byte(CLOSE_BRACKET);
  }

  private number(value: number): void {
    const at = this.reserve(NUMBER_ROOM);
    const size = Math.abs(value);
    if (size === size >>> 0) {
      const isNegative = value < 0 || Object.is(value, -0);
      this.buffer[at] = MINUS;
      this.at = writeWhole(this.view, isNegative ? at + 1 : at, size);
    } else if (Math.fround(value) !== value) this.text(numberJson(value));
    else {
      floats ??= new FloatText();
      this.at = floats.write(this.view, at, bitsOfFloat(value));
    }
  }

  private string(text: string): void {
    let at = this.reserve(text.length + 2);
    const { buffer } = this;
    buffer[at++] = QUOTE;
    for (let i = 0; i < text.length; i++) {
      const unit = text.charCodeAt(i);
      if (unit < SPACE || unit > TILDE || unit === QUOTE || unit === BACKSLASH) {
        this.encoded(quote(text));
        return;
      }
      buffer[at++] = unit;
    }
    buffer[at++] = QUOTE;
    this.at = at;
  }

  private bytes(bytes: Uint8Array): void {
    this.text(`{"$base64":${this.space}"`);
    for (let start = 0; start < bytes.length; start += BASE64_RUN) {
      const end = Math.min(start + BASE64_RUN, bytes.length);
      let at = this.reserve(2 * BASE64_RUN);
      const { buffer } = this;
      for (let i = start; i < end; i += 3) {
        const group = (bytes[i] << 16) | (i + 1 < end ? bytes[i + 1] << 8 : 0) | (i + 2 < end ? bytes[i + 2] : 0);
        buffer[at++] = BASE64_DIGITS[group >> 18];
        buffer[at++] = BASE64_DIGITS[(group >> 12) & 63];
        buffer[at++] = i + 1 < end ? BASE64_DIGITS[(group >> 6) & 63] : EQUALS;
        buffer[at++] = i + 2 < end ? BASE64_DIGITS[group & 63] : EQUALS;
      }
      this.at = at;
    }
    this.text('"}');
  }

  private deepen(level: Level): Level {
    level.deeper = levelAt(level.margin + this.indent);
    this.labelBytes += LABEL_COST + 2 * level.deeper.margin.length;
    return level.deeper;
  }

  private addLabel(name: string, level: Level): Label {
    const phrase = new Phrase(`,${level.margin}${quote(name)}:${this.space}`);
    const label = { name, level, phrase, next: undefined, firstInside: undefined };
    this.labelBytes += LABEL_COST + phrase.length;
    level.labels.set(name, label);
    return label;
  }

  private addRowForm(layout: RowLayout, level: Level): RowForm {
    const cells: RowCell[] = [];
    const texts = [`,${level.margin}`];
    const add = (struct: RowLayout, margin: string): void => {
      const inner = margin + this.indent;
      Object.entries(struct).forEach(([name, part], i) => {
        texts[cells.length] += `${i === 0 ? "{" : ","}${inner}${quote(name)}:${this.space}`;
        if (part instanceof RowCell) texts[cells.push(part)] = "";
        else add(part, inner);
      });
      texts[cells.length] += `${margin}}`;
    };
    add(layout, level.margin);
    const form = { cells, phrases: texts.map((text) => new Phrase(text)) };
    level.rowForms.set(layout, form);
    return form;
  }

  /** Returns where the phrase starts, so that its first character can be changed. */
  private phrase({ words, length }: Phrase): number {
    const start = this.reserve(length + 7);
    const { view } = this;
    for (let i = 0; i < words.length; i++) view.setFloat64(start + 8 * i, words[i], true);
    this.at = start + length;
    return start;
  }

  /** For short text, which is nearly always ASCII. */
  private text(text: string): void {
    const start = this.reserve(text.length);
    for (let i = 0; i < text.length; i++) {
      if (text.charCodeAt(i) > TILDE) {
        this.encoded(text);
        return;
      }
      this.buffer[start + i] = text.charCodeAt(i);
    }
    this.at = start + text.length;
  }

  private encoded(text: string): void {
    const bytes = encodeUtf8(text);
    const start = this.reserve(bytes.length);
    this.buffer.set(bytes, start);
    this.at = start + bytes.length;
  }

  private byte(byte: number): void {
    const at = this.reserve(1);
    this.buffer[at] = byte;
    this.at = at + 1;
  }

  /** Makes room for `length` bytes, and returns where they go. */
  private reserve(length: number): number {
    if (this.at + length > BUFFER_BYTES) this.makeRoom(length);
    return this.at;
  }

  private makeRoom(length: number): void {
    this.flush();
    if (length <= this.buffer.length) return;
    this.buffer = new Uint8Array(length);
    this.view = new DataView(this.buffer.buffer);
  }
}
