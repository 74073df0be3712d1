import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { describeGiven } from "../skips/describe-given";

const folder = process.env.UNITY_CORPUS;

if (folder && !existsSync(folder)) {
  throw new Error(`UNITY_CORPUS must name the folder of real Unity files, but ${folder} does not exist`);
}

/** A suite that is reported as skipped without the corpus. Touch files inside tests only: the body still runs. */
export const describeCorpus = describeGiven(
  "corpus",
  folder,
  "UNITY_CORPUS does not name a folder of real Unity files",
);

export const corpusPath = (...parts: string[]) => join(resolve(folder ?? "."), ...parts);
