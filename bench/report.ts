import { availableParallelism, cpus, totalmem, type } from "node:os";
import type { Goal, Job } from "./job";
import { PEER_VERSIONS } from "./peers";
import type { JobResult, Measured, RunOptions } from "./run-job";

const TABLES: Readonly<Record<Job["table"], { heading: string; columns: string[] }>> = {
  process: {
    heading: "Whole processes",
    columns: ["job", "side", "threads", "time", "peak memory", "written", "time ÷ ours"],
  },
  kernel: { heading: "Kernels, one thread", columns: ["kernel", "ours", "native", "its rate", "ours ÷ it"] },
  scale: {
    heading: "Scale",
    columns: ["job", "time", "peak memory", "against", "time", "peak memory", "ratio"],
  },
};

const digits = (value: number): string => Number(value.toPrecision(3)).toLocaleString("en");
const time = ({ seconds }: Measured): string => (seconds < 1 ? `${digits(seconds * 1000)} ms` : `${digits(seconds)} s`);
const megabytes = (bytes: number): string => (bytes ? `${digits(bytes / 1e6)} MB` : "");
const ratio = (slow: Measured, fast: Measured): string => `${Number((slow.seconds / fast.seconds).toFixed(2))}×`;

export function report(results: readonly JobResult[], { cpu }: RunOptions): string {
  const machine = `${cpus()[0]?.model}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GiB`;
  const software = `${type()}, Node ${process.versions.node}`;
  const parts = [`${machine}, ${software}. Medians of ${cpu ? "processor" : "wall"} time.\nPeers: ${PEER_VERSIONS}.`];
  for (const [name, { heading, columns }] of Object.entries(TABLES)) {
    const rows = results.filter(({ job }) => job.table === name).flatMap(rowsOf);
    if (rows.length > 0) parts.push(`### ${heading}`, table(columns, rows));
  }
  // The tables above go into docs/reference/performance.md as they are, so the targets have a table of their own.
  const targets = results.flatMap(targetRowsOf);
  if (targets.length > 0)
    parts.push("### Targets", table(["job", "against", "measured", "must reach", "aim"], targets));
  const checks = results.map(({ job, measured, notes }) => {
    const work = new Set(measured.flatMap(({ work }) => work ?? []));
    return [`\`${job.id}\``, [...work].join("; "), notes.join("; ")];
  });
  parts.push("### Checks", table(["job", "found the same", "not run"], checks));
  const failures = results.flatMap(({ job, failures }) => failures.map((text) => `- \`${job.id}\`: ${text}`));
  if (failures.length > 0) parts.push("### Failures", failures.join("\n"));
  return parts.join("\n\n");
}

function rowsOf({ job, measured }: JobResult): string[][] {
  const [first, ...others] = measured;
  if (!first) return [];
  const cost = (each: Measured): string[] => [time(each), megabytes(each.peakBytes)];
  if (job.table === "process") {
    return measured.map((each) => [
      each === first ? job.title : "",
      each.side.name,
      String(each.side.threads),
      ...cost(each),
      megabytes(each.writtenBytes),
      each === first ? "" : ratio(each, first),
    ]);
  }
  if (job.table === "scale") {
    return others.map((other) => {
      const times = first.side.threads > other.side.threads ? ratio(other, first) : ratio(first, other);
      return [job.title, ...cost(first), other.side.name, ...cost(other), times];
    });
  }
  const rate = ({ amount = 0, seconds, writtenBytes, decibels }: Measured): string => {
    const encodedSize = job.unit === "MB/s" && writtenBytes ? `, to ${digits((100 * writtenBytes) / amount)}%` : "";
    return `${digits(amount / seconds / 1e6)} ${job.unit}${encodedSize}${decibels ? `, ${decibels.toFixed(1)} dB` : ""}`;
  };
  const row = [job.title, rate(first)];
  if (others.length === 0) return [[...row, "", "", ""]];
  return others.map((other) => [...row, other.side.name, rate(other), ratio(other, first)]);
}

function targetRowsOf({ job, measured }: JobResult): string[][] {
  const [first] = measured;
  return job.targets.map((target) => {
    const other = measured.find(({ side }) => side.name === target.against);
    const verdict = (goal?: Goal): string => {
      if (!goal) return "";
      if (!other) return `${goal.text}: not run`;
      return `${goal.text}: ${goal.holds(first, other) ? "holds" : "**missed**"}`;
    };
    const found = (other && target.found?.(first, other)) ?? "";
    return [`\`${job.id}\``, target.against, found, verdict(target), verdict(target.aim)];
  });
}

function table(columns: string[], rows: string[][]): string {
  return [columns, columns.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}
