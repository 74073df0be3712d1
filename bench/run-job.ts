import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Unavailable } from "./cache";
import { type Figures, type Job, OUT, type Output, type Side } from "./job";
import { PEERS, PYTHON } from "./peers";

export interface RunOptions {
  peers: readonly string[];
  runs?: number;
  /** Processor time in place of wall time. */
  cpu?: boolean;
}

export interface Measured extends Figures {
  side: Side;
  /** The bytes or pixels of one pass of a kernel. */
  amount?: number;
  /** What the check found to be the same as on the first side. */
  work?: string;
}

export interface JobResult {
  job: Job;
  measured: Measured[];
  /** What could not run here. */
  notes: string[];
  /** Crashes and mismatches. */
  failures: string[];
}

/** With this variable Node parses every root certificate as it starts, and no measured process uses the network. */
const ENVIRONMENT: NodeJS.ProcessEnv = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

type Sample = Omit<Measured, "side" | "work">;

export async function runJob(job: Job, options: RunOptions): Promise<JobResult> {
  const result: JobResult = { job, measured: [], notes: [], failures: [] };
  for (const [peer, reason] of Object.entries(job.cannot ?? {})) {
    if (options.peers.includes(peer)) result.notes.push(`${peer}: ${reason}`);
  }
  const scratch = mkdtempSync(join(tmpdir(), "unity-bench-"));
  try {
    const chosen = (await job.sides()).filter(({ peer }) => !peer || options.peers.includes(peer));
    const sides = chosen.filter((side) => install(side, result.notes));
    result.measured = takeTurns(job, sides, scratch, options, result.failures);
  } catch (error) {
    (error instanceof Unavailable ? result.notes : result.failures).push((error as Error).message);
  } finally {
    rmSync(scratch, { recursive: true });
  }
  return result;
}

function install({ peer }: Side, notes: string[]): boolean {
  try {
    if (peer) PEERS[peer]();
    return true;
  } catch (error) {
    if (!(error instanceof Unavailable)) throw error;
    notes.push(`${peer}: ${error.message}`);
    return false;
  }
}

/** The sides alternate, so that a change in the machine's load falls on all of them. */
function takeTurns(job: Job, sides: Side[], scratch: string, options: RunOptions, failures: string[]): Measured[] {
  const taken = new Map(
    sides.map((side) => [side, { samples: [] as Sample[], work: undefined as string | undefined }]),
  );
  for (let run = 0; run < (options.runs ?? job.runs); run++) {
    let first: Output | undefined;
    for (const [side, record] of taken) {
      try {
        const { sample, output } = measure(job, side, join(scratch, String(sides.indexOf(side))), options);
        if (run === 0) sample.decibels = job.decibels?.(output);
        record.samples.push(sample);
        if (!first) first = output;
        else if (run === 0 && !side.unchecked) record.work = job.check?.(first, output);
      } catch (error) {
        if (side === sides[0]) throw error;
        failures.push(`${side.name}: ${(error as Error).message}`);
        taken.delete(side);
      }
    }
  }
  return [...taken].map(([side, { samples, work }]) => ({
    ...samples[0],
    side,
    work,
    seconds: median(samples.map(({ seconds }) => seconds)),
    peakBytes: median(samples.map(({ peakBytes }) => peakBytes)),
  }));
}

function measure(job: Job, side: Side, folder: string, { cpu }: RunOptions): { sample: Sample; output: Output } {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  const command = side.command.map((word) => word.replace(OUT, () => folder));
  const args = ["-S", "bench/programs/measure.py", `${folder}.stdout`, ...command];
  const run = spawnSync(PYTHON, args, { env: ENVIRONMENT, encoding: "utf8", maxBuffer: Infinity });
  if (run.status !== 0) throw new Error(`${command.join(" ")} failed:\n${run.stderr?.slice(-800) ?? run.error}`);
  const stdout = readFileSync(`${folder}.stdout`, "utf8");
  const whole = JSON.parse(run.stdout);
  // A kernel times itself, which leaves out the start of its process.
  const timed = job.table === "kernel" ? JSON.parse(stdout) : whole;
  const seconds = cpu ? timed.cpu : timed.wall;
  const sample = { seconds, amount: timed.amount, peakBytes: whole.peakBytes, writtenBytes: sizeOf(folder) };
  return { sample, output: { folder, stdout } };
}

function sizeOf(folder: string): number {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" });
  const stats = paths.map((path) => statSync(join(folder, path)));
  return stats.reduce((total, stat) => total + (stat.isFile() ? stat.size : 0), 0);
}

function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
