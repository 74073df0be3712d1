import { diffArrays } from "diff";

/** A line of the old text beside the one that took its place. Numbers count from 1. */
export interface LinePair {
  old?: { number: number; text: string };
  new?: { number: number; text: string };
  isChanged: boolean;
}

/** A number stands for that many equal lines. */
export type LineChange = LinePair | number;

const CONTEXT_LINES = 2;
/** Beyond this many changed lines, matching takes seconds, so the texts are paired line by line instead. */
const MOST_MATCHED_LINES = 3000;

/** Each line keeps its end, so that a change of line ends shows. */
const linesOf = (text: string): string[] => text.match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g) ?? [];

/** The lines that differ, with a few equal ones around them. */
export function lineChanges(before: string, after: string): LineChange[] {
  const [old, next] = [linesOf(before), linesOf(after)];
  const pairs: LinePair[] = [];
  let [i, j] = [0, 0];
  const pairUpTo = (oldEnd: number, newEnd: number): void => {
    while (i < oldEnd || j < newEnd) {
      const left = i < oldEnd ? { text: old[i], number: ++i } : undefined;
      const right = j < newEnd ? { text: next[j], number: ++j } : undefined;
      pairs.push({ old: left, new: right, isChanged: left?.text !== right?.text });
    }
  };
  let [oldEnd, newEnd] = [0, 0];
  for (const { added, removed, count } of diffArrays(old, next, { maxEditLength: MOST_MATCHED_LINES }) ?? []) {
    if (!added && !removed) pairUpTo(oldEnd, newEnd);
    if (!added) oldEnd += count;
    if (!removed) newEnd += count;
    if (!added && !removed) pairUpTo(oldEnd, newEnd);
  }
  pairUpTo(old.length, next.length);

  const changes: LineChange[] = [];
  for (const [index, pair] of pairs.entries()) {
    const around = pairs.slice(Math.max(0, index - CONTEXT_LINES), index + CONTEXT_LINES + 1);
    if (around.some(({ isChanged }) => isChanged)) changes.push(pair);
    else changes.push(typeof changes.at(-1) === "number" ? (changes.pop() as number) + 1 : 1);
  }
  return changes;
}
