import "./texts.css";
import type { VNode } from "preact";
import { useMemo, useRef, useState } from "preact/hooks";
import { library } from "../calls/library";
import { useTask } from "../calls/use-task";
import { download, HiddenFileInput } from "../controls/files";
import { matcherOf, ViewNotes, type WideViewProps } from "../controls/wide-view";
import { countText } from "../shared/wording";
import type { TableFormat } from "../worker/texts/edit-texts";
import type { TextOptions, TextRow } from "../worker/texts/text-table";
import { TextGrid } from "./text-grid";
import { useTexts } from "./use-texts";

/** Browsers cut off a list that is much taller. */
const MOST_ROWS = 250_000;
const FORMATS: readonly TableFormat[] = ["csv", "xlsx", "po"];
const ENCODINGS = ["shift_jis", "gbk", "big5", "euc-kr", "windows-1250", "windows-1251", "windows-1252"];

const isChanged = ({ original, current }: TextRow): boolean => original !== current;

/** The game's texts, original beside current, edited in place. */
export default function TextsView({ isShown, onShow }: WideViewProps): VNode {
  const [options, setOptions] = useState<TextOptions>({ all: false, code: false });
  const [search, setSearch] = useState("");
  const [onlyChanged, setOnlyChanged] = useState(false);
  const { rows, notes, error, warningsOf } = useTexts(options, isShown);
  const { busy, run, report } = useTask(options);
  /** A table that was refused because its texts look damaged. */
  const [doubted, setDoubted] = useState<File>();
  const picker = useRef<HTMLInputElement>(null);

  // A row that has been found stays until the search changes, or it would vanish under the edit that it was found for.
  const found = useMemo(() => new Set<number>(), [search, onlyChanged, options]);
  const shown = useMemo(() => {
    const matches = matcherOf(search);
    const isWanted = (row: TextRow): boolean =>
      (!onlyChanged || isChanged(row)) && matches([row.original, row.current, row.place, row.detail]);
    return (rows ?? []).filter((row) => {
      if (row.original === undefined && row.current === undefined) return false;
      if (found.has(row.id) && (!onlyChanged || isChanged(row))) return true;
      return isWanted(row) && found.add(row.id);
    });
  }, [rows, found]);
  const drawn = useMemo(() => shown.slice(0, MOST_ROWS), [shown]);
  const changed = useMemo(() => rows?.filter(isChanged).length ?? 0, [rows]);

  const importTable = (file: File, trustTexts: boolean): Promise<void> =>
    run("Importing…", async () => {
      setDoubted(undefined);
      try {
        const { count, notes } = await library.importTexts(file, trustTexts);
        return { status: `${file.name} changed ${countText(count, "text")}.`, notes };
      } catch (error) {
        const { message } = error as Error;
        if (message.includes("trustTexts")) setDoubted(file);
        return { error: `${file.name} was not imported, and nothing has changed.\n${message}` };
      }
    });

  const toggle = (name: "all" | "code", label: string, title: string): VNode => (
    <label class="check" title={title}>
      <input
        type="checkbox"
        checked={options[name]}
        onChange={() => setOptions({ ...options, [name]: !options[name] })}
      />
      {label}
    </label>
  );

  return (
    <>
      <div class="bar wide-tools">
        <input
          class="grow"
          type="search"
          aria-label="Search texts"
          placeholder="Search texts and where they are used"
          value={search}
          onInput={(event) => setSearch(event.currentTarget.value)}
        />
        <label class="check">
          <input type="checkbox" checked={onlyChanged} onChange={() => setOnlyChanged(!onlyChanged)} />
          Changed only
        </label>
        {toggle("all", "All strings", "Every string of every class: also names, ids and empty ones")}
        {toggle("code", "Code literals", "Also the strings in the game's code, of which many are identifiers")}
        <select
          aria-label="Encoding of texts that are not UTF-8"
          title="Encoding of texts that are not UTF-8"
          onChange={(event) => setOptions({ ...options, encoding: event.currentTarget.value || undefined })}
        >
          <option value="">Unicode only</option>
          {ENCODINGS.map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
        <span class="muted text-download">Download</span>
        {FORMATS.map((format) => (
          <button
            key={format}
            type="button"
            aria-label={`Download ${format.toUpperCase()}`}
            disabled={!rows}
            aria-disabled={busy}
            onClick={() => run("Writing the table…", async () => download(await library.textsFile(format)))}
          >
            {format.toUpperCase()}
          </button>
        ))}
        <button type="button" disabled={!rows} aria-disabled={busy} onClick={() => busy || picker.current?.click()}>
          Import table…
        </button>
        <HiddenFileInput
          input={picker}
          label="Table to import"
          accept=".csv,.tsv,.json,.po,.xlsx"
          onPick={(file) => importTable(file, false)}
        />
      </div>
      <div class="wide-report">
        {doubted && (
          <button type="button" onClick={() => importTable(doubted, true)}>
            Trust the texts of {doubted.name}, and import it
          </button>
        )}
        {report}
      </div>
      <ViewNotes notes={notes} />
      {error ? (
        <p class="empty error" role="alert">
          {error}
        </p>
      ) : drawn.length > 0 ? (
        <TextGrid
          rows={drawn}
          warningsOf={warningsOf}
          onCommit={({ id }, text) => library.setText(id, text)}
          onShow={({ key }) => onShow(key)}
        />
      ) : (
        <p class="empty">{emptyText(rows, search)}</p>
      )}
      <p class="count muted" role="status">
        {rows && (search || onlyChanged) && `${shown.length.toLocaleString("en")} of `}
        {rows && countText(rows.filter(({ original, current }) => (original ?? current) !== undefined).length, "text")}
        {changed > 0 && `, ${changed.toLocaleString("en")} changed`}
        {drawn.length < shown.length &&
          `. Only the first ${MOST_ROWS.toLocaleString("en")} are shown; search for the others.`}
      </p>
    </>
  );
}

function emptyText(rows: readonly TextRow[] | undefined, search: string): string {
  if (!rows) return "Listing the texts…";
  if (rows.length === 0) return "No texts were found. “All strings” lists those of every class and field.";
  return search ? "No text matches the search." : "No text has been changed.";
}
