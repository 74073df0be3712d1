// The views that `diff` offers besides its lines: the summary of growth, and the HTML report.

import { type Difference, measureGrowth } from "@unity-asset-kit/compare";
import { toJson } from "@unity-asset-kit/decode/dump";
import type { Environment } from "@unity-asset-kit/environment";
import { diffReport } from "@unity-asset-kit/export";
import type { Command } from "commander";
import { type FilterFlags, queryOf } from "./filter-flags";
import { parsePath } from "./flag-values";
import { writeText } from "./output";
import { reportWarning } from "./report";
import { growthLines } from "./space-report";

export interface ViewFlags extends FilterFlags {
  json?: boolean;
  summary?: boolean;
  html?: string;
}

export function addViewFlags(command: Command): void {
  command
    .option("--summary", "print the growth in bytes by class and by file, instead of the changed objects")
    .option(
      "--html <file>",
      "write an HTML report with changed pictures side by side, instead of printing the changed objects",
      parsePath,
    );
}

export async function writeViews(
  differences: readonly Difference[],
  [old, next]: Environment[],
  paths: string[],
  flags: ViewFlags,
): Promise<void> {
  const growth = measureGrowth(old, next, queryOf({ ...flags, limit: undefined }));
  if (flags.html) {
    const title = paths.join(" → ");
    const page = await diffReport(differences, { title, growth, onWarning: ({ message }) => reportWarning(message) });
    writeText([page], flags.html, paths);
  }
  if (!flags.summary) return;
  const counts = { added: 0, removed: 0, changed: 0 };
  for (const { change } of differences) counts[change]++;
  const last = `${counts.added} added, ${counts.removed} removed, ${counts.changed} changed\n`;
  writeText(flags.json ? [`${toJson({ ...counts, ...growth })}\n`] : [...growthLines(growth), last], undefined, []);
}
