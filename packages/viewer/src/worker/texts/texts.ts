import { UnityError } from "unity-asset-kit";
import { findMissingGlyphs, loadStringTable } from "unity-asset-kit/patch";
import type { Download } from "../downloads";
import type { Session } from "../session";
import { importRows, setText, type TableFormat, tableFile } from "./edit-texts";
import { type Entry, type TextOptions, type TextRow, TextTable } from "./text-table";

export interface Listing {
  rows: TextRow[];
  notes: string[];
}

export interface FontGaps {
  /** Each font, with those characters of the changed rows that it lacks. */
  fonts: { name: string; missing: string }[];
  notes: string[];
}

/** The table of texts that the page shows. Each method waits for the edits that were asked for before it. */
export class Texts {
  private table: TextTable | undefined;
  /** The entries that have changed since the page last asked. */
  private readonly untold = new Set<Entry>();

  constructor(private readonly session: Session) {}

  list(options: TextOptions): Promise<Listing> {
    return this.session.editor.inTurn((history) => {
      const table = new TextTable(this.session.env, history, options);
      table.follow();
      this.table = table;
      this.untold.clear();
      return { rows: table.entries.map((entry) => table.rowOf(entry)), notes: table.notes };
    });
  }

  changedRows(): Promise<TextRow[]> {
    return this.withTable((table) => {
      const rows = [...this.untold].map((entry) => table.rowOf(entry));
      this.untold.clear();
      return rows;
    });
  }

  set(id: number, text: string): Promise<void> {
    const table = this.openTable();
    const entry = table.entry(id);
    const name = table.rowOf(entry).place.replace(/.*\//, "");
    return this.session.change(`Edit a text of ${name}`, () => setText(table, entry, text));
  }

  fontGaps(): Promise<FontGaps> {
    return this.withTable(async ({ env, entries }) => {
      const changed = entries.filter(({ original, current }) => original?.text !== current?.text);
      const characters = new Set(
        changed.map(({ original, current }) => `${original?.text ?? ""}${current?.text ?? ""}`).join(""),
      );
      const { fonts, warnings } = await findMissingGlyphs(env, [...characters].join(""));
      return {
        fonts: fonts.map(({ font, missing }) => ({ name: font.name, missing })),
        notes: warnings.map(({ message }) => `While checking the fonts: ${message}`),
      };
    });
  }

  file(format: TableFormat): Promise<Download> {
    return this.withTable((table) => tableFile(table, format));
  }

  /** `count` is how many of the listed texts it changed. */
  async import(file: File, trustTexts: boolean): Promise<{ count: number; notes: string[] }> {
    const notes: string[] = [];
    const bytes = new Uint8Array(await file.arrayBuffer());
    const rows = await loadStringTable(bytes, { onWarning: ({ message }) => notes.push(message) });
    const table = await this.withTable((table) => table);
    const before = table.entries.map(({ current }) => current?.text);
    await this.session.change(`Import ${file.name}`, (note) => {
      for (const message of importRows(table, rows, trustTexts)) notes.push(message);
      for (const message of notes) note(message);
    });
    await this.withTable(() => {});
    return { count: table.entries.filter(({ id, current }) => current?.text !== before[id]).length, notes };
  }

  private openTable(): TextTable {
    if (this.table?.env === this.session.env) return this.table;
    throw new UnityError("CLOSED", "the texts of the open files have not been listed");
  }

  private withTable<Result>(work: (table: TextTable) => Result | Promise<Result>): Promise<Result> {
    return this.session.editor.inTurn(() => {
      const table = this.openTable();
      for (const entry of table.follow()) this.untold.add(entry);
      return work(table);
    });
  }
}
