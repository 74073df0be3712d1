import { decodeText, decodeTextHead, type Fields, locateError, UnityError } from "@unity-asset-kit/core";
import { toJson } from "@unity-asset-kit/decode";
import { parseJsonFile } from "./parse-json";
import { checkChecksum, checkTableVersion, type StringRow, TABLE_FORMAT, TABLE_VERSION } from "./string-row";
import { readCsvTable, writeCsvTable } from "./string-table-csv";

/**
 * The text of a string table, to be saved as UTF-8.
 *
 * @example
 * await writeFile("strings.csv", writeStringTable(listStrings(env), "csv"));
 */
export function writeStringTable(rows: readonly StringRow[], format: "csv" | "json"): string {
  if (format === "csv") return writeCsvTable(rows);
  if (format !== "json") throw new UnityError("INVALID_ARGUMENT", `a table is "csv" or "json", not ${format}`);
  const strings = rows.map(({ key, field, text, translation = "", checksum = "" }) => {
    return { key, field, text, translation, checksum };
  });
  return `${toJson({ format: TABLE_FORMAT, version: TABLE_VERSION, strings }, "  ")}\n`;
}

/**
 * Reads a CSV or JSON string table, as an editor or a spreadsheet saved it.
 *
 * @example
 * const rows = readStringTable(await readFile("de.csv"));
 */
export function readStringTable(bytes: Uint8Array): StringRow[] {
  const head = decodeTextHead(bytes, 4096);
  if (!/^\s*\{/.test(head)) return readCsvTable(decodeText(bytes));
  const { format, version, strings } = parseJsonFile(bytes) as Fields;
  if (format !== TABLE_FORMAT)
    throw new UnityError("INVALID_VALUE", `no string table: "format" is not "${TABLE_FORMAT}"`);
  checkTableVersion(version);
  if (!Array.isArray(strings)) throw new UnityError("INVALID_VALUE", '"strings" must be a list');
  return strings.map((item, index) => {
    try {
      return readJsonRow(Object(item));
    } catch (error) {
      throw locateError(error, `strings[${index}]`);
    }
  });
}

function readJsonRow(item: Fields): StringRow {
  const text = (name: string): string => {
    if (typeof item[name] === "string") return item[name];
    throw new UnityError("INVALID_VALUE", `"${name}" is missing or is not text in double quotes`);
  };
  const row: StringRow = { key: text("key"), field: text("field"), text: text("text") };
  for (const name of ["translation", "checksum"] as const) if ((item[name] ?? "") !== "") row[name] = text(name);
  checkChecksum(row.checksum);
  return row;
}
