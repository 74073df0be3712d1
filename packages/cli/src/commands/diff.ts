import { type Difference, diff } from "@unity-asset-kit/compare";
import { printable, type Warning } from "@unity-asset-kit/core";
import { toJson } from "@unity-asset-kit/decode/dump";
import { type Environment, OutputFolder } from "@unity-asset-kit/environment";
import type { Command } from "commander";
import { addViewFlags, type ViewFlags, writeViews } from "../diff-views";
import { examples } from "../examples";
import { addFilterFlags, type FilterFlags, queryOf } from "../filter-flags";
import { parsePath } from "../flag-values";
import { addLoadOptions, type LoadFlags, withEnvironment } from "../load-flags";
import { keepBackup, writeText } from "../output";
import { reportNote, reportWarning } from "../report";

interface Flags extends FilterFlags, LoadFlags, ViewFlags {
  json?: boolean;
  output?: string;
}

const MOST_FIELDS = 3;
const LONGEST_VALUE = 60;

export function define(command: Command): void {
  command
    .argument("<old>", "the earlier version: a file, a folder or a game")
    .argument("<new>", "the later version")
    .option("--json", "print JSON, one object per line, with every changed field")
    .option(
      "-o, --output <folder>",
      "also write the differences to this folder as a mod, which patch can apply",
      parsePath,
    );
  addViewFlags(command);
  addFilterFlags(command);
  addLoadOptions(command);
  command
    .action(compare)
    .addHelpText(
      "after",
      examples(
        ["diff v1/Game_Data v2/Game_Data", "What an update added, removed and changed"],
        ["diff v1.apk v2.apk --type TextAsset --json", "The changed texts, for a script"],
        ["diff Original_Data Modded_Data -o mod", "A mod that also applies to later versions"],
      ),
    );
}

const warned = new Set<string>();

/** Making a mod compares the versions again, which would repeat each warning. */
function onWarning({ message }: Warning): void {
  if (!warned.has(message)) reportWarning(message);
  warned.add(message);
}

function compare(oldPath: string, newPath: string, flags: Flags): Promise<void> {
  return withEnvironment([oldPath], flags, (old) =>
    withEnvironment([newPath], flags, async (next) => {
      const differences = diff(old, next, { ...queryOf(flags), onWarning });
      if (flags.output !== undefined) await writeMod(old, next, flags.output, [oldPath, newPath], flags);
      if (flags.summary || flags.html) await writeViews(differences, [old, next], [oldPath, newPath], flags);
      else writeText(differences.map(flags.json ? jsonLine : textLine), undefined, []);
      if (differences.length === 0) reportNote("no object differs");
    }),
  );
}

async function writeMod(
  old: Environment,
  next: Environment,
  output: string,
  inputs: string[],
  flags: Flags,
): Promise<void> {
  const { createMod } = await import("@unity-asset-kit/patch");
  const files = createMod(old, next, { ...queryOf(flags), onWarning });
  if (files.length === 0) return reportNote("there is nothing to put into a mod, so none was written");
  const folder = new OutputFolder(output, inputs, keepBackup);
  for (const { name, data } of files) folder.write(name, [data]);
  reportNote(`wrote the mod to ${output}`);
}

function jsonLine({ change, key, type, name, fields, old }: Difference): string {
  return `${toJson({ change, key, type, name, fields, oldKey: old?.key ?? null })}\n`;
}

function textLine({ change, key, type, name, fields }: Difference): string {
  const shown = fields
    .slice(0, MOST_FIELDS)
    .map((field) => `${field.path}: ${brief(field.old)} -> ${brief(field.new)}`);
  if (fields.length > MOST_FIELDS) shown.push(`and ${fields.length - MOST_FIELDS} more`);
  return `${printable([change.padEnd(7), type, name, key, shown.join("; ")].filter(Boolean).join("  "))}\n`;
}

function brief(value: unknown): string {
  const text = toJson(value);
  return text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text;
}
