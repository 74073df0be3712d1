// Where the commands that change a game put the result.

import { readdirSync } from "node:fs";
import { UnityError } from "@unity-asset-kit/core";
import { toJson } from "@unity-asset-kit/decode/dump";
import { type Environment, finishSave, writeWholeFile } from "@unity-asset-kit/environment";
import { type ApplyEditsResult, packEmip } from "@unity-asset-kit/patch";
import { type Command, Option } from "commander";
import { parsePath } from "./flag-values";
import { type LoadFlags, withEnvironment } from "./load-flags";
import { writeText } from "./output";
import { counted, reportNote, reportWarning } from "./report";

export interface SaveFlags extends LoadFlags {
  output?: string;
  inPlace?: boolean;
  emip?: string;
  dryRun?: boolean;
  compression?: "none" | "lz4" | "lzma";
  backup: boolean;
  json?: boolean;
}

export function addSaveFlags(command: Command): Command {
  const compression = new Option(
    "--compression <codec>",
    "convert every bundle of the input to this compression, whether or not it is edited",
  );
  return command
    .option(
      "-o, --output <folder>",
      "write only the changed files to this folder, and leave the game as it is",
      parsePath,
    )
    .addOption(
      new Option(
        "--in-place",
        "replace the game's own files, and keep each original as NAME.1.unity-asset-backup",
      ).conflicts("output"),
    )
    .option("--no-backup", "with --in-place, keep no backups")
    .addOption(
      new Option("--emip <file>", "write the changes as a UABE mod package, instead of saving the changed files")
        .argParser(parsePath)
        .conflicts(["output", "inPlace", "compression"]),
    )
    .option("--dry-run", "check the edits, try the save and list the changes, but write nothing")
    .addOption(compression.choices(["none", "lz4", "lzma"]));
}

export function checkSaveFlags(command: Command): void {
  const { output, inPlace, emip, dryRun, backup } = command.opts<SaveFlags>();
  if (!(output || inPlace || emip || dryRun)) command.error("error: give -o, --in-place, --emip or --dry-run");
  if (!backup && !inPlace) command.error("error: --no-backup goes with --in-place");
}

/** Whether an output folder may hold an earlier save. */
export function hasFiles(folder: string | undefined): boolean {
  try {
    return folder !== undefined && readdirSync(folder).length > 0;
  } catch {
    // The save reports a path that is no folder.
    return false;
  }
}

export async function withGame(
  game: string,
  flags: SaveFlags & { overlay?: string },
  work: (env: Environment) => Promise<void>,
): Promise<void> {
  if (flags.inPlace && !flags.dryRun) {
    for (const { folder, outcome } of await finishSave(game)) {
      reportNote(`an earlier save in ${folder} was interrupted, and is now ${outcome}`);
    }
  }
  return withEnvironment([game], flags, work);
}

/** `list` prints the changes, once it is known that a mod package can hold them. */
export async function saveChanges(
  env: Environment,
  { changes, literals }: Pick<ApplyEditsResult, "changes" | "literals">,
  inputs: string[],
  flags: SaveFlags,
  list: () => void,
): Promise<void> {
  if (flags.emip !== undefined && literals.length > 0) {
    const advice = "Use -o, and hand out the files that it writes";
    throw new UnityError("UNSUPPORTED", `a mod package cannot carry the literals of the game's code. ${advice}`);
  }
  const emip = flags.emip === undefined ? undefined : packEmip(changes);
  list();
  const inCode = literals.length > 0 ? ` and ${counted(literals.length, "literal")}` : "";
  const objects = counted(changes.length, "object") + inCode;
  if (flags.dryRun) {
    if (!emip) await trySave(env, flags);
    return reportNote(`${objects} would change; nothing was written`);
  }
  if (flags.emip === undefined || !emip) return save(env, objects, flags);
  writeWholeFile(flags.emip, [emip], inputs);
  if (flags.json) writeText([`${toJson({ action: "written", path: flags.emip })}\n`], undefined, []);
  reportNote(`wrote the changes to ${objects} to ${flags.emip}`);
}

async function trySave(env: Environment, { output: outDir, inPlace, compression }: SaveFlags): Promise<void> {
  const { files, notices } = await env.save({ outDir, inPlace, compression, dryRun: true });
  for (const { path } of files) reportNote(`would write ${path}`);
  for (const { code, message } of notices) reportNotice(code, `after a real save: ${message}`);
}

function reportNotice(code: string, message: string): void {
  (code === "CATALOG_UPDATED" ? reportNote : reportWarning)(message);
}

async function save(env: Environment, objects: string, flags: SaveFlags): Promise<void> {
  const { output: outDir, inPlace, backup, compression, json } = flags;
  const { files, notices } = await env.save({ outDir, inPlace, backup, compression });
  for (const file of files) {
    if (json) writeText([`${toJson({ action: "written", ...file })}\n`], undefined, []);
    else
      reportNote(
        `wrote ${file.path}${file.backup ? `; ${inPlace ? "the original" : "the file that was there"} is now ${file.backup}` : ""}`,
      );
  }
  for (const { code, message } of notices) {
    if (json) writeText([`${toJson({ action: "notice", code, message })}\n`], undefined, []);
    reportNotice(code, message);
  }
  reportNote(`changed ${objects}, and wrote ${counted(files.length, "file")}`);
}
