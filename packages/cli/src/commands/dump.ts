import { existsSync, statSync } from "node:fs";
import {
  type ByteProducer,
  printable,
  quote,
  safeName,
  scriptNameOf,
  UnityError,
  type UnityObject,
} from "@unity-asset-kit/core";
import { dumpOf, jsonText, textDumpPieces } from "@unity-asset-kit/decode/dump";
import { describeNoMatch, OutputFolder } from "@unity-asset-kit/environment";
import { type Command, Option } from "commander";
import { examples } from "../examples";
import { addFilterFlags, type FilterFlags, selectObjects } from "../filter-flags";
import { parsePath } from "../flag-values";
import { addLoadFlags, type LoadFlags, withEnvironment } from "../load-flags";
import { isFileOutput, keepBackup, writeText } from "../output";
import { attempt, counted, reportNote } from "../report";

interface Flags extends FilterFlags, LoadFlags {
  format: keyof typeof FORMATS;
  json?: boolean;
  output?: string;
}

interface Format<Dump = unknown> {
  extension: string;
  /** A file holds one object, and is named as UABE names it. */
  isUabe?: boolean;
  /** All that can fail for one object happens here, before any of its text is written. */
  read(object: UnityObject): Dump;
  text(dumps: Iterable<Dump>, flags: Flags): Iterable<string> | ByteProducer;
}

/** UABE's formats are part of the patch package, which is loaded only when they are asked for. */
const FORMATS: Record<"json" | "text" | "uabe" | "uabea", () => Format | Promise<Format>> = {
  json: () => ({
    extension: "json",
    read: dumpOf,
    text: (dumps, { json }) => jsonText(dumps, json ? "" : "  "),
  }),
  text: () => ({
    extension: "txt",
    read: (object) => [heading(object), ...textDumpPieces(object.read())],
    text: allPieces,
  }),
  uabe: async () => ({
    extension: "txt",
    isUabe: true,
    read: (await import("@unity-asset-kit/patch")).uabeTextPieces,
    text: allPieces,
  }),
  uabea: async () => ({
    extension: "json",
    isUabe: true,
    read: (await import("@unity-asset-kit/patch")).uabeaJsonPieces,
    text: allPieces,
  }),
};

export function define(command: Command): void {
  const format = new Option(
    "--format <format>",
    "json keeps every value exactly, text is for reading, and uabe and uabea are those tools' dump formats",
  );
  command
    .addOption(format.choices(Object.keys(FORMATS)).default("json"))
    .option("--json", "print JSON, one object per line, instead of indented JSON")
    .option(
      "-o, --output <path>",
      "write to this file, or one file per object if the path is a folder or ends with /",
      parsePath,
    )
    .hook("preAction", () => {
      const { json, format } = command.opts<Flags>();
      if (json && format !== "json") command.error(`error: --json cannot be used with --format ${format}`);
    });
  addFilterFlags(command);
  addLoadFlags(command);
  command
    .action(dump)
    .addHelpText(
      "after",
      examples(
        ["dump game.bundle --id -7047836914088513151", "One object"],
        ["dump level0 --type GameObject --format text", "Text for reading, grep and diff"],
        ["dump Game_Data --type MonoBehaviour --json", "One object a line, for a script"],
        ["dump game.bundle -o dumps/", "A file for each object"],
        ["dump level0 --type MonoBehaviour --format uabe -o dumps/", "Text dumps that UABE, UABEA and patch import"],
      ),
    );
}

async function dump(paths: string[], flags: Flags): Promise<void> {
  const format = await FORMATS[flags.format]();
  return withEnvironment(paths, flags, (env) => {
    const objects = selectObjects(env, flags);
    if (objects.length === 0 && flags.limit !== 0) throw new UnityError("NOT_FOUND", describeNoMatch(env));
    const { output } = flags;
    if (output !== undefined && namesFolder(output)) dumpToFolder(objects, output, paths, format, flags);
    else if (format.isUabe && isFileOutput(output) && objects.length > 1) {
      const fault = `a ${flags.format} dump holds one object, but ${objects.length} match`;
      throw new UnityError("INVALID_ARGUMENT", `${fault}. Choose one with --key, or end -o with / for a folder`);
    } else writeText(format.text(readAll(objects, format, flags), flags), output, paths, keepBackup);
  });
}

function heading(object: UnityObject): string {
  const script = scriptNameOf(object);
  return `${object.type} ${quote(object.name)} (${printable(object.key)})${script ? ` ${printable(script)}` : ""}\n`;
}

function namesFolder(path: string): boolean {
  return /[\\/]$/.test(path) || (existsSync(path) && statSync(path).isDirectory());
}

function* allPieces(dumps: Iterable<string[]>): Generator<string> {
  for (const pieces of dumps) yield* pieces;
}

function* readAll(objects: readonly UnityObject[], format: Format, flags: Flags): Generator<unknown> {
  let dumped = 0;
  for (const object of objects) {
    const dump = attempt(() => format.read(object), flags.strict || objects.length === 1);
    if (!dump) continue;
    dumped++;
    yield dump;
  }
  // Throwing keeps an earlier output file from being replaced by an empty one.
  if (dumped === 0 && objects.length > 0) throw new UnityError("CORRUPT", "none of the objects could be read");
}

function dumpToFolder(
  objects: readonly UnityObject[],
  output: string,
  inputs: string[],
  format: Format,
  flags: Flags,
): void {
  const folder = new OutputFolder(output, inputs, keepBackup);
  const { extension, isUabe, read, text } = format;
  let written = 0;
  for (const object of objects) {
    const { file, type, name, pathId } = object;
    // Importers find the target by the end of a UABE name, so a long object name is cut to leave room for it.
    const parts = isUabe
      ? [`${[...name].slice(0, 32).join("") || "unnamed asset"}-${file.name}-${pathId}.${extension}`]
      : [file.name, type, `${name ? `${name}_` : ""}${pathId}.${extension}`];
    const path = parts.map(safeName).join("/");
    if (attempt(() => folder.write(path, text([read(object)], flags)), flags.strict)) written++;
  }
  reportNote(`wrote ${counted(written, "file")} to ${output}`);
}
