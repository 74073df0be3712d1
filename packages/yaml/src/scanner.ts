import { lineAt, UnityError, type UnityErrorCode } from "@unity-asset-kit/core";

const SPACE = 32;
const HASH = 35;
const TAB = 9;
const LF = 10;
const CR = 13;

export const ESCAPES: ReadonlyMap<string, string> = new Map(
  [...'0abtnvfre"\\N_LP /\t'].map((letter, i) => [letter, '\0\x07\b\t\n\v\f\r\x1b"\\\x85\xa0\u2028\u2029 /\t'[i]]),
);
const HEX_DIGITS: Readonly<Record<string, number>> = { x: 2, u: 4, U: 8 };
const CONFLICT_MARKER = /(?:<{7}|={7}|>{7}|\|{7})(?![^ \r\n])/y;
const SINGLE_QUOTED_RUN = /[^'\r\n]*/y;
const DOUBLE_QUOTED_RUN = /[^"\\\r\n]*/y;
const LOOKS_LIKE_KEY = /:(?: |$)/;

/** Moves through the lines and scalars of a text. */
export class Scanner {
  readonly text: string;
  at = 0;
  /** The column of the content that `nextContent` stopped at; -1 at the end of the text. */
  indent = 0;
  /** Where the last value ended. */
  end = 0;
  private readonly linesBefore: () => number;

  constructor(text: string, linesBefore: () => number = () => 0) {
    this.text = text;
    this.linesBefore = linesBefore;
  }

  fail(cause: string, at: number = this.at, code: UnityErrorCode = "CORRUPT"): never {
    const lineStart = at === 0 ? 0 : this.text.lastIndexOf("\n", at - 1) + 1;
    CONFLICT_MARKER.lastIndex = lineStart;
    const conflict = CONFLICT_MARKER.test(this.text);
    const place = `line ${this.linesBefore() + lineAt(this.text, at)}, column ${conflict ? 1 : at - lineStart + 1}`;
    throw new UnityError(code, `${place}: ${conflict ? "a git merge conflict marker. Resolve the conflict" : cause}`);
  }

  /** Skips spaces and tabs, and returns the next character. At the end of the text it returns a line feed. */
  skipSpaces(): number {
    const { text } = this;
    for (; this.at < text.length; this.at++) {
      const code = text.charCodeAt(this.at);
      if (code !== SPACE && code !== TAB) return code;
    }
    return LF;
  }

  isBlankAt(at: number): boolean {
    return at >= this.text.length || this.text.charCodeAt(at) <= SPACE;
  }

  /** The end of the line that `at` is in, before its line break. */
  lineEnd(): number {
    const end = this.text.indexOf("\n", this.at);
    const stop = end < 0 ? this.text.length : end;
    return stop > this.at && this.text.charCodeAt(stop - 1) === CR ? stop - 1 : stop;
  }

  /** Moves to the next content. Only a comment may remain on the current line. */
  finishLine(): void {
    if (!endsLine(this.skipSpaces())) this.fail("unexpected text after a value");
    this.skipLine();
    this.nextContent();
  }

  skipLine(): void {
    this.at = this.text.indexOf("\n", this.at) + 1 || this.text.length;
  }

  /** Moves from the start of a line to the next content, past blank lines and comments. */
  nextContent(): void {
    const { text } = this;
    while (this.at < text.length) {
      const start = this.at;
      while (this.at < text.length && text.charCodeAt(this.at) === SPACE) this.at++;
      this.indent = this.at - start;
      if (!endsLine(this.skipSpaces())) {
        if (this.at - start > this.indent) this.fail("a tab in the indentation. Use spaces", start + this.indent);
        return;
      }
      this.skipLine();
    }
    this.indent = -1;
  }

  /** An unquoted scalar, which goes on over the lines that are indented by more than `parentIndent`. */
  plain(parentIndent: number): string {
    let value = "";
    for (let first = true; ; first = false) {
      const start = this.at;
      const lineEnd = this.lineEnd();
      const line = this.text.slice(start, lineEnd);
      const comment = line.indexOf(" #");
      let length = comment < 0 ? line.length : comment;
      while (length > 0 && " \t\r".includes(line[length - 1])) length--;
      // Trailing control characters, such as a DOS end mark, are not part of the value. They lie before `end`, so they
      // are removed when the value is replaced.
      this.end = start + length;
      while (length > 0 && line.charCodeAt(length - 1) <= SPACE) length--;
      if (!first && LOOKS_LIKE_KEY.test(line)) this.fail("this key is indented more than the one before it");
      this.at = lineEnd;
      this.finishLine();
      if (this.indent <= parentIndent || comment >= 0) return value + line.slice(0, length);
      this.at = lineEnd;
      value += line + this.fold();
    }
  }

  /** Reads a quoted scalar. Unlike in standard YAML, spaces before a line break are part of the text. */
  quoted(): string {
    const { text } = this;
    const start = this.at++;
    const quote = text[start];
    const run = quote === "'" ? SINGLE_QUOTED_RUN : DOUBLE_QUOTED_RUN;
    let value = "";
    for (;;) {
      run.lastIndex = this.at;
      run.test(text);
      value += text.slice(this.at, run.lastIndex);
      this.at = run.lastIndex;
      if (this.at >= text.length) this.fail("this quote is never closed", start);
      const stop = text[this.at];
      if (stop === "\\") value += this.escaped();
      else if (stop !== quote) value += this.fold();
      else if (quote === "'" && text[this.at + 1] === "'") {
        value += "'";
        this.at += 2;
      } else {
        this.end = ++this.at;
        return value;
      }
    }
  }

  /** One line break stands for a space; each blank line after it stands for a newline instead. */
  fold(): string {
    let breaks = 0;
    for (let code = this.skipSpaces(); this.at < this.text.length; code = this.skipSpaces()) {
      if (code === LF) breaks++;
      else if (code !== CR) break;
      this.at++;
    }
    return breaks > 1 ? "\n".repeat(breaks - 1) : " ";
  }

  private escaped(): string {
    const start = this.at++;
    const letter = this.text.charAt(this.at);
    if (letter === "\r" || letter === "\n") return this.fold().replace(" ", "");
    this.at++;
    const simple = ESCAPES.get(letter);
    if (simple !== undefined) return simple;
    const length = HEX_DIGITS[letter] ?? 0;
    const digits = this.text.slice(this.at, this.at + length);
    const point = Number.parseInt(digits, 16);
    if (digits.length < length || !/^[\da-f]+$/i.test(digits) || point > 0x10ffff) {
      this.fail(`${JSON.stringify(letter + digits)} after a backslash is not a valid escape`, start);
    }
    this.at += length;
    return String.fromCodePoint(point);
  }
}

export function endsLine(code: number): boolean {
  return code === LF || code === CR || code === HASH;
}
