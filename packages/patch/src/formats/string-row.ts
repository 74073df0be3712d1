import { asText, crc32, encodeUtf8, type Fields, quote, UnityError } from "@unity-asset-kit/core";

export const TABLE_FORMAT = "unity-asset-kit/strings";
export const TABLE_VERSION = 1;
/** A table with an `alsoAt` column. A release that reads only version 1 would translate one place of each text. */
export const FOLDED_VERSION = 2;
export const ALSO_AT = "alsoAt";
export const CONTEXT_COLUMNS = ["objectPath", "scriptClass", "entryKey", "entryLanguage"] as const;
export const COLUMNS: readonly string[] = ["key", "field", "text", "translation", "checksum"];

/**
 * One string of a game, as {@link listStrings} gives it. To change the string, fill in `translation` or edit `text`,
 * and pass the row to {@link applyStrings}.
 *
 * @example
 * const rows = listStrings(env).map((row) => ({ ...row, translation: row.text.toUpperCase() }));
 */
export interface StringRow {
  /**
   * The object's key, which depends on the path that the game was loaded by. A literal of the game's code has the name
   * of its file followed by `#code`.
   */
  key: string;
  /**
   * The path of the string in the object's value, such as `lines[2].text` or `["odd name"]`. A string that was guessed
   * in `$unparsed` has its range of bytes instead, such as `$guess[88:104]`, and a literal has its number, such as
   * `literals[12]`. A legacy code page follows an `@`, as in `m_Script@shift_jis`.
   */
  field: string;
  /** The string as it was listed, unless you edited it. To empty a string, empty this and leave out `translation`. */
  text: string;
  /** The new text. If it is missing or empty, `text` is used. */
  translation?: string;
  /**
   * The CRC-32 of the text as it was listed, such as `crc:3610a686`. It shows whether the row was edited, and whether
   * the game has changed since. A row with no checksum and no translation is applied whenever it differs from the game.
   */
  checksum?: string;
  /** The path of the GameObject that has the string, such as `Canvas/Menu/Start`, or else the asset's name. */
  objectPath?: string;
  /** The script's class, with its namespace. */
  scriptClass?: string;
  /** The key of the entry, in a table of Unity Localization or I2 Localization. */
  entryKey?: string;
  /** The language of that entry, such as `en`. */
  entryLanguage?: string;
}

/** A row as a table of any format holds it. */
export interface TableRow extends StringRow {
  /** Where it is in its file, for messages. */
  place?: string;
  /** The cells of the columns that the user added, by heading. */
  added?: ReadonlyMap<string, string>;
}

/** The headings of the columns that the user added, in their order. */
export function addedColumns(rows: readonly TableRow[]): string[] {
  const names = new Set<string>();
  for (const { added } of rows) for (const name of added?.keys() ?? []) names.add(name);
  return [...names];
}

/** The cells that follow the checksum: the row's context, then the added columns. */
export function extraCells(row: TableRow): Map<string, string> {
  const cells = new Map<string, string>();
  for (const name of CONTEXT_COLUMNS) if (row[name]) cells.set(name, row[name]);
  for (const [name, cell] of row.added ?? []) cells.set(name, cell);
  return cells;
}

/** The lowest version that can hold these rows. */
export function versionOf(rows: readonly TableRow[]): number {
  return rows.some(({ added }) => added?.has(ALSO_AT)) ? FOLDED_VERSION : TABLE_VERSION;
}

/** A row that asks for a change. */
export interface EditedRow {
  field: string;
  wanted: string;
  /** The checksum of the text that the table was made from. */
  listed: string | undefined;
  place?: string;
}

/** The change that a row asks for, if it was edited. */
export function editOf({ field, text, translation, checksum, place }: TableRow): EditedRow | undefined {
  const wanted = translation || text;
  const listed = checksum || (translation === undefined ? undefined : checksumOf(text));
  return listed === checksumOf(wanted) ? undefined : { field, wanted, listed, place };
}

/** Refuses a row that was listed from another text than the game has now. */
export function checkListed({ listed }: EditedRow, current: string): void {
  if (listed === undefined || listed === checksumOf(current)) return;
  const now = quote(current.slice(0, 60));
  throw new UnityError("INVALID_VALUE", `the row is stale: the game now has ${now}. List the strings again`);
}

/** Starts with `crc:`, so that no spreadsheet takes it for a number. */
export function checksumOf(text: string): string {
  return `crc:${crc32(encodeUtf8(text)).toString(16).padStart(8, "0")}`;
}

export function checkChecksum(checksum: string | undefined): void {
  if (!checksum || /^crc:[0-9a-f]{8}$/.test(checksum)) return;
  throw new UnityError("INVALID_VALUE", "the checksum is damaged, or the cells have shifted");
}

export function checkTableVersion(version: unknown): void {
  if ([TABLE_VERSION, FOLDED_VERSION].map(String).includes(asText(version))) return;
  throw new UnityError(
    "UNSUPPORTED",
    `the table has version ${asText(version) || "none"}. This release reads versions ${TABLE_VERSION} and ${FOLDED_VERSION}`,
  );
}

/** Where a string is: `holder[step]`. */
export interface StringSlot {
  field: string;
  holder: Fields;
  step: string | number;
}

/**
 * Every string in a value. A row's field is compared with these paths, never parsed, so a table reaches only strings.
 */
export function stringSlots(holder: Fields, path: string = "", slots: StringSlot[] = []): StringSlot[] {
  for (const step of Array.isArray(holder) ? holder.keys() : Object.keys(holder)) {
    const value = holder[step];
    const isBranch = typeof value === "object" && value !== null && !ArrayBuffer.isView(value);
    if (typeof value !== "string" && !isBranch) continue;
    const isPlain = typeof step === "string" && /^[\p{L}_][\p{L}\p{N}_]*$/u.test(step);
    const field = isPlain ? `${path}${path && "."}${step}` : `${path}[${JSON.stringify(step)}]`;
    if (isBranch) stringSlots(value, field, slots);
    else slots.push({ field, holder, step });
  }
  return slots;
}
