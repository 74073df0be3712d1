import type { ByteProducer } from "@unity-asset-kit/core";
import { backUpBeside, writeWholeFile } from "@unity-asset-kit/environment";
import { reportWarning } from "./report";
import { writeStdout } from "./streams";

const BATCH_LENGTH = 1 << 16;

/** Without `-o`, and with `-o -`, output goes to stdout. */
export function isFileOutput(output: string | undefined): output is string {
  return output !== undefined && output !== "-";
}

/** Sends text to the file that `-o` names, which may not be one of `inputs`, or else to stdout. */
export function writeText(
  text: Iterable<string> | ByteProducer,
  output: string | undefined,
  inputs: string[],
  beforeLoss?: (path: string) => void,
): void {
  const chunks = typeof text === "function" ? text : batches(text);
  if (isFileOutput(output)) writeWholeFile(output, chunks, inputs, beforeLoss);
  else if (typeof chunks === "function") chunks(writeStdout);
  else for (const batch of chunks) writeStdout(batch);
}

/** For output that users edit: keeps a file that is about to be replaced, and says so. */
export function keepBackup(path: string): void {
  reportWarning(backUpBeside(path).message);
}

/** A system call for each line would take longer than making the lines. */
function* batches(pieces: Iterable<string>): Generator<string> {
  let batch = "";
  for (const piece of pieces) {
    batch += piece;
    if (batch.length < BATCH_LENGTH) continue;
    yield batch;
    batch = "";
  }
  if (batch) yield batch;
}
