import { toJson } from "@unity-asset-kit/decode/dump";
import type { Environment } from "@unity-asset-kit/environment";
import { type ApplyEditsResult, applyEdits, EditError, type SoundOptions } from "@unity-asset-kit/patch";
import { type Command, InvalidArgumentError, Option } from "commander";
import { examples } from "../examples";
import { addLoadOptions } from "../load-flags";
import { writeText } from "../output";
import { counted, reportFailure, reportNote, reportWarning } from "../report";
import { addSaveFlags, checkSaveFlags, hasFiles, type SaveFlags, saveChanges, withGame } from "../save-flags";
import { tableLines } from "../table";

interface Flags extends SaveFlags, SoundOptions {
  column?: string;
  member?: string;
  trustTexts?: boolean;
  textureFormat?: string;
  textureEffort?: "thorough" | "fast";
}

function parseQuality(text: string): number {
  if (!/^(\d|10)$/.test(text)) throw new InvalidArgumentError("Give a whole number from 0 to 10.");
  return Number(text);
}

export function define(command: Command): void {
  command
    .argument("<game>", "the file or folder to change")
    .argument(
      "[edits...]",
      "edited exports, dumps, string tables or mods, as files or folders. Optional with --compression",
    );
  addSaveFlags(command)
    .option("--column <heading>", "the column of string tables that holds the translations")
    .option(
      "--member <name>",
      "the name of the file that a text-edits.json applies to, if several files have the same text",
    )
    .option("--trust-texts", "accept texts that look damaged by a spreadsheet or a wrong encoding")
    .option("--texture-format <name>", "store the edited textures in this format, such as BC7 or ASTC_6x6")
    .addOption(
      new Option(
        "--texture-effort <effort>",
        "fast encodes DXT and ETC textures sooner, at a little loss of quality (default: thorough)",
      ).choices(["thorough", "fast"]),
    )
    .addOption(
      new Option(
        "--audio-format <format>",
        "store the edited sounds in this format, whatever format they had before",
      ).choices(["vorbis", "pcm"]),
    )
    .option(
      "--audio-quality <0-10>",
      "encode the edited sounds as Vorbis of this quality, where 10 is best",
      parseQuality,
    )
    .option("--json", "print a line of JSON for each change and each file written")
    .hook("preAction", () => {
      const { compression: codec } = command.opts<Flags>();
      if (command.args.length < 2 && !codec) command.error("error: give the edits after the game, or --compression");
      checkSaveFlags(command);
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
        ["patch bundles --compression lz4 -o converted", "Only change the compression of bundles"],
      ),
    );
}

async function patch(game: string, edits: string[], flags: Flags): Promise<void> {
  return withGame(game, flags, async (env) => {
    const done = edits.length > 0 ? await apply(env, edits, flags) : { changes: [], literals: [], warnings: [] };
    if (!done) return;
    const hasChanges = done.changes.length + done.literals.length > 0;
    if (!hasChanges && !flags.compression) return reportNote("the edits change nothing, so nothing was written");
    await saveChanges(env, done, [game, ...edits], flags, () => {
      if (hasChanges) writeText(changeLines(done, flags), undefined, []);
    });
  });
}

async function apply(
  env: Environment,
  edits: string[],
  { strict, column, member, trustTexts, textureFormat, textureEffort, audioFormat, audioQuality, output }: Flags,
): Promise<ApplyEditsResult | undefined> {
  try {
    const done = await applyEdits(env, edits, {
      strict,
      column,
      member,
      trustTexts,
      textureFormat,
      textureEffort,
      audioFormat,
      audioQuality,
      keepFontsFrom: hasFiles(output) ? output : undefined,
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
