import { readFileSync, statSync } from "node:fs";
import { locateError, messageOf, UnityError } from "@unity-asset-kit/core";
import {
  charsetOf,
  type ListStringsOptions,
  LONGEST_CELL,
  listStrings,
  readStringTable,
  type StringRow,
  writeStringTable,
} from "@unity-asset-kit/patch";
import { type Command, Option } from "commander";
import { examples } from "../examples";
import { addFilterFlags, type FilterFlags, queryOf } from "../filter-flags";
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
  guesses: boolean;
  charset?: boolean;
}

export function define(command: Command): void {
  command
    .addOption(new Option("--format <format>", "CSV by default, or JSON if -o ends in .json").choices(["csv", "json"]))
    .addOption(new Option("--json", "the same as --format json").conflicts("format"))
    .option("-o, --output <file>", "write to this file", parsePath)
    .option("--field <glob>", "only these field paths, such as *m_text", collect)
    .option("--text <glob>", "only these texts, such as *Start*", collect)
    .option("--all", "every string of every class: also names, ids and empty ones")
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
  const { charset, output, field, text, all, guesses, strict } = flags;
  const tables = charset ? paths.filter(isTable) : [];
  const games = paths.filter((input) => !tables.includes(input));
  let rows = tables.flatMap(readTable);
  if (games.length > 0) {
    const options: ListStringsOptions = {
      ...queryOf(flags),
      field,
      text,
      all,
      guesses,
      strict,
      onWarning: ({ message }) => reportWarning(message),
    };
    await withEnvironment(games, flags, (env) => {
      rows = rows.concat(listStrings(env, options));
    });
  }
  if (rows.length === 0) reportNote("no strings found; --all lists those of every class and field");
  if (charset) return writeText([charsetOf(rows)], output, paths);
  const format = flags.format ?? (flags.json || /\.json$/i.test(output ?? "") ? "json" : "csv");
  const long = format === "csv" ? rows.filter((row) => row.text.length > LONGEST_CELL) : [];
  if (long.length > 0) {
    reportWarning(`Excel would cut ${counted(long.length, "long text")}, such as ${long[0].key}; use --json or export`);
  }
  writeText([writeStringTable(rows, format)], output, paths);
  if (isFileOutput(output)) reportNote(`wrote ${counted(rows.length, "string")} to ${output}`);
}

function isTable(path: string): boolean {
  return /\.(csv|tsv|txt|json)$/i.test(path) && statSync(path, { throwIfNoEntry: false })?.isFile() === true;
}

function readTable(path: string): StringRow[] {
  try {
    return readStringTable(readFileSync(path));
  } catch (cause) {
    throw locateError(cause instanceof UnityError ? cause : new UnityError("IO", messageOf(cause), { cause }), path);
  }
}
