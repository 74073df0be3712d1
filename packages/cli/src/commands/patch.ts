import { UnityError } from "@unity-asset-kit/core";
import { toJson } from "@unity-asset-kit/decode/dump";
import type { Environment } from "@unity-asset-kit/environment";
import { finishSave, writeWholeFile } from "@unity-asset-kit/environment";
import { type ApplyEditsResult, applyEdits, EditError, packEmip, type SoundOptions } from "@unity-asset-kit/patch";
import { type Command, InvalidArgumentError, Option } from "commander";
import { examples } from "../examples";
import { parsePath } from "../flag-values";
import { addLoadOptions, type LoadFlags, withEnvironment } from "../load-flags";
import { writeText } from "../output";
import { counted, reportFailure, reportNote, reportWarning } from "../report";
import { tableLines } from "../table";

interface Flags extends LoadFlags, SoundOptions {
  output?: string;
  inPlace?: boolean;
  emip?: string;
  dryRun?: boolean;
  compression?: "none" | "lz4" | "lzma";
  backup: boolean;
  json?: boolean;
  column?: string;
  member?: string;
  trustTexts?: boolean;
  textureFormat?: string;
}

function parseQuality(text: string): number {
  if (!/^(\d|10)$/.test(text)) throw new InvalidArgumentError("Give a whole number from 0 to 10.");
  return Number(text);
}

export function define(command: Command): void {
  const compression = new Option("--compression <codec>", "convert every bundle of the input to this codec");
  command
    .argument("<game>", "the file or folder to change")
    .argument("[edits...]", "files or folders, each told by its content; optional with --compression")
    .option("-o, --output <folder>", "write the changed files to this folder", parsePath)
    .addOption(new Option("--in-place", "replace the changed files, and keep backups").conflicts("output"))
    .option("--no-backup", "with --in-place, keep no backups")
    .addOption(
      new Option("--emip <file>", "write the changes as a UABE mod package, in place of saving them")
        .argParser(parsePath)
        .conflicts(["output", "inPlace", "compression"]),
    )
    .option("--dry-run", "check the edits, try the save and list the changes, but write nothing")
    .addOption(compression.choices(["none", "lz4", "lzma"]))
    .option("--column <heading>", "the column of string tables that holds the translations")
    .option("--member <name>", "the file or bundle member that a text-edits.json is for")
    .option("--trust-texts", "take texts that look damaged by a spreadsheet or a wrong encoding")
    .option("--texture-format <name>", "store the edited textures in this format, such as BC7 or ASTC_6x6")
    .addOption(
      new Option("--audio-format <format>", "store sounds in this format, whatever the clips had").choices([
        "vorbis",
        "pcm",
      ]),
    )
    .option("--audio-quality <0-10>", "encode sounds as Vorbis of this quality", parseQuality)
    .option("--json", "print each change and each file written, one object a line")
    .hook("preAction", () => {
      const { output, inPlace, emip, dryRun, backup, compression: codec } = command.opts<Flags>();
      if (command.args.length < 2 && !codec) command.error("error: give the edits after the game, or --compression");
      if (!(output || inPlace || emip || dryRun)) command.error("error: give -o, --in-place, --emip or --dry-run");
      if (!backup && !inPlace) command.error("error: --no-backup goes with --in-place");
    });
  addLoadOptions(command);
  command
    .action(patch)
    .addHelpText(
      "after",
      examples(
        ["patch Game_Data exported -o patched", "The files that you changed in a folder that export wrote"],
        ["patch Game_Data strings.csv --in-place", "A translation, into the game itself"],
        ["patch sharedassets0.assets mod text-edits.json --dry-run", "Only check, and list what would change"],
        ["patch Game_Data exported --emip mod.emip", "A mod package to hand out"],
        ["patch bundles --compression lz4 -o converted", "No edits, only another codec"],
      ),
    );
}

async function patch(game: string, edits: string[], flags: Flags): Promise<void> {
  if (flags.inPlace && !flags.dryRun) {
    for (const { folder, outcome } of await finishSave(game)) {
      reportNote(`an earlier save in ${folder} was interrupted, and is now ${outcome}`);
    }
  }
  return withEnvironment([game], flags, async (env) => {
    const done = edits.length > 0 ? await apply(env, edits, flags) : { changes: [], literals: [], warnings: [] };
    if (!done) return;
    const { changes, literals } = done;
    const hasChanges = changes.length + literals.length > 0;
    if (!hasChanges && !flags.compression) return reportNote("the edits change nothing, so nothing was written");
    if (flags.emip !== undefined && literals.length > 0) {
      const advice = "use -o, and hand out the files that it writes";
      throw new UnityError("UNSUPPORTED", `a mod package cannot carry the literals of the game's code; ${advice}`);
    }
    const emip = flags.emip === undefined ? undefined : packEmip(changes);
    if (hasChanges) writeText(changeLines(done, flags), undefined, []);
    const inCode = literals.length > 0 ? ` and ${counted(literals.length, "literal")}` : "";
    const objects = counted(changes.length, "object") + inCode;
    if (flags.dryRun) {
      if (!emip) await trySave(env, flags);
      return reportNote(`${objects} would change; nothing was written`);
    }
    if (flags.emip === undefined || !emip) return save(env, objects, flags);
    writeWholeFile(flags.emip, [emip], [game, ...edits]);
    if (flags.json) writeText([`${toJson({ action: "written", path: flags.emip })}\n`], undefined, []);
    reportNote(`wrote the changes to ${objects} to ${flags.emip}`);
  });
}

async function apply(
  env: Environment,
  edits: string[],
  { strict, column, member, trustTexts, textureFormat, audioFormat, audioQuality }: Flags,
): Promise<ApplyEditsResult | undefined> {
  try {
    const done = await applyEdits(env, edits, {
      strict,
      column,
      member,
      trustTexts,
      textureFormat,
      audioFormat,
      audioQuality,
    });
    for (const { message } of done.warnings) reportWarning(message);
    return done;
  } catch (error) {
    if (!(error instanceof EditError)) throw error;
    for (const { message } of error.warnings) reportWarning(message);
    for (const { message } of error.faults) reportFailure(message);
    reportNote(`${counted(error.faults.length, "fault")} in the edits; nothing was written`);
    return undefined;
  }
}

async function trySave(env: Environment, { output: outDir, inPlace, compression }: Flags): Promise<void> {
  const { files, notices } = await env.save({ outDir, inPlace, compression, dryRun: true });
  for (const { path } of files) reportNote(`would write ${path}`);
  for (const { code, message } of notices) reportNotice(code, `after a real save: ${message}`);
}

function reportNotice(code: string, message: string): void {
  (code === "CATALOG_UPDATED" ? reportNote : reportWarning)(message);
}

async function save(env: Environment, objects: string, flags: Flags): Promise<void> {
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

function changeLines({ changes, literals }: ApplyEditsResult, { json }: Flags): Iterable<string> {
  const rows = changes.map(({ action, object, sources }) => {
    return { action, key: object.key, type: object.type, name: action === "removed" ? "" : object.name, sources };
  });
  for (const { key, field, sources } of literals) {
    rows.push({ action: "changed", key, type: "literal", name: field, sources });
  }
  if (json) return rows.map((row) => `${toJson(row)}\n`);
  return tableLines(
    ["ACTION", "TYPE", "NAME", "KEY", "FROM"].map((title) => ({ title })),
    rows.map(({ action, type, name, key, sources }) => [action, type, name, key, sources.join(", ")]),
  );
}
