import { execFileSync } from "node:child_process";
import { describeGiven } from "../skips/describe-given";

const python = process.env.UNITY_PYTHON;

/** A suite that is reported as skipped without `UNITY_PYTHON`. Run Python inside tests only: the body still runs. */
export const describePython = describeGiven(
  "python",
  python,
  "UNITY_PYTHON does not name a Python with the packages of tests/interop/requirements.txt",
);

/** Runs a `.py` file, or else Python source, and returns what it prints. A failure throws, with the traceback. */
export function runPython(script: string, args: string[] = [], input?: string | Uint8Array): string {
  if (!python) throw new Error("UNITY_PYTHON is not set: use runPython inside describePython");
  const program = script.endsWith(".py") && !script.includes("\n") ? [script] : ["-c", script];
  return execFileSync(python, ["-X", "utf8", ...program, ...args], { input, encoding: "utf8", maxBuffer: 2 ** 29 });
}
