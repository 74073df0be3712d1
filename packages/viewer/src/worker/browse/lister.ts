import { parseSearch, readsFields, type Terms } from "../../shared/search-terms";
import { fieldTest, type Match, type Verdict } from "./field-search";
import type { Entry, RowTable } from "./row-table";
import { filterEntries } from "./search";
import { type Order, sortEntries } from "./sort";

export interface ListRequest {
  search: string;
  types: readonly string[];
  order?: Order;
  /** What to do about terms that look inside fields: leave them out, read the objects, or use what was read so far. */
  fields: "ignore" | "read" | "stop";
}

/** How far a search inside fields has come. */
export interface FieldReport {
  done: number;
  total: number;
  unreadable: number;
  firstError?: string;
  /** The number of scripts whose own fields are unknown. */
  partial: number;
  /** The matching field of each object, by the object's slot. */
  matches: Map<number, Match>;
}

export interface Listing {
  slots: Uint32Array;
  fields?: FieldReport;
}

/** How long to read without a pause, in milliseconds. Between slices the worker answers other requests, such as a preview's. */
const SLICE = 40;

const pause = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));

/** Sorts and filters the rows of the open files. */
export class Lister {
  private latest = 0;
  private sorted?: { from: readonly Entry[]; order: string; entries: readonly Entry[] };
  /** An edit gives an object a new entry, so only edited objects are read again. */
  private read?: { terms: string; verdicts: WeakMap<Entry, Verdict> };

  /** A request that a later one overtakes gives nothing. That is also how a search inside fields is cancelled. */
  async list(
    table: RowTable,
    request: ListRequest,
    onProgress: (done: number, total: number) => void,
  ): Promise<Listing | undefined> {
    const ticket = ++this.latest;
    const isWanted = async (): Promise<boolean> => {
      await pause();
      return ticket === this.latest;
    };
    if (!(await isWanted())) return undefined;
    const terms = parseSearch(request.search);
    const entries = filterEntries(table.env, this.sort(table.entries, request.order), terms, request.types);
    if (request.fields === "ignore" || !readsFields(terms)) return { slots: Uint32Array.from(entries, slotOf) };

    const verdicts = this.verdictsFor(terms);
    if (request.fields === "read") {
      const test = await fieldTest(table.env, terms);
      // In the order of the files, each block of a compressed bundle is unpacked only once.
      const unread = entries.filter((entry) => !verdicts.has(entry)).sort((a, b) => a.slot - b.slot);
      let sliceEnd = performance.now() + SLICE;
      for (const [index, entry] of unread.entries()) {
        if (performance.now() > sliceEnd) {
          onProgress(entries.length - unread.length + index, entries.length);
          if (!(await isWanted())) return undefined;
          sliceEnd = performance.now() + SLICE;
        }
        verdicts.set(entry, test(entry.object));
      }
    }
    const fields = reportOf(entries, verdicts);
    return { slots: Uint32Array.from(fields.matches.keys()), fields };
  }

  private sort(from: readonly Entry[], wanted: Order | undefined): readonly Entry[] {
    const order = JSON.stringify(wanted ?? null);
    if (this.sorted?.from !== from || this.sorted.order !== order) {
      this.sorted = { from, order, entries: sortEntries(from, wanted) };
    }
    return this.sorted.entries;
  }

  private verdictsFor({ text, where }: Terms): WeakMap<Entry, Verdict> {
    const terms = JSON.stringify([text, where]);
    if (this.read?.terms !== terms) this.read = { terms, verdicts: new WeakMap() };
    return this.read.verdicts;
  }
}

const slotOf = ({ slot }: Entry): number => slot;

function reportOf(entries: readonly Entry[], verdicts: WeakMap<Entry, Verdict>): FieldReport {
  const report: FieldReport = { done: 0, total: entries.length, unreadable: 0, partial: 0, matches: new Map() };
  for (const entry of entries) {
    const verdict = verdicts.get(entry);
    if (!verdict) continue;
    report.done++;
    if (verdict.match) report.matches.set(entry.slot, verdict.match);
    if (verdict.isPartial) report.partial++;
    if (verdict.error !== undefined) report.unreadable++;
    report.firstError ??= verdict.error;
  }
  return report;
}
