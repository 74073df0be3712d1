// A string table as a gettext PO file. `msgctxt` holds the key and field, and `#.` comments hold the other columns.

import { locateError, UnityError, type WarningOptions } from "@unity-asset-kit/core";
import { escapeCell, unescapeCell } from "./cell-escapes";
import { PREVIOUS_TEXT, PREVIOUS_TRANSLATION } from "./merge-rows";
import { type PoEntry, parsePo, poLines } from "./po-entries";
import {
  ALSO_AT,
  checkChecksum,
  checksumOf,
  checkTableVersion,
  extraCells,
  FOLDED_VERSION,
  TABLE_FORMAT,
  type TableRow,
  versionOf,
} from "./string-row";
import { VERSION_MARK } from "./table-cells";

/** The column that the translator's comments have in the other formats. */
const COMMENT = "comment";

export const isPo = (head: string): boolean =>
  /^msg(id|ctxt)[ \t]*"/.test(head.replace(/^[ \t]*#.*/gm, "").trimStart());

/** Games have PO files of their own as TextAssets, which are no string tables. */
export const isPoTable = (head: string): boolean =>
  isPo(head) &&
  /X-Table-Format: unity-asset-kit|msgctxt "[^\n]{0,999}#(-?\d+|code)\\t/.test(head.replace(/"\r?\n"/g, ""));

export function writePoTable(rows: readonly TableRow[]): string {
  const header = [
    "MIME-Version: 1.0",
    "Content-Type: text/plain; charset=UTF-8",
    "Content-Transfer-Encoding: 8bit",
    `X-Table-Format: ${TABLE_FORMAT} ${versionOf(rows)}`,
  ];
  const counts = new Map<string, number>();
  const entries = rows.map((row) => {
    const context = [row.key, row.field].map((part) => escapeCell(part).replaceAll("\t", "{U+0009}")).join("\t");
    // gettext refuses two entries with one context and text.
    const count = (counts.get(context) ?? 0) + 1;
    counts.set(context, count);
    return entryLines(row, count === 1 ? context : `${context}\t${count}`);
  });
  const first = ['msgid ""', ...poLines("msgstr", `${header.join("\n")}\n`)];
  return [first, ...entries].map((lines) => `${lines.join("\n")}\n`).join("\n");
}

function entryLines(row: TableRow, context: string): string[] {
  const cells = extraCells(row);
  const take = (name: string): string => {
    const cell = cells.get(name) ?? "";
    cells.delete(name);
    return escapeCell(cell);
  };
  const comment = take(COMMENT);
  const isFuzzy = !row.translation && Boolean(cells.get(PREVIOUS_TRANSLATION));
  const text = escapeCell(row.text);
  const [previous, translation] = isFuzzy
    ? [take(PREVIOUS_TEXT), take(PREVIOUS_TRANSLATION)]
    : ["", escapeCell(row.translation ?? "")];
  if (row.checksum) cells.set("checksum", row.checksum);
  const oneLine = (cell: string): string =>
    escapeCell(cell).replace(
      /\n|^\s|\s$/g,
      (space) => `{U+${space.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}}`,
    );
  const comments = [
    ...(comment ? comment.split("\n").map((line) => `# ${line}`) : []),
    ...[...cells]
      .filter(([, cell]) => cell !== "")
      .map(([name, cell]) => `#. ${oneLine(name).replaceAll(":", "{U+003A}")}: ${oneLine(cell)}`),
  ];
  const body = [...poLines("msgctxt", context), ...poLines("msgid", text), ...poLines("msgstr", translation)];
  if (!isFuzzy) return [...comments, ...body];
  // A translation that was set aside from an unchanged text belongs to a string that the game no longer has.
  if (previous === text) return [...comments, ...body.map((line) => `#~ ${line}`)];
  const earlier = previous ? poLines("msgid", previous).map((line) => `#| ${line}`) : [];
  return [...comments, "#, fuzzy", ...earlier, ...body];
}

export function readPoTable(file: string, { onWarning }: WarningOptions): TableRow[] {
  const rows: TableRow[] = [];
  const fuzzy: number[] = [];
  let version: string | undefined;
  for (const entry of parsePo(file)) {
    const { strings, line } = entry;
    if (strings.get("msgid") === "" && !strings.has("msgctxt")) {
      version = VERSION_MARK.exec(strings.get("msgstr") ?? "")?.[1];
      if (version !== undefined) checkTableVersion(version);
      continue;
    }
    try {
      rows.push(rowOf(entry));
    } catch (error) {
      throw locateError(error, `line ${line}`);
    }
    if (entry.isFuzzy && !entry.isObsolete && strings.get("msgstr")) fuzzy.push(line);
  }
  if (fuzzy.length > 0) {
    const what = `fuzzy translations are not used (${fuzzy.length}, such as line ${fuzzy[0]})`;
    onWarning?.({ code: "AMBIGUOUS", message: `${what}. Check each, and clear its mark ("Needs work" in Poedit)` });
  }
  if (version === String(FOLDED_VERSION) && !rows.some(({ added }) => added?.has(ALSO_AT))) {
    const message = `the "#. ${ALSO_AT}" comments are gone, so a repeated text changes in its first place only`;
    onWarning?.({ code: "NOT_FOUND", message: `${message}. Save the file with its comments` });
  }
  return rows;
}

function rowOf({ strings, line, comments, extracted, isFuzzy, isObsolete }: PoEntry): TableRow {
  if (strings.has("msgid_plural") || !strings.has("msgstr")) {
    throw new UnityError("UNSUPPORTED", "the entry has plural forms, but a string of the game has one text");
  }
  const [key, field] = (strings.get("msgctxt") ?? "").split("\t").map(unescapeCell);
  if (!key || !field) {
    throw new UnityError(
      "INVALID_VALUE",
      "the entry has no msgctxt with a key and field. Start from a file that the strings command wrote",
    );
  }
  const textOf = (keyword: string): string => unescapeCell(strings.get(keyword) ?? "");
  const [text, translation] = [textOf("msgid"), textOf("msgstr")];
  const added = new Map<string, string>();
  for (const comment of extracted) {
    const [, name, cell] = /^([^:]+): (.*)$/s.exec(comment) ?? [];
    if (name) added.set(unescapeCell(name), unescapeCell(cell));
  }
  const checksum = added.get("checksum") ?? checksumOf(text);
  checkChecksum(checksum);
  for (const name of ["key", "field", "text", "translation", "checksum"]) added.delete(name);
  if (comments.length > 0) added.set(COMMENT, unescapeCell(comments.join("\n")));
  const row: TableRow = { key, field, text, checksum, place: `line ${line}`, added };
  if (translation === "") return row;
  if (!isFuzzy && !isObsolete) return { ...row, translation };
  // Listing again restores a translation whose previous text equals the game's. That must not happen to a fuzzy one.
  const previous = textOf("|msgid") === text ? "" : textOf("|msgid");
  added.set(PREVIOUS_TEXT, isFuzzy ? previous : text).set(PREVIOUS_TRANSLATION, translation);
  return row;
}
