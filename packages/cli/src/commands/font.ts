import { readFileSync } from "node:fs";
import { locateError, messageOf, UnityError, type Warning } from "@unity-asset-kit/core";
import { toJson } from "@unity-asset-kit/decode/dump";
import {
  addGlyphs,
  findMissingGlyphs,
  loadStringTable,
  type MissingGlyphs,
  withoutUntranslatedLiterals,
} from "@unity-asset-kit/patch";
import type { Command } from "commander";
import { examples } from "../examples";
import { collect, parseCount } from "../flag-values";
import { addLoadOptions } from "../load-flags";
import { writeText } from "../output";
import { reportNote, reportWarning } from "../report";
import { addSaveFlags, checkSaveFlags, hasFiles, type SaveFlags, saveChanges, withGame } from "../save-flags";
import { tableLines } from "../table";

interface Flags extends SaveFlags {
  chars: string[];
  column?: string;
  name?: string[];
  face?: number;
  replace?: boolean;
  maxAtlasSize?: number;
}

const MOST_SHOWN = 30;

export function define(command: Command): void {
  command
    .argument("<game>", "the file or folder whose fonts need the characters")
    .argument(
      "[font]",
      "a TTF, OTF or TTC file to draw the characters from. Without it, the missing ones are only listed",
    )
    .requiredOption(
      "--chars <file>",
      "a string table or text file with the characters that are needed (required, repeatable)",
      collect,
    )
    .option("--column <heading>", "the column of string tables that holds the translations")
    .option("--name <glob>", "only the game's fonts with this name, where * is any text (repeatable)", collect)
    .option("--face <number>", "which font of a TTC collection to use, counted from 0 (default: 0)", parseCount)
    .option("--replace", "also redraw the characters that the fonts already have, so that all text has one look")
    .option(
      "--max-atlas-size <pixels>",
      "the longest side that a font's texture may grow to (default: 4096)",
      parseCount,
    );
  addSaveFlags(command)
    .option("--json", "print a line of JSON for each font and each file written")
    .hook("preAction", () => {
      const { output, inPlace, emip, compression, replace } = command.opts<Flags>();
      if (command.args.length > 1) checkSaveFlags(command);
      else if (output || inPlace || emip || compression || replace) {
        command.error("error: give a font file after the game. Without one, the command only lists what is missing");
      }
    });
  addLoadOptions(command);
  command
    .action(font)
    .addHelpText(
      "after",
      examples(
        ["font Game_Data --chars strings.csv", "Which characters of a translation each font lacks"],
        ["font Game_Data NotoSansJP.otf --chars strings.csv -o patched", "Add them from a font file"],
        [
          'font Game_Data Serif.ttf --chars letters.txt --name "Title*" --replace --in-place',
          "A new look for one font",
        ],
      ),
    );
}

async function font(game: string, fontPath: string | undefined, flags: Flags): Promise<void> {
  const { chars, column, name, face, replace, maxAtlasSize, strict } = flags;
  const texts: string[] = [];
  for (const path of chars) texts.push(await fromFile(path, (bytes) => textIn(bytes, path, column)));
  const text = texts.join("\n");
  const fontFile = fontPath === undefined ? undefined : await fromFile(fontPath, (bytes) => bytes);
  const overlay = hasFiles(flags.output) ? flags.output : undefined;
  if (overlay)
    reportNote(`the game's files that are already in ${overlay} keep their edits. Empty that folder to start again`);
  return withGame(game, { ...flags, overlay }, async (env) => {
    if (fontPath === undefined || !fontFile) {
      const { fonts, warnings } = await findMissingGlyphs(env, text, { name });
      for (const { message } of warnings) reportWarning(message);
      return list(fonts, flags);
    }
    const { fonts, changes, warnings } = await addGlyphs(env, fontFile, text, {
      name,
      face,
      replace,
      maxAtlasSize,
      strict,
    });
    for (const { message } of warnings) reportWarning(message);
    if (changes.length > 0 || flags.compression) {
      return saveChanges(env, { changes, literals: [] }, [game, fontPath, ...chars], flags, () => list(fonts, flags));
    }
    list(fonts, flags);
    reportNote("no font got a new character, so nothing was written");
  });
}

async function fromFile<Result>(path: string, read: (bytes: Uint8Array) => Result | Promise<Result>): Promise<Result> {
  try {
    return await read(readFileSync(path));
  } catch (cause) {
    throw locateError(cause instanceof UnityError ? cause : new UnityError("IO", messageOf(cause), { cause }), path);
  }
}

/** Returns whole texts and not a set of characters, because kerning is stored for the pairs that occur in them. */
async function textIn(bytes: Uint8Array, path: string, column: string | undefined): Promise<string> {
  const onWarning = ({ message }: Warning): void => reportWarning(`${path}: ${message}`);
  const rows = await loadStringTable(bytes, { column, plainText: true, onWarning });
  return withoutUntranslatedLiterals(rows)
    .map(({ text, translation }) => translation || text)
    .join("\n");
}

function list(fonts: readonly (MissingGlyphs & { added?: string })[], { json }: Flags): void {
  const rows = fonts.map(({ font: { key, type, name }, added, missing }) => ({
    action: "font",
    key,
    type,
    name,
    added,
    missing,
  }));
  const adds = rows.some(({ added }) => added !== undefined);
  const cells = rows.map(({ key, name, added = "", missing }) => {
    const lacked = [...missing];
    const shown = lacked.slice(0, MOST_SHOWN).join("") + (lacked.length > MOST_SHOWN ? "…" : "");
    return [name, key, ...(adds ? [`${[...added].length}`] : []), `${lacked.length}`, shown];
  });
  const columns = ["FONT", "KEY", ...(adds ? ["ADDED"] : []), "MISSING", "CHARACTERS"].map((title) => ({ title }));
  writeText(json ? rows.map((row) => `${toJson(row)}\n`) : tableLines(columns, cells), undefined, []);
}
