import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { library } from "../calls/library";
import { useRevision } from "../calls/revision";
import { useAnswer, useLastAnswer } from "../calls/use-answer";
import type { TextOptions, TextRow } from "../worker/texts/text-table";

export interface Texts {
  /** The rows, indexed by id. Absent while the worker is still listing them. */
  rows?: readonly TextRow[];
  notes: readonly string[];
  error?: string;
  warningsOf(row: TextRow): readonly string[];
}

/** The texts of the open files. After an edit, only the rows that it changed come from the worker. */
export function useTexts(options: TextOptions, isShown: boolean): Texts {
  const revision = useRevision();
  const listing = useAnswer(() => library.listTexts(options), [options]);
  const listed = listing.value;
  const [updated, setUpdated] = useState<{ listed: unknown; rows?: readonly TextRow[]; error?: string }>();
  const followed = useRef(revision);

  useEffect(() => {
    if (!listed || !isShown || followed.current === revision) return;
    followed.current = revision;
    library.changedTexts().then(
      (changed) =>
        setUpdated((before) => {
          const rows = [...((before?.listed === listed && before.rows) || listed.rows)];
          for (const row of changed) rows[row.id] = row;
          return { listed, rows };
        }),
      ({ message }: Error) =>
        // The worker sends each changed row only once, so the rows must outlive the error.
        setUpdated((before) => ({ ...(before?.listed === listed && before), listed, error: message })),
    );
  }, [listed, revision, isShown]);

  const { rows = listed?.rows, error = listing.error } = listed && updated?.listed === listed ? updated : {};
  const fonts = useFonts(rows);
  const warningsOf = (row: TextRow): readonly string[] => [...row.warnings, ...fontWarnings(row, fonts.list)];
  return { rows, notes: [...(listed?.notes ?? []), ...fonts.notes], error, warningsOf };
}

interface Font {
  name: string;
  missing: ReadonlySet<string>;
}

/** Which of the characters in the changed rows each font lacks. The last answer stays while the next is awaited. */
function useFonts(rows: readonly TextRow[] | undefined): { list: readonly Font[]; notes: readonly string[] } {
  const hasChanges = useMemo(() => rows?.some(({ original, current }) => original !== current), [rows]);
  const { value, error } = useLastAnswer(async () => (hasChanges ? library.fontsForTexts() : undefined), [rows]);
  const list = useMemo(
    () => value?.fonts.map(({ name, missing }) => ({ name, missing: new Set(missing) })) ?? [],
    [value],
  );
  return { list, notes: error ? [`The fonts were not checked: ${error}`] : (value?.notes ?? []) };
}

/** Which font draws a text is not known. One that cannot draw the original, such as a font of icons, is ruled out. */
function fontWarnings({ original = "", current = "" }: TextRow, fonts: readonly Font[]): string[] {
  if (original === current) return [];
  const old = new Set(original);
  const added = [...new Set(current)].filter((character) => !old.has(character));
  const able = fonts.filter(({ missing }) => ![...missing].some((character) => old.has(character)));
  const candidates = able.length > 0 ? able : fonts;
  const lacking = candidates.filter(({ missing }) => added.some((character) => missing.has(character)));
  if (lacking.length === 0) return [];
  const characters = added.filter((character) => lacking.some(({ missing }) => missing.has(character))).join("");
  const names = [...new Set(lacking.map(({ name }) => name))];
  const subject = names.length > 1 ? `${names.length} fonts lack` : "A font lacks";
  return [`${subject} characters (${characters}): ${names.join(", ")}.`];
}
