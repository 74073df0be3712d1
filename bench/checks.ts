// Each check says what two sides both did, or throws. None of them is timed.

import { spawnSync } from "node:child_process";
import { isDeepStrictEqual } from "node:util";
import type { Output } from "./job";
import { PYTHON } from "./peers";

export const linesOf = ({ stdout }: Output): string[] => stdout.split("\n").filter(Boolean);

function sameRows(first: string[], other: string[], noun: string): string {
  if (first.length === 0 || first.length !== other.length) {
    throw new Error(`${first.length} ${noun} against ${other.length}`);
  }
  const [ours, theirs] = [first.toSorted(), other.toSorted()];
  const at = ours.findIndex((row, index) => row !== theirs[index]);
  if (at >= 0) throw new Error(`"${ours[at]}" against "${theirs[at]}"`);
  return `${first.length.toLocaleString("en")} ${noun}`;
}

export function sameLines(noun: string): (first: Output, other: Output) => string {
  return (first, other) => sameRows(linesOf(first), linesOf(other), noun);
}

export function sameListing(first: Output, other: Output): string {
  return sameRows(listing(first, 2), listing(other, 2), "ids and sizes");
}

export function sameTable(first: Output, other: Output): string {
  return sameRows(listing(first, 3), listing(other, 3), "ids, sizes and classes");
}

/** The release lacks some layouts, so it may miss references. Ours must find all that it finds. */
export function sameLinks(first: Output, other: Output): string {
  const [ours, theirs] = [first, other].map(({ stdout }) => {
    const links: { from: string; to: string; references: number }[] = JSON.parse(stdout).links;
    return new Map(links.map(({ from, to, references }) => [`${from} to ${to}`, references]));
  });
  if (theirs.size === 0) throw new Error("the release found no links");
  let equal = 0;
  for (const [link, references] of theirs) {
    const found = ours.get(link) ?? 0;
    if (found < references) throw new Error(`${found} references from ${link} against ${references}`);
    if (found === references) equal++;
  }
  return `${equal} links; ours has more references in ${ours.size - equal} others`;
}

/** Ours may have more top-level fields than the release, such as the name of a script. */
export function sameDumps(first: Output, other: Output): string {
  const [ours, theirs] = [first, other].map(linesOf);
  if (ours.length === 0 || ours.length !== theirs.length) {
    throw new Error(`${ours.length} objects against ${theirs.length}`);
  }
  for (const [index, line] of theirs.entries()) {
    if (line === ours[index]) continue;
    const dump = JSON.parse(ours[index]);
    if (!isDeepStrictEqual(dump, { ...dump, ...JSON.parse(line) })) throw new Error(`line ${index + 1} differs`);
  }
  return `the JSON of ${ours.length.toLocaleString("en")} objects`;
}

/** Each row is a script's id with its number of fields, or with "failed". The peer may fail where ours does not. */
export function sameScripts(first: Output, other: Output): string {
  // TypeTreeGeneratorAPI prints its errors among the rows.
  const [ours, theirs] = [first, other].map((output) => linesOf(output).filter((line) => /^-?\d+ /.test(line)));
  const ids = (rows: string[]): string[] => rows.map((row) => row.split(" ")[0]);
  sameRows(ids(ours), ids(theirs), "scripts");
  const read = (rows: string[]): string[] => rows.filter((row) => !row.endsWith("failed"));
  const known = new Set(ours);
  const differing = read(theirs).find((row) => !known.has(row));
  if (differing) throw new Error(`only the peer has the script "${differing}"`);
  const [both, all, byUs] = [read(theirs), ours, read(ours)].map(({ length }) => length.toLocaleString("en"));
  return `the field counts of the ${both} scripts that the peer reads; ours reads ${byUs} of ${all}`;
}

/** Compares the two folders with a function of `compare.py`. */
export function sameFiles(comparison: string): (first: Output, other: Output) => string {
  return (first, other) => askPython("compare", comparison, first.folder, other.folder);
}

/** The PSNR of the blocks that an encoder made of a picture, as texture2ddecoder reads them. */
export function psnrOf(format: string, picture: string, { folder }: Output): number {
  return Number(askPython("encoders", format, picture, folder));
}

function askPython(program: string, ...args: string[]): string {
  const { status, stdout, stderr } = spawnSync(PYTHON, [`bench/programs/${program}.py`, ...args], { encoding: "utf8" });
  if (status !== 0) throw new Error(stderr.trim().split("\n").at(-1));
  return stdout.trim();
}

/** Path id, size and class id, from our programs' plain lines or either command's JSON. */
function listing(output: Output, columns: number): string[] {
  return linesOf(output).map((line) => {
    if (!line.startsWith("{")) return line.split(" ", columns).join(" ");
    // JSON.parse would round a 64-bit id.
    const id = /"path(?:Id|_id)":"?(-?\d+)/.exec(line)?.[1];
    const { size, byte_size, class_id } = JSON.parse(line);
    return [id, size ?? byte_size, class_id].slice(0, columns).join(" ");
  });
}
