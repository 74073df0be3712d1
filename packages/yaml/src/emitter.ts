import { type Fields, isPointer, type Limits, toHex, UnityError } from "@unity-asset-kit/core";
import { DEEPEST } from "./parser";
import { keyOfField } from "./repeated-keys";
import { doubleQuoted, earlyNumberText, foldText, numberText, quoteText, WIDTH } from "./scalar-text";
import { isIdKey, plainValue, typingKey } from "./scalar-types";

/** The points of style in which the files that Unity writes differ from each other. */
export interface Style {
  eol: string;
  /** Whether a long `{fileID: …}` is wrapped onto a second line, which is a project setting. */
  wrapsFlow: boolean;
  /** Whether numbers lack their leading zero, as in `.25`. Early versions of Unity write them so. */
  earlyNumbers: boolean;
}

export function styleOf(text: string): Style {
  return {
    eol: text[text.indexOf("\n") - 1] === "\r" ? "\r\n" : "\n",
    wrapsFlow: /,\r?\n +(?:type|[azw]): [-\d.e]+\}/.test(text),
    earlyNumbers: /: -?\.\d+[,}\r\n]/.test(text),
  };
}

/** The place of a value. `column` is just past its colon or dash, and `indent` is the column of its siblings. */
export interface Slot {
  key: string;
  column: number;
  indent: number;
  kind: "field" | "item" | "flow";
}

/** The structs that Unity writes in braces. */
const FLOW_SHAPE = /^(?:fileID(?:,guid)?(?:,type)?|x,y(?:,z(?:,w)?)?|r,g,b,a|class,ns,asm)$/;

export function isMapping(value: unknown): value is Fields {
  return Object.prototype.toString.call(value) === "[object Object]";
}

export function namesOf(fields: Fields): string[] {
  return Object.keys(fields).filter((name) => fields[name] !== undefined);
}

/** Writes new values in Unity's style. */
export class Emitter {
  readonly style: Style;
  private readonly deepest: number;
  private readonly path: (string | number)[] = [];

  constructor(style: Style, limits: Readonly<Limits>) {
    this.style = style;
    this.deepest = Math.min(limits.depth, DEEPEST);
  }

  /** Runs `work` with `step` added to the field path that errors show. */
  within(step: string | number, work: () => string): string {
    if (this.path.push(step) > this.deepest) {
      this.path.length = Math.min(this.path.length, 8);
      this.refuse(`it contains itself, or is nested more than ${this.deepest} deep (limits.depth)`);
    }
    const text = work();
    this.path.pop();
    return text;
  }

  private refuse(cause: string): never {
    const path = this.path.map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`)).join("");
    throw new UnityError("INVALID_VALUE", `${path.slice(1)}: ${cause}`);
  }

  newLine(indent: number): string {
    return this.style.eol + " ".repeat(indent);
  }

  field(parent: Fields, name: string, indent: number): string {
    const key = keyOfField(name);
    const head = `${keyText(key, false)}:`;
    const slot: Slot = { key: typingKey(key, parent), column: indent + head.length, indent, kind: "field" };
    return head + this.within(name, () => this.value(parent[name], slot));
  }

  item(items: unknown[], index: number, key: string, indent: number): string {
    return `-${this.within(index, () => this.value(items[index], { key, column: indent + 1, indent, kind: "item" }))}`;
  }

  /** The text that follows the colon or dash. */
  value(value: unknown, slot: Slot, inBraces: boolean = slot.kind === "flow"): string {
    if (Array.isArray(value)) return this.sequence(value, slot);
    if (!isMapping(value)) return ` ${this.scalar(value, slot)}`;
    const names = namesOf(value);
    if (names.length === 2 && isPointer(value)) {
      if (value.m_FileID !== 0) this.refuse("a text file points to others by GUID. Use file.pointerTo(object)");
      return this.value({ fileID: value.m_PathID }, slot);
    }
    const isFlat = names.every((name) => typeof value[name] !== "object");
    if (names.length === 0 || slot.kind === "flow" || (isFlat && (inBraces || FLOW_SHAPE.test(names.join())))) {
      return this.flowMapping(value, names, slot);
    }
    const line = this.newLine(slot.indent + 2);
    return (
      (slot.kind === "item" ? " " : line) + names.map((name) => this.field(value, name, slot.indent + 2)).join(line)
    );
  }

  private sequence(items: unknown[], slot: Slot): string {
    if (items.length === 0 || slot.kind === "flow") {
      const texts = Array.from(items, (item, i) =>
        this.within(i, () => (item === "" ? " ''" : this.value(item, slot))),
      );
      return ` [${texts.join().slice(1)}]`;
    }
    const indent = slot.kind === "item" ? slot.indent + 2 : slot.indent;
    const line = this.newLine(indent);
    return (
      (slot.kind === "item" ? " " : line) +
      Array.from(items, (_, i) => this.item(items, i, slot.key, indent)).join(line)
    );
  }

  private flowMapping(fields: Fields, names: string[], slot: Slot): string {
    let text = " {";
    let lineStart = -slot.column;
    names.forEach((name, i) => {
      if (i > 0) text += ",";
      if (i > 0 && this.style.wrapsFlow && text.length - lineStart > WIDTH) {
        text += this.newLine(slot.indent + 2);
        lineStart = text.length - slot.indent - 2;
      } else if (i > 0) text += " ";
      const key = keyOfField(name);
      text += `${keyText(key, true)}:${this.within(name, () => this.value(fields[name], { ...slot, key, kind: "flow" }))}`;
    });
    return `${text}}`;
  }

  private scalar(value: unknown, { key, column, indent, kind }: Slot): string {
    if (isIdKey(key) && value !== "") {
      const exact = typeof value !== "number" || Number.isSafeInteger(value);
      if (exact && typeof plainValue(String(value), key) === "bigint") return String(value);
      if (key === "fileID") this.refuse(`${String(value)} is not an exact 64-bit id. Give a bigint`);
    }
    if (typeof value === "bigint" || typeof value === "boolean") return String(BigInt(value));
    if (typeof value === "number") {
      return this.style.earlyNumbers ? earlyNumberText(value) : numberText(value);
    }
    if (ArrayBuffer.isView(value)) {
      if (value instanceof Float32Array || value instanceof Float64Array) this.refuse("give floats as a plain array");
      return toHex(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
    }
    if (typeof value !== "string") {
      const kindOfValue = value === null ? "null" : Object.prototype.toString.call(value).slice(8, -1).toLowerCase();
      this.refuse(
        `${kindOfValue} cannot be written. Use "" for an empty value, or { fileID: 0n } for a null reference`,
      );
    }
    const text = quoteText(value, kind === "flow", plainValue(value, key) !== value);
    if (kind === "flow") return text.includes("\n") ? doubleQuoted(value) : text;
    return foldText(text, column + 1, indent + 2, this.style.eol);
  }
}

function keyText(key: string, inFlow: boolean): string {
  return key.includes("\n") ? doubleQuoted(key) : quoteText(key, inFlow, key === "" || /^[<=]{7}/.test(key));
}
