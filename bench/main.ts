import { Command, InvalidArgumentError, Option } from "commander";
import { ENCODER_JOBS } from "./jobs/encoder-jobs";
import { KERNEL_JOBS } from "./jobs/kernel-jobs";
import { PROCESS_JOBS } from "./jobs/process-jobs";
import { SCALE_JOBS } from "./jobs/scale-jobs";
import { installPython, PEERS } from "./peers";
import { report } from "./report";
import { type JobResult, type RunOptions, runJob } from "./run-job";

const JOBS = [...PROCESS_JOBS, ...KERNEL_JOBS, ...ENCODER_JOBS, ...SCALE_JOBS];
const JOB_NAMES: string[] = [...new Set(JOBS.flatMap(({ table, id }) => [table, id]))];
const PEER_NAMES: string[] = Object.keys(PEERS);

function count(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a whole number above 0.");
}

const options = new Command("pnpm bench")
  .description("Runs this package and its peers in turn, checks that they did the same work, and prints Markdown.")
  .addOption(new Option("--jobs <names...>", "jobs or whole tables").choices(JOB_NAMES).default(JOB_NAMES, "all"))
  .addOption(new Option("--peers <names...>", "peers").choices([...PEER_NAMES, "none"]).default(PEER_NAMES, "all"))
  .option("--runs <count>", "runs of each side (default: 3 to 9, by the job's length)", count)
  .option("--cpu", "processor time in place of wall time, for a busy machine")
  .parse()
  .opts<RunOptions & { jobs: string[] }>();

installPython();
const results: JobResult[] = [];
for (const job of JOBS.filter(({ id, table }) => options.jobs.includes(id) || options.jobs.includes(table))) {
  const start = performance.now();
  results.push(await runJob(job, options));
  console.error(`${job.id}: done in ${Math.round((performance.now() - start) / 1000)} s`);
}
console.log(report(results, options));
if (results.some(({ failures }) => failures.length > 0)) process.exitCode = 1;
