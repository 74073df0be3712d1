// The syntax of gettext's PO files: entries of comments, keywords and quoted strings.

import { decodeText, orFault, quote, UnityError } from "@unity-asset-kit/core";
import { decodeAs, encodingName } from "./code-pages";

export interface PoEntry {
  line: number;
  /** By keyword, such as `msgid`. Those of `#|` lines start with `|`. */
  strings: Map<string, string>;
  /** The translator's own comments. */
  comments: string[];
  /** The `#.` comments. */
  extracted: string[];
  isFuzzy: boolean;
  isObsolete: boolean;
}

const KEYWORD = /^(msgctxt|msgid_plural|msgid|msgstr(?:\[\d+\])?)\s*(?=")/;
const ESCAPES: Record<string, string> = { n: "\n", t: "\t", r: "\r", a: "\x07", b: "\b", f: "\f", v: "\v" };

export function parsePo(text: string): PoEntry[] {
  const entries: PoEntry[] = [];
  let entry: PoEntry | undefined;
  let keyword = "";
  const finish = (): void => {
    if (!entry || entry.strings.size === 0) return;
    if (!entry.strings.has("msgid") || !keyword.startsWith("msgstr")) {
      throw fault(entry.line, "the entry lacks its msgid or msgstr, or the file is cut short");
    }
    entries.push(entry);
  };
  text.split(/\r\n?|\n/).forEach((whole, index) => {
    const [, obsolete, previous, rest] = /^(#~)?(#?\|)?\s*(.*)$/s.exec(whole.trim()) as RegExpExecArray;
    if (rest === "") return;
    const name = KEYWORD.exec(rest)?.[1];
    const continues = rest[0] === '"' || (name?.startsWith("msgstr") ?? false);
    if (!entry || (keyword.startsWith("msgstr") && !continues)) {
      finish();
      entry = { line: index + 1, strings: new Map(), comments: [], extracted: [], isFuzzy: false, isObsolete: false };
      keyword = "";
    }
    if (rest[0] === "#") {
      if (rest[1] === ",") entry.isFuzzy ||= /,\s*fuzzy\s*(,|$)/.test(rest);
      else if (rest[1] === ".") entry.extracted.push(rest.slice(2).trim());
      else if (rest[1] !== ":") entry.comments.push(rest.slice(1).replace(/^ /, ""));
      return;
    }
    if (name) {
      keyword = previous ? `|${name}` : name;
      if (entry.strings.has(keyword)) throw fault(index + 1, `the entry has a second ${name}`);
    } else if (keyword === "" || rest[0] !== '"') {
      const isConflict = /^(<{7}|={7}|>{7})/.test(rest);
      const what = `${quote(rest.slice(0, 40))} is neither a comment nor a text in double quotes`;
      throw fault(index + 1, isConflict ? "it is a git merge conflict marker. Resolve the conflict" : what);
    }
    entry.isObsolete ||= obsolete !== undefined;
    const piece = unquote(rest.slice(rest.indexOf('"')), index + 1);
    entry.strings.set(keyword, (entry.strings.get(keyword) ?? "") + piece);
  });
  finish();
  return entries;
}

/**
 * The header's charset is tried last, because a text editor that saves the file as UTF-8 leaves the header as it was.
 * `head` is the start of the file, roughly decoded.
 */
export function decodePo(bytes: Uint8Array, head: string): string {
  const unicode = orFault(() => decodeText(bytes));
  if (typeof unicode === "string") return unicode;
  const charset = /^"Content-Type:[^"]*charset=(?!utf|ascii|us-ascii)([\w-]+)/im.exec(head)?.[1];
  const encoding = charset && orFault(() => encodingName(charset));
  // A file with a byte-order mark is damaged Unicode, whatever it declares.
  const text = typeof encoding === "string" && bytes[0] < 0x80 ? decodeAs(bytes, encoding) : undefined;
  if (text === undefined) throw unicode;
  return text;
}

const fault = (line: number, message: string): UnityError =>
  new UnityError("INVALID_VALUE", `line ${line}: ${message}`);

function unquote(quoted: string, line: number): string {
  if (!/^"[^"]*"$/.test(quoted.replace(/\\./gs, "_"))) {
    throw fault(line, 'the text does not end with its double quote. A quote inside a text is written \\"');
  }
  return quoted.slice(1, -1).replace(/((?:\\(?:[0-7]{1,3}|x[0-9a-fA-F]{1,2})){1,4096})|\\(.)/gs, (_, run, letter) => {
    if (run) return decodeBytes(run, line);
    if (letter === '"' || letter === "\\") return letter;
    if (letter in ESCAPES) return ESCAPES[letter];
    throw fault(line, `${quote(`\\${letter}`)} is not an escape sequence. Write a backslash twice`);
  });
}

function decodeBytes(escapes: string, line: number): string {
  const codes = escapes.split("\\").slice(1);
  const bytes = Uint8Array.from(codes, (code) => (code[0] === "x" ? Number(`0${code}`) : Number.parseInt(code, 8)));
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    throw fault(line, "its escaped bytes are not UTF-8");
  }
}

/** A keyword and its text, with a line of the file for each line of the text. */
export function poLines(keyword: string, text: string): string[] {
  const lines = text
    .split(/(?<=\n)/)
    .map((line) => `"${line.replace(/["\\]/g, "\\$&").replaceAll("\t", "\\t").replace("\n", "\\n")}"`);
  return lines.length === 1 ? [`${keyword} ${lines[0]}`] : [`${keyword} ""`, ...lines];
}
