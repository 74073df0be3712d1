import { existsSync, readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { locateError, messageOf, UnityError } from "@unity-asset-kit/core";
import { type Environment, freeBackupPath, writeWholeFile } from "@unity-asset-kit/environment";
import {
  type BuildStringTableOptions,
  type BuiltStringTable,
  buildStringTable,
  charsetOf,
  detectEditFormat,
  isWorkbook,
  type ListStringsOptions,
  LONGEST_CELL,
  listStrings,
  loadStringTable,
  type StringRow,
  withoutUntranslatedLiterals,
} from "@unity-asset-kit/patch";
import { type Command, Option } from "commander";
import { examples } from "../examples";
import { addFilterFlags, type FilterFlags, hasFilters, queryOf } from "../filter-flags";
import { collect, parsePath } from "../flag-values";
import { addLoadFlags, type LoadFlags, withEnvironment } from "../load-flags";
import { isFileOutput, writeText } from "../output";
import { counted, reportNote, reportWarning } from "../report";

const FORMATS = ["csv", "json", "tsv", "po", "xlsx"] as const;

interface Flags extends FilterFlags, LoadFlags {
  format?: BuildStringTableOptions["format"];
  context: boolean;
  unique?: boolean;
  from?: string;
  json?: boolean;
  output?: string;
  field?: string[];
  text?: string[];
  all?: boolean;
  code?: boolean;
  guesses: boolean;
  charset?: boolean;
  encoding?: string;
  column?: string;
}

export function define(command: Command): void {
  command
    .addOption(
      new Option("--format <format>", "the format of the table (default: by the extension of -o, or else csv)").choices(
        FORMATS,
      ),
    )
    .addOption(new Option("--json", "the same as --format json").conflicts("format"))
    .option("-o, --output <file>", "write to this file. If it exists, its translations are kept", parsePath)
    .option(
      "--from <table>",
      "copy the translations from this table, instead of from the file that -o names",
      parsePath,
    )
    .option("--unique", "give a repeated text one row, whose translation is used everywhere that the text occurs")
    .option("--no-context", "leave out the columns that say where each text is used")
    .option("--field <glob>", 'only strings in fields with this path, such as "*m_text" (repeatable)', collect)
    .option("--text <glob>", 'only texts that match, such as "*Start*" (repeatable)', collect)
    .option("--all", "list every string of every class, including names, ids and empty strings")
    .option(
      "--code",
      "also list the string literals in the game's code. Many are identifiers that must not be translated",
    )
    .option("--encoding <name>", "the encoding of texts that are not UTF-8, such as shift_jis or windows-1252")
    .option("--column <heading>", "with --charset, the column of tables that holds the translations")
    .option("--no-guesses", "leave out strings that are guessed from the bytes of scripts whose fields are unknown")
    .addOption(
      new Option(
        "--charset",
        "print each character that a game, table or text file uses, instead of a table",
      ).conflicts(["format", "json", "from"]),
    );
  addFilterFlags(command);
  addLoadFlags(command);
  command
    .action(strings)
    .addHelpText(
      "after",
      examples(
        ["strings Game_Data -o strings.csv", "A table to translate, which patch takes back"],
        ["strings New_Data --from de.xlsx -o de-2.xlsx", "Carry translations over to an updated game"],
        ['strings Game_Data --text "*Game Over*"', "Where a text is"],
        ["strings strings.csv --charset -o characters.txt", "The characters that a translation needs in its font"],
      ),
    );
}

async function strings(paths: string[], flags: Flags): Promise<void> {
  const { charset, output, field, text, all, guesses, strict, encoding, column } = flags;
  const tables = charset ? paths.filter(isTable) : [];
  const games = paths.filter((input) => !tables.includes(input));
  if (column !== undefined && tables.length === 0) reportWarning("--column is used only with --charset and a table");
  if (tables.length > 0 && (hasFilters(flags) || field || text))
    reportWarning("filters do not apply to tables, so all their rows count");
  const tableRows = (await Promise.all(tables.map((path) => readTable(path, column)))).flatMap(
    withoutUntranslatedLiterals,
  );
  const finish = async (rows: StringRow[], env?: Environment): Promise<void> => {
    if (rows.length === 0) reportNote("no strings found. --all lists the strings of every class and field");
    if (env && !charset) return writeTable(env, rows, paths, flags);
    const earlier = earlierOutput(output, paths);
    if (earlier && (detectEditFormat(earlier.bytes) || isWorkbook(earlier.bytes))) copyToBackup(earlier, paths);
    writeText([charsetOf(rows)], output, paths);
  };
  if (games.length === 0) return finish(tableRows);
  const options: ListStringsOptions = {
    ...queryOf(flags),
    field,
    text,
    all,
    code: flags.code,
    guesses,
    strict,
    encoding,
    context: flags.context && !charset,
    onWarning: ({ message }) => reportWarning(message),
  };
  await withEnvironment(games, flags, (env) => finish(tableRows.concat(listStrings(env, options)), env));
}

async function writeTable(env: Environment, rows: StringRow[], games: string[], flags: Flags): Promise<void> {
  const { output, from, unique } = flags;
  const named = FORMATS.find((name) => output?.toLowerCase().endsWith(`.${name}`));
  const format = flags.format ?? (flags.json ? "json" : (named ?? (/\.pot$/i.test(output ?? "") ? "po" : "csv")));
  if (format === "xlsx" && !isFileOutput(output)) {
    throw new UnityError("INVALID_ARGUMENT", "a workbook is not text, so it needs a file. Name one with -o");
  }
  if (!flags.format && /\.(xls|ods)$/i.test(output ?? "")) {
    reportWarning(`${output} will hold CSV, whatever its name says. For a workbook, end the name in .xlsx`);
  }
  const long = format === "csv" || format === "tsv" ? rows.filter((row) => row.text.length > LONGEST_CELL) : [];
  if (long.length > 0) {
    reportWarning(`Excel would cut ${counted(long.length, "long text")}, such as ${long[0].key}. Use --json or export`);
  }
  const build = (earlier?: Uint8Array): Promise<BuiltStringTable> =>
    buildStringTable(env, rows, { format, earlier, unique, onWarning: ({ message }) => reportWarning(message) });
  const earlier = earlierOutput(output, games);
  let updated: BuiltStringTable | undefined;
  try {
    if (from !== undefined) updated = await build(inFile(from, () => readFileSync(from)));
    else if (earlier) updated = await build(earlier.bytes);
  } catch (error) {
    if (from !== undefined) throw error instanceof UnityError && error.code !== "IO" ? locateError(error, from) : error;
    if (!(error instanceof UnityError)) throw error;
    reportWarning(`${output}: no translations can be carried over from the earlier file: ${error.message}`);
  }
  const { bytes, carried, matchedByText, setAside } = updated ?? (await build());
  if (earlier && !earlier.bytes.equals(bytes) && (from !== undefined || (updated?.wasEdited ?? true)))
    copyToBackup(earlier, games);
  if (isFileOutput(output)) {
    writeWholeFile(output, [bytes], games);
    const byText = matchedByText ? `, ${matchedByText} of them found by their text` : "";
    const kept = carried ? `, and kept ${counted(carried, "translation")}${byText}` : "";
    reportNote(`wrote ${counted(rows.length, "string")} to ${output}${kept}`);
  } else writeText([Buffer.from(bytes).toString()], output, games);
  if (setAside) {
    const where = format === "po" ? "became fuzzy or obsolete" : 'moved to the column "previous translation"';
    reportWarning(`${counted(setAside, "translation")} ${where}, because the game's text has changed or is gone`);
  }
}

interface EarlierOutput {
  path: string;
  bytes: Buffer;
}

/** What the output file holds now. An output that is also an input is ignored here, and refused when writing. */
function earlierOutput(path: string | undefined, inputs: string[]): EarlierOutput | undefined {
  if (!isFileOutput(path) || !existsSync(path) || !statSync(path).isFile()) return undefined;
  if (inputs.some((input) => resolve(input) === resolve(path))) return undefined;
  const bytes = inFile(path, () => readFileSync(path));
  return bytes.length > 0 ? { path, bytes } : undefined;
}

function copyToBackup({ path, bytes }: EarlierOutput, inputs: string[]): void {
  const backup = freeBackupPath(path);
  writeWholeFile(backup, [bytes], inputs);
  reportNote(`kept the earlier ${path} as ${backup}`);
}

const TABLE_NAME = /\.(csv|tsv|json|pot?|xlsx)$/i;

function isTable(path: string): boolean {
  return (
    (TABLE_NAME.test(path) || /\.(txt|text|md|srt)$/i.test(path)) &&
    statSync(path, { throwIfNoEntry: false })?.isFile() === true
  );
}

async function readTable(path: string, column: string | undefined): Promise<StringRow[]> {
  const bytes = inFile(path, () => readFileSync(path));
  try {
    const plainText = !TABLE_NAME.test(path);
    return await loadStringTable(bytes, {
      column,
      plainText,
      onWarning: ({ message }) => reportWarning(`${path}: ${message}`),
    });
  } catch (error) {
    throw locateError(error, path);
  }
}

function inFile<Result>(path: string, read: () => Result): Result {
  try {
    return read();
  } catch (cause) {
    throw locateError(cause instanceof UnityError ? cause : new UnityError("IO", messageOf(cause), { cause }), path);
  }
}
