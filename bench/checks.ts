// Each check says what two sides both did, or throws. None of them is timed.

import { spawnSync } from "node:child_process";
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
