import type { Fields, Limits } from "@unity-asset-kit/core";
import { commonValue } from "./common-values";
import { fieldName } from "./repeated-keys";
import { plainValue, typingKey } from "./scalar-types";
import { endsLine, Scanner } from "./scanner";

/** Where one field or element is in the text. `valueStart` is just past its colon or dash. */
export interface Span {
  name: string;
  start: number;
  valueStart: number;
  end: number;
}

/** Where the members of a mapping or sequence are. `indent` is their column, or -1 inside braces and brackets. */
export interface Layout {
  indent: number;
  spans: Span[];
}

const DOUBLE_QUOTE = 34;
const QUOTE = 39;
const COMMA = 44;
const DASH = 45;
const COLON = 58;
const BRACKET = 91;
const BRACE = 123;
/** The parser is recursive, so this bound applies even if `limits.depth` is higher. */
export const DEEPEST = 500;
const WORD_KEY = /\w+:[ \r\n]/y;
const IN_BRACES = /[^,}\r\n]*/y;
const IN_BRACKETS = /[^,\]\r\n]*/y;
const BLOCK_SCALAR = /[|>][-+\d]{0,2} *(?:\r?\n|$)/y;

/** Turns one document into plain values. If it is given `layouts`, it records there where each value is in the text. */
export class Parser extends Scanner {
  private readonly limits: Readonly<Limits>;
  private readonly layouts: Map<unknown, Layout> | undefined;
  private depth = 0;
  /** For each key, the key that followed it last time. `wordKey` reuses these strings. */
  private readonly followers = new Map<string, string>();

  constructor(text: string, limits: Readonly<Limits>, linesBefore?: () => number, layouts?: Map<unknown, Layout>) {
    super(text, linesBefore);
    this.limits = limits;
    this.layouts = layouts;
  }

  /** The mapping that starts at `from` and fills the rest of the text. */
  document(from: number): Fields {
    this.at = from;
    this.nextContent();
    if (this.indent < 0) this.fail("the document is empty", 0);
    const fields = this.mapping("");
    if (this.indent >= 0) this.fail("this line is indented less than the first of its document");
    return fields;
  }

  private enter(container: object, indent: number): Span[] | undefined {
    const limit = Math.min(this.limits.depth, DEEPEST);
    if (++this.depth > limit) {
      const help = limit < DEEPEST ? ". If you trust the file, raise limits.depth (--limits depth=N)" : "";
      this.fail(`values are nested more than ${limit} deep${help}`, this.at, "LIMIT");
    }
    if (!this.layouts) return undefined;
    const spans: Span[] = [];
    this.layouts.set(container, { indent, spans });
    return spans;
  }

  private atDash(): boolean {
    return this.text.charCodeAt(this.at) === DASH && this.isBlankAt(this.at + 1);
  }

  /** Moves past a key and its colon, if they are here. */
  private key(): string | undefined {
    const { text, at: start } = this;
    const first = text.charCodeAt(start);
    if (first === QUOTE || first === DOUBLE_QUOTE) {
      const key = this.quoted();
      if (this.skipSpaces() === COLON) {
        this.at++;
        return key;
      }
      this.at = start;
    } else if (first !== BRACE && first !== BRACKET) {
      for (let at = start; at < text.length; at++) {
        const code = text.charCodeAt(at);
        if (code === 10) break;
        if (code !== COLON || !this.isBlankAt(at + 1)) continue;
        this.at = at + 1;
        return text.slice(start, at).trimEnd();
      }
    }
    return undefined;
  }

  /**
   * Moves past a key of one word. The items of a list repeat their keys, and reusing a string is faster than slicing.
   */
  private wordKey(previous: string): string | undefined {
    const { text, at } = this;
    let key = this.followers.get(previous);
    WORD_KEY.lastIndex = at;
    if (!WORD_KEY.test(text)) return undefined;
    this.at = WORD_KEY.lastIndex - 1;
    if (key?.length === this.at - 1 - at && text.startsWith(key, at)) return key;
    key = text.slice(at, this.at - 1);
    this.followers.set(previous, key);
    return key;
  }

  private blockKey(): string {
    if (this.atDash()) this.fail("a list item where a key was expected");
    if (this.text.startsWith("? ", this.at)) this.fail('keys after "?" are not supported', this.at, "UNSUPPORTED");
    return this.key() ?? this.fail('expected "key: value"');
  }

  private mapping(outerKey: string): Fields {
    const { indent } = this;
    const fields: Fields = {};
    const spans = this.enter(fields, indent);
    let repeats: Map<string, number> | undefined;
    let previous = outerKey;
    do {
      const start = this.at;
      const word = this.wordKey(previous);
      const key = word ?? this.blockKey();
      const valueStart = this.at;
      let name = word ?? fieldName(key, 1);
      previous = key;
      if (Object.hasOwn(fields, name)) {
        repeats ??= new Map();
        name = nextName(key, repeats);
      }
      setField(fields, name, this.member(indent, typingKey(key, fields), true));
      spans?.push({ name, start, valueStart, end: this.end });
    } while (this.indent === indent);
    if (this.indent > indent) this.fail("this line's indentation matches no line before it");
    this.depth--;
    return fields;
  }

  private sequence(key: string): unknown[] {
    const { indent } = this;
    const items: unknown[] = [];
    const spans = this.enter(items, indent);
    do {
      const start = this.at++;
      this.push(items, this.member(indent, key, false));
      spans?.push({ name: "", start, valueStart: start + 1, end: this.end });
    } while (this.indent === indent && this.atDash());
    if (this.indent > indent) this.fail("this line's indentation matches no line before it");
    this.depth--;
    return items;
  }

  private push(items: unknown[], item: unknown): void {
    if (items.push(item) <= this.limits.arrayLength) return;
    this.fail(
      `a list has more than ${this.limits.arrayLength} items. If you trust the file, raise limits.arrayLength (--limits arrayLength=N)`,
      this.end,
      "LIMIT",
    );
  }

  /** Reads the value after the colon or dash of a member at column `indent`. */
  private member(indent: number, key: string, inMapping: boolean): unknown {
    const common = this.layouts || this.depth >= this.limits.depth ? undefined : commonValue(this, indent, key);
    if (common !== undefined) return common;
    const start = this.at;
    const code = this.skipSpaces();
    if (endsLine(code)) {
      this.end = this.text[this.at] === "#" ? start : this.at;
      this.finishLine();
      // Unity does not indent a sequence under its key.
      if (inMapping && this.indent === indent && this.atDash()) return this.sequence(key);
      if (this.indent <= indent) return "";
    } else if (inMapping) return this.inline(indent, key);
    else this.indent = indent + 1 + this.at - start;
    WORD_KEY.lastIndex = this.at;
    if (WORD_KEY.test(this.text)) return this.mapping(key);
    if (this.atDash()) return this.sequence(key);
    const here = this.at;
    const isMapping = this.key() !== undefined || this.text.startsWith("? ", here);
    this.at = here;
    return isMapping ? this.mapping(key) : this.inline(indent, key);
  }

  private inline(indent: number, key: string): unknown {
    const code = this.text.charCodeAt(this.at);
    let value: unknown;
    if (code === BRACE || code === BRACKET) value = this.flow(key);
    else if (code === QUOTE || code === DOUBLE_QUOTE) value = this.quoted();
    else {
      BLOCK_SCALAR.lastIndex = this.at;
      if ((code === 124 || code === 62) && BLOCK_SCALAR.test(this.text)) {
        this.fail(
          "block scalars (| and >) are not supported, since Unity writes none. Put the text in quotes",
          this.at,
          "UNSUPPORTED",
        );
      }
      return plainValue(this.plain(indent), key);
    }
    this.finishLine();
    return value;
  }

  private flow(outerKey: string): unknown {
    const opening = this.at;
    const isMapping = this.text.charCodeAt(opening) === BRACE;
    const closing = isMapping ? "}" : "]";
    const container: Fields = isMapping ? {} : [];
    const spans = this.enter(container, -1);
    let repeats: Map<string, number> | undefined;
    this.at++;
    while (this.skipBlanks(opening) !== closing.charCodeAt(0)) {
      const start = this.at;
      const key = isMapping ? this.key() : outerKey;
      if (key === undefined || (isMapping && this.isBrokenKey(key, start))) this.fail('expected "key: value"', start);
      const valueStart = this.at;
      const code = this.skipBlanks(opening);
      let value: unknown;
      if (code === BRACE || code === BRACKET) value = this.flow(key);
      else if (code === QUOTE || code === DOUBLE_QUOTE) value = this.quoted();
      else value = plainValue(this.flowPlain(isMapping ? IN_BRACES : IN_BRACKETS, opening), key);
      let name = fieldName(key, 1);
      if (!isMapping) this.push(container as unknown[], value);
      else {
        if (Object.hasOwn(container, name)) {
          repeats ??= new Map();
          name = nextName(key, repeats);
        }
        setField(container, name, value);
      }
      spans?.push({ name, start, valueStart, end: this.end });
      if (this.skipBlanks(opening) === COMMA) this.at++;
      else if (this.text[this.at] !== closing) this.fail(`expected "," or "${closing}"`);
    }
    this.end = ++this.at;
    this.depth--;
    return container;
  }

  private isBrokenKey(key: string, start: number): boolean {
    return (key.includes(",") || key.includes("}")) && !"'\"".includes(this.text[start]);
  }

  private skipBlanks(opening: number): number {
    const { text } = this;
    while (this.at < text.length && text.charCodeAt(this.at) <= 32) this.at++;
    if (this.at >= text.length) this.fail(`this "${text[opening]}" is never closed`, opening);
    return text.charCodeAt(this.at);
  }

  private flowPlain(run: RegExp, opening: number): string {
    const { text } = this;
    for (let value = ""; ; value += this.fold()) {
      run.lastIndex = this.at;
      run.test(text);
      const part = text.slice(this.at, run.lastIndex);
      if (part.includes(": ")) this.fail(`this "${text[opening]}" is not closed, or lacks a comma`, opening);
      const kept = part.trimEnd();
      if (kept || !value) this.end = this.at + kept.length;
      this.at = run.lastIndex;
      if (text[this.at] !== "\r" && text[this.at] !== "\n") return (value + kept).trimEnd();
      value += part;
    }
  }
}

function nextName(key: string, repeats: Map<string, number>): string {
  const occurrence = (repeats.get(key) ?? 1) + 1;
  repeats.set(key, occurrence);
  return fieldName(key, occurrence);
}

function setField(fields: Fields, name: string, value: unknown): void {
  if (name !== "__proto__") fields[name] = value;
  else Object.defineProperty(fields, name, { value, enumerable: true, writable: true, configurable: true });
}
