import type { Progress } from "@unity-asset-kit/environment";
import { type ExportPlan, type ManifestEntry, manifestLine } from "@unity-asset-kit/export";
import { writeText } from "./output";
import { ProgressLine } from "./progress";
import { counted, reportFailure, reportNote, reportWarning } from "./report";

const BAR_WIDTH = 24;

interface Flags {
  output: string;
  json?: boolean;
  limit?: number;
}

/** Tells the user how the export goes. */
export class Tally {
  /** The message of the first object that failed in this run. */
  firstFailure: string | undefined;
  private readonly flags: Flags;
  private readonly progress = new ProgressLine();
  private readonly lines: string[] = [];
  private readonly counts = { total: 0, done: 0, files: 0, skipped: 0, failed: 0, earlier: 0, unchanged: 0 };

  constructor(flags: Flags) {
    this.flags = flags;
  }

  showLoading({ done, total }: Progress): void {
    this.progress.show(`loading ${done}/${total}`);
  }

  warn(message: string): void {
    this.clear();
    reportWarning(message);
  }

  start({ available, chosen, total, earlier, unchanged = 0 }: ExportPlan): void {
    this.clear();
    this.counts.total = total;
    this.counts.unchanged = unchanged;
    if (chosen === 0 && this.flags.limit !== 0) {
      reportNote(`the input has no media, fonts or text. --all exports its ${counted(available, "object")}`);
    }
    for (const entry of earlier) {
      if (entry.status !== "failed") this.counts.earlier++;
      else this.fail(`${entry.error?.message} (in an earlier run; --retry-failed tries again)`);
    }
  }

  add(entry: ManifestEntry): void {
    const { counts } = this;
    const { total } = counts;
    counts.done++;
    counts.files += entry.files.length;
    if (entry.status === "skipped") counts.skipped++;
    this.firstFailure ??= entry.error?.message;
    if (entry.error) this.fail(entry.error.message);
    if (this.flags.json) this.lines.push(manifestLine(entry));
    const bar = "#".repeat(Math.floor((counts.done / total) * BAR_WIDTH)).padEnd(BAR_WIDTH, "-");
    this.progress.show(`[${bar}] ${counts.done}/${total}${counts.failed ? `, ${counts.failed} failed` : ""}`);
  }

  clear(): void {
    this.progress.clear();
  }

  finish(): void {
    const { total, done, files, skipped, failed, earlier, unchanged } = this.counts;
    const parts = [
      `wrote ${counted(files, "file")} to ${this.flags.output}`,
      unchanged && `${unchanged} unchanged`,
      earlier && `${earlier} done earlier`,
      skipped && `${skipped} empty and skipped`,
      failed && `${failed} failed`,
      done < total && `stopped with ${counted(total - done, "object")} left, which --resume exports`,
    ];
    reportNote(parts.filter(Boolean).join("; "));
    // Printed last, so that a closed pipe, as with `| head`, does not stop the export.
    writeText(this.lines, undefined, []);
  }

  private fail(message: string): void {
    this.counts.failed++;
    this.progress.clear();
    reportFailure(message);
  }
}
