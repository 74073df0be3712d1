// The recorded answers of other implementations. With UPDATE_ANSWERS=1, peers.py is asked for those that are missing.

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

/** A function of peers.py, its input, and its further arguments. */
export type Question = [peer: string, input: Uint8Array, ...args: (string | number | boolean)[]];

const PEERS = fileURLToPath(new URL("peers.py", import.meta.url));
const isUpdating = Boolean(process.env.UPDATE_ANSWERS);

export const digestOf = (bytes: NodeJS.ArrayBufferView) =>
  createHash("sha256").update(bytes).digest("hex").slice(0, 24);

function ask([peer, input, ...args]: Question): Buffer {
  const command = [PEERS, peer, JSON.stringify(args)];
  const options = { input, encoding: "utf8", maxBuffer: 2 ** 28 } as const;
  return Buffer.from(execFileSync(process.env.UNITY_PYTHON ?? "python3", command, options), "base64");
}

/**
 * The answers in the `.answers.json` file beside a test file. Each is filed under its question, with a digest of the
 * input, so an encoder whose output changes has no answer until the other decoder has read the new output.
 */
export function answersFor(testUrl: string) {
  const path = fileURLToPath(testUrl.replace(/\.test\.ts$/, ".answers.json"));
  const records: Record<string, string> = existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : {};
  const used: Record<string, string> = {};
  if (isUpdating) afterAll(() => writeFileSync(path, `${JSON.stringify(used, null, 2)}\n`));

  function recorded(question: Question, toText: (answer: Buffer) => string): string {
    const [peer, input, ...args] = question;
    const key = `${peer}(${[digestOf(input), ...args].join(", ")})`;
    if (isUpdating) used[key] = records[key] ??= toText(ask(question));
    if (key in records) return records[key];
    throw new Error(
      `No answer is recorded for ${key}, so the bytes that it is given have changed. ` +
        'If you meant to change them, see "Known answers" in docs/internals/testing.md.',
    );
  }

  return {
    /** The whole answer, for use as an input or for a comparison that allows for rounding. */
    bytes: (...question: Question) =>
      new Uint8Array(
        Buffer.from(
          recorded(question, (answer) => answer.toString("base64")),
          "base64",
        ),
      ),
    /** Only the answer's {@link digestOf}, which lets an exact comparison cover much input with a small record. */
    digest: (...question: Question) => recorded(question, digestOf),
  };
}

/** The largest difference between two lists of one length, over the places that `counts` picks. */
export function largestDifference(ours: ArrayLike<number>, theirs: ArrayLike<number>, counts = (_at: number) => true) {
  if (ours.length !== theirs.length || ours.length === 0)
    throw new Error(`${ours.length} values against ${theirs.length}`);
  return Array.from(ours).reduce(
    (most, value, at) => (counts(at) ? Math.max(most, Math.abs(value - theirs[at])) : most),
    0,
  );
}
