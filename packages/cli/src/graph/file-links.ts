import type { UnityFile } from "@unity-asset-kit/core";
import { isBroken, type LinkRun, linkPathOf, shippedPathOf } from "@unity-asset-kit/environment";

/** All the references from one file to another. */
export interface FileLink {
  from: string;
  to: string;
  /** `missing` if the file is absent. */
  status: "found" | "builtin" | "missing";
  references: number;
  broken: number;
}

/** A bundle is what gets shipped and loaded, so it stands for the files in it. */
export function fileLinks(runs: readonly LinkRun[], openFiles: readonly UnityFile[]): FileLink[] {
  const units = new Map(openFiles.map((file) => [linkPathOf(file), shippedPathOf(file)]));
  const unitOf = (path: string): string => units.get(path) ?? path;
  const byEnds = new Map<string, Map<string, FileLink>>();
  const found: FileLink[] = [];
  for (const run of runs) {
    const from = unitOf(linkPathOf(run.from.file));
    const to = unitOf(run.file);
    const broken = isBroken(run);
    if (from === to && !broken) continue;
    let entry = byEnds.get(from)?.get(to);
    if (!entry) {
      const isAbsent = broken && !units.has(run.file);
      const status = run.status === "builtin" ? "builtin" : isAbsent ? "missing" : "found";
      entry = { from, to, status, references: 0, broken: 0 };
      byEnds.set(from, (byEnds.get(from) ?? new Map()).set(to, entry));
      found.push(entry);
    }
    entry.references += run.count;
    if (broken) entry.broken += run.count;
  }
  return found;
}
