import { existsSync, readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { locateError, messageOf, UnityError } from "@unity-asset-kit/core";
import { type Environment, writeWholeFile } from "@unity-asset-kit/environment";
import {
  charsetOf,
  detectEditFormat,
  type ListStringsOptions,
  LONGEST_CELL,
  listStrings,
  readStringTable,
  type StringRow,
  updateStringTable,
  writeStringTable,
} from "@unity-asset-kit/patch";
import { type Command, Option } from "commander";
import { examples } from "../examples";
import { addFilterFlags, type FilterFlags, hasFilters, queryOf } from "../filter-flags";
import { collect, parsePath } from "../flag-values";
import { addLoadFlags, type LoadFlags, withEnvironment } from "../load-flags";
import { isFileOutput, writeText } from "../output";
import { counted, reportNote, reportWarning } from "../report";

interface Flags extends FilterFlags, LoadFlags {
  format?: "csv" | "json";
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
    .addOption(new Option("--format <format>", "CSV by default, or JSON if -o ends in .json").choices(["csv", "json"]))
    .addOption(new Option("--json", "the same as --format json").conflicts("format"))
    .option("-o, --output <file>", "write to this file, keeping the translations that it has", parsePath)
    .option("--field <glob>", "only these field paths, such as *m_text", collect)
    .option("--text <glob>", "only these texts, such as *Start*", collect)
    .option("--all", "every string of every class: also names, ids and empty ones")
    .option("--code", "also the string literals of the game's code, of which many are identifiers")
    .option("--encoding <name>", "the encoding of texts that are not UTF-8, such as shift_jis or windows-1252")
    .option("--column <heading>", "with --charset, the column of tables that holds the translations")
    .option("--no-guesses", "do not guess the strings of scripts whose fields are unknown")
    .addOption(
      new Option("--charset", "the characters in use, in a game or in .csv and .json tables").conflicts([
        "format",
        "json",
      ]),
    );
  addFilterFlags(command);
  addLoadFlags(command);
  command
    .action(strings)
    .addHelpText(
      "after",
      examples(
        ["strings Game_Data -o strings.csv", "A table to translate, which patch takes back"],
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
  const tableRows = tables.flatMap((path) => readTable(path, column));
  const finish = (rows: StringRow[], env?: Environment): void => {
    if (rows.length === 0) reportNote("no strings found; --all lists those of every class and field");
    if (env && !charset) {
      writeTable(env, rows, paths, flags);
      return;
    }
    const earlier = earlierOutput(output, paths);
    if (earlier && detectEditFormat(earlier.bytes)) keepBackup(earlier, paths);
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
    onWarning: ({ message }) => reportWarning(message),
  };
  await withEnvironment(games, flags, (env) => finish(tableRows.concat(listStrings(env, options)), env));
}

function writeTable(env: Environment, rows: StringRow[], inputs: string[], flags: Flags): void {
  const { output } = flags;
  const format = flags.format ?? (flags.json || /\.json$/i.test(output ?? "") ? "json" : "csv");
  const long = format === "csv" ? rows.filter((row) => row.text.length > LONGEST_CELL) : [];
  if (long.length > 0) {
    reportWarning(`Excel would cut ${counted(long.length, "long text")}, such as ${long[0].key}; use --json or export`);
  }
  const earlier = earlierOutput(output, inputs);
  let updated: ReturnType<typeof updateStringTable> | undefined;
  try {
    updated = earlier && updateStringTable(env, earlier.bytes, rows, format);
  } catch (error) {
    if (!(error instanceof UnityError)) throw error;
    reportWarning(`${output}: no translations can be carried over from the earlier file: ${error.message}`);
  }
  const isSame = earlier && updated && earlier.bytes.equals(Buffer.from(updated.text));
  if (earlier && !isSame && (updated?.wasEdited ?? true)) keepBackup(earlier, inputs);
  writeText([updated?.text ?? writeStringTable(rows, format)], output, inputs);
  if (!isFileOutput(output)) return;
  const carried = updated?.carried ? `, and kept ${counted(updated.carried, "translation")}` : "";
  reportNote(`wrote ${counted(rows.length, "string")} to ${output}${carried}`);
  if (updated?.setAside) {
    const moved = `${counted(updated.setAside, "translation")} moved to the column "previous translation"`;
    reportWarning(`${moved}, because the game's text has changed or is gone`);
  }
}

interface EarlierOutput {
  path: string;
  bytes: Buffer;
}

/** What the output file holds now. An output that is also an input is left for the writing to refuse. */
function earlierOutput(path: string | undefined, inputs: string[]): EarlierOutput | undefined {
  if (!isFileOutput(path) || !existsSync(path) || !statSync(path).isFile()) return undefined;
  if (inputs.some((input) => resolve(input) === resolve(path))) return undefined;
  const bytes = inFile(path, () => readFileSync(path));
  return bytes.length > 0 ? { path, bytes } : undefined;
}

function keepBackup({ path, bytes }: EarlierOutput, inputs: string[]): void {
  let number = 1;
  while (existsSync(`${path}.${number}.unity-asset-backup`)) number++;
  const backup = `${path}.${number}.unity-asset-backup`;
  writeWholeFile(backup, [bytes], inputs);
  reportNote(`kept the earlier ${path} as ${backup}`);
}

function isTable(path: string): boolean {
  return /\.(csv|tsv|txt|json)$/i.test(path) && statSync(path, { throwIfNoEntry: false })?.isFile() === true;
}

function readTable(path: string, column: string | undefined): StringRow[] {
  return inFile(path, () =>
    readStringTable(readFileSync(path), { column, onWarning: ({ message }) => reportWarning(`${path}: ${message}`) }),
  );
}

function inFile<Result>(path: string, read: () => Result): Result {
  try {
    return read();
  } catch (cause) {
    throw locateError(cause instanceof UnityError ? cause : new UnityError("IO", messageOf(cause), { cause }), path);
  }
}
