import { UnityError, type UnityVersion } from "@unity-asset-kit/core";
import type { AliasDefinition, Definition, Statement, TypeExpression } from "./syntax";
import { parseBound, type VersionRange } from "./version-range";

const COMMENT = /\/\/.*/g;
const TOKEN = /"[^"\n]*"|@[\w.]*|\.\.\.|(?:unsigned )?\w+\*?|\n|\S/g;
const BOUND = String.raw`(\d+\.\d+(?:\.\d+(?:[a-z]\d+)?)?)?`;
const RANGE = new RegExp(String.raw`^@${BOUND}\.\.${BOUND}$`);

/** Parses the text of one `class`, `struct` or `type`. */
export function parseDefinition(text: string): Definition {
  return new Parser(text).definition();
}

class Parser {
  private readonly tokens: string[];
  private position = 0;

  constructor(text: string) {
    this.tokens = text.replace(COMMENT, "").match(TOKEN) ?? [];
  }

  definition(): Definition {
    const kind = this.word();
    const name = this.word();
    const parameters = this.angled(() => this.word());
    let definition: Definition;
    if (kind === "class" || kind === "struct") {
      const typeName = this.accept("as") ? this.word() : name;
      const ranges = kind === "class" ? this.ranges() : [];
      definition = { kind, name, parameters, typeName, ranges, body: this.block() };
    } else {
      definition = { kind: "type", name, parameters, choices: this.choices() };
    }
    this.skipBlankLines();
    if (this.position < this.tokens.length) this.fail("the end of the definition");
    return definition;
  }

  private choices(): AliasDefinition["choices"] {
    this.expect("=");
    return this.separated("|", () => ({ type: this.type(), ranges: this.ranges() }));
  }

  private block(): Statement[] {
    this.expect("{");
    const body: Statement[] = [];
    for (this.skipBlankLines(); !this.accept("}"); this.skipBlankLines()) {
      body.push(...this.line());
      if (this.next !== "}" && !this.accept(";")) this.expect("\n");
    }
    return body;
  }

  private line(): Statement[] {
    const leading = this.ranges();
    if (leading.length > 0) {
      const body = this.block();
      return [{ kind: "when", ranges: leading, body, otherwise: this.accept("else") ? this.block() : [] }];
    }
    const body: Statement[] = [];
    if (this.accept("...")) body.push({ kind: "include", type: this.type() });
    else if (this.accept("version")) body.push({ kind: "version", version: this.number("a version number") });
    else if (this.accept("as")) body.push({ kind: "as", typeName: this.word() });
    else if (this.next !== "align") body.push(this.fields());
    if (this.accept("align")) body.push({ kind: "align" });
    const ranges = this.ranges();
    return ranges.length > 0 ? [{ kind: "when", ranges, body, otherwise: [] }] : body;
  }

  private fields(): Statement {
    return { kind: "fields", type: this.type(), names: this.separated(",", () => this.fieldNames()).flat() };
  }

  /** Unity stores `float weight[2]` as the fields `weight[0]` and `weight[1]`. */
  private fieldNames(): string[] {
    const name = this.word();
    if (!this.accept("[")) return [name];
    const length = this.number("a length");
    this.expect("]");
    return Array.from({ length }, (_, index) => `${name}[${index}]`);
  }

  private type(): TypeExpression {
    return { name: this.word(), args: this.angled(() => this.type()) };
  }

  private ranges(): VersionRange[] {
    const ranges: VersionRange[] = [];
    for (; this.next.startsWith("@"); this.position++) {
      if (this.next === "@china") {
        ranges.push({ china: true });
        continue;
      }
      const [, from, until] = RANGE.exec(this.next) ?? this.fail("a range such as @5.0..2017.1");
      ranges.push({ from: this.bound(from), until: this.bound(until) });
    }
    return ranges;
  }

  private bound(text: string | undefined): UnityVersion | undefined {
    return text === undefined ? undefined : (parseBound(text) ?? this.fail("a Unity version"));
  }

  private angled<Item>(item: () => Item): Item[] {
    if (!this.accept("<")) return [];
    const items = this.separated(",", item);
    this.expect(">");
    return items;
  }

  private separated<Item>(separator: string, item: () => Item): Item[] {
    const items = [item()];
    while (this.accept(separator)) {
      this.skipBlankLines();
      items.push(item());
    }
    return items;
  }

  private number(meaning: string): number {
    if (!/^\d+$/.test(this.next)) this.fail(meaning);
    return Number(this.word());
  }

  private word(): string {
    const token = this.next;
    if (!/^(\w|".)/.test(token)) this.fail("a name");
    this.position++;
    return token.startsWith('"') ? token.slice(1, -1) : token;
  }

  private get next(): string {
    return this.tokens[this.position] ?? "";
  }

  private accept(token: string): boolean {
    if (this.next !== token) return false;
    this.position++;
    return true;
  }

  private expect(token: string): void {
    if (!this.accept(token)) this.fail(JSON.stringify(token));
  }

  private skipBlankLines(): void {
    while (this.next === "\n") this.position++;
  }

  private fail(wanted: string): never {
    const line = this.tokens.slice(0, this.position).filter((token) => token === "\n").length + 1;
    const found = this.next ? JSON.stringify(this.next) : "the end";
    throw new UnityError(
      "INVALID_ARGUMENT",
      `layout ${this.tokens[1]}, line ${line}: expected ${wanted}, not ${found}`,
    );
  }
}
