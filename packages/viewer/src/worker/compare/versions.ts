import { type Difference, diffAsync, type Environment, measureGrowth, UnityError } from "unity-asset-kit";
import type { Download } from "../downloads";
import { type Row, rowOf } from "../row";
import type { Request, Session, Step } from "../session";

/** A line of the list of differences. Its `key` is its index, since keys of the two versions may be equal. */
export interface DifferenceRow extends Row {
  kind: Difference["change"];
  /** The first changed fields. */
  summary: string;
  /** The object's key, if the open files have it. */
  openKey: string | undefined;
}

export interface Compared {
  rows: DifferenceRow[];
  notes: string[];
}

const SUMMED_FIELDS = 3;

/** The second version, and its differences from the open files. */
export class Versions {
  private other: Environment | undefined;
  private result: { old: Environment; new: Environment; differences: Difference[] } | undefined;
  private running: AbortController | undefined;

  constructor(private readonly session: Session) {}

  /**
   * Compares with the files of `request`, or without one with the version that was opened before. If this fails, the
   * earlier version and result stay. It gives nothing if it was cancelled.
   */
  async compare(
    request: Request | undefined,
    isOpenNew: boolean,
    onStep: (step: Step) => void,
  ): Promise<Compared | undefined> {
    this.cancel();
    this.running = new AbortController();
    const { signal } = this.running;
    const { env } = this.session;
    let other = this.other;
    try {
      if (request) other = await this.session.loadBeside(request, onStep, signal);
      if (!other) throw new UnityError("CLOSED", "no second version is open");
      if (other.objects.length === 0) {
        const causes = other.warnings.map(({ message }) => message);
        throw new UnityError("NOT_FOUND", ["The second version has no Unity objects.", ...causes].join("\n"));
      }
      const [old, next] = isOpenNew ? [other, env] : [env, other];
      const notes = new Set<string>();
      onStep({ label: "Matching objects", done: 0, total: 0, path: "" });
      const differences = await diffAsync(old, next, {
        signal,
        onWarning: ({ message }) => notes.add(message),
        onProgress: (progress) => onStep({ ...progress, label: "Comparing" }),
      });
      for (const { message } of other.warnings) notes.add(`In the second version: ${message}`);
      const rows = differences.map((difference, index) => differenceRow(difference, index, isOpenNew));
      if (other !== this.other) this.other?.close();
      this.other = other;
      this.result = { old, new: next, differences };
      return { rows, notes: [...notes] };
    } catch (error) {
      if (other !== this.other) other?.close();
      if (signal.aborted) return undefined;
      throw error;
    }
  }

  cancel(): void {
    this.running?.abort();
  }

  close(): void {
    this.cancel();
    this.other?.close();
    this.other = this.result = undefined;
  }

  difference(index: number): Difference {
    const difference = this.result?.differences[index];
    if (!difference) throw new UnityError("NOT_FOUND", "the comparison has no such object; compare again");
    return difference;
  }

  async report(title: string): Promise<Download> {
    if (!this.result) throw new UnityError("CLOSED", "nothing has been compared");
    const { old, new: next, differences } = this.result;
    const { diffReport } = await import("unity-asset-kit/export");
    const notes: string[] = [];
    const growth = measureGrowth(old, next);
    const page = await diffReport(differences, { title, growth, onWarning: ({ message }) => notes.push(message) });
    return { file: { name: "differences.html", blob: new Blob([page], { type: "text/html" }) }, notes };
  }
}

function differenceRow(
  { change, fields, old, new: next }: Difference,
  index: number,
  isOpenNew: boolean,
): DifferenceRow {
  const paths = fields.slice(0, SUMMED_FIELDS).map(({ path }) => path);
  if (fields.length > SUMMED_FIELDS) paths.push(`and ${fields.length - SUMMED_FIELDS} more`);
  return {
    ...rowOf((next ?? old) as NonNullable<typeof old>),
    key: String(index),
    kind: change,
    summary: paths.join(", "),
    openKey: (isOpenNew ? next : old)?.key,
  };
}
