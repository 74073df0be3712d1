import { type EditHistory, type Environment, type HistoryStep, UnityError } from "unity-asset-kit";
import { checkTranslation, type ListStringsOptions, listStrings, type StringRow } from "unity-asset-kit/patch";

export type TextOptions = Pick<ListStringsOptions, "all" | "code" | "encoding">;

/** What the page knows of a text. */
export interface TextRow {
  /** Its index in the table, which no edit changes. */
  id: number;
  key: string;
  isCode: boolean;
  /** The GameObject's path, the asset's name, or the file of code. */
  place: string;
  /** The field, with the script or the localization key. */
  detail: string;
  /** Absent if an edit added the text. */
  original: string | undefined;
  /** Absent if an edit removed the text. */
  current: string | undefined;
  warnings: string[];
}

/** A text as it was listed in the opened files, and as it is listed now. */
export interface Entry {
  id: number;
  /** The first listing that had the text, which gives it its context. */
  first: StringRow;
  original: StringRow | undefined;
  current: StringRow | undefined;
}

const isCode = ({ key }: StringRow): boolean => key.endsWith("#code");
export const isGuess = ({ field }: StringRow): boolean => field.startsWith("$guess[");

/** The texts of the open files. After an edit, only the objects that the edit touched are listed again. */
export class TextTable {
  readonly entries: Entry[] = [];
  /** The library's warnings about the listing. */
  readonly notes: string[] = [];
  private readonly byKey = new Map<string, Entry[]>();
  /** Asking for an object by key lists the strings of any class, so the classes that hold texts have to be named. */
  private readonly types = new Set(["MonoBehaviour", "TextAsset"]);
  private followed: ReadonlySet<HistoryStep> = new Set();

  constructor(
    readonly env: Environment,
    private readonly history: EditHistory,
    private readonly options: TextOptions,
  ) {
    const onWarning = ({ message }: { message: string }): void => void this.notes.push(message);
    history.readAt(0, () => {
      for (const row of listStrings(env, { ...options, context: true, onWarning })) this.add(row, row);
      for (const [key, [{ first }]] of this.byKey) {
        const object = isCode(first) ? undefined : env.byKey(key);
        if (object) this.types.add(object.type);
      }
    });
  }

  /** Catches up with the edits, undos and redos since the last call, and gives the entries whose text they changed. */
  follow(): Entry[] {
    const [before, now] = [this.followed, new Set(this.history.steps.slice(0, this.history.position))];
    const steps = [...before, ...now].filter((step) => before.has(step) !== now.has(step));
    const keys = new Set(steps.flatMap(({ objects }) => objects.map(({ key }) => key)));
    for (const [key, [{ first }]] of steps.length > 0 ? this.byKey : []) if (isCode(first)) keys.add(key);
    const changed: Entry[] = [];
    for (const key of keys) {
      const { paired, unpaired } = this.listAgain(key);
      for (const [entry, row] of paired) {
        if (entry.current?.text !== row?.text) changed.push(entry);
        entry.current = row;
      }
      for (const row of unpaired) changed.push(this.add(row, undefined));
    }
    this.followed = now;
    return changed;
  }

  /** The entry's row as the game has it at this moment, which may be in the middle of an edit. */
  presentRowOf(entry: Entry): StringRow | undefined {
    return this.listAgain(entry.first.key).paired.get(entry);
  }

  entry(id: number): Entry {
    if (!this.entries[id]) throw new UnityError("NOT_FOUND", "the table has no such text");
    return this.entries[id];
  }

  rowOf({ id, first, original, current }: Entry): TextRow {
    const { key, field, objectPath, scriptClass, entryKey, entryLanguage } = first;
    const isChanged = original && current && original.text !== current.text;
    const warnings = isChanged ? checkTranslation(current.text, original.text) : [];
    const cautions: string[] = [];
    if (isChanged && isGuess(first)) cautions.push("The script's fields are unknown, so this may not be a text.");
    if (isChanged && isCode(first)) cautions.push("This changes every use of the literal in the game's code.");
    const what = isGuess(first) ? `Guessed text, ${field}` : (entryKey ?? field);
    return {
      id,
      key,
      isCode: isCode(first),
      place: objectPath ?? (isCode(first) ? key.replace(/#code$/, "") : (this.env.byKey(key)?.type ?? key)),
      detail: [what, entryLanguage, scriptClass?.replace(/.*\./, "")].filter(Boolean).join(" · "),
      original: original?.text,
      current: current?.text,
      warnings: [...warnings.map(({ message }) => `${message[0].toUpperCase()}${message.slice(1)}.`), ...cautions],
    };
  }

  private add(row: StringRow, original: StringRow | undefined): Entry {
    const entry = { id: this.entries.length, first: row, original, current: row };
    this.entries.push(entry);
    const siblings = this.byKey.get(row.key);
    if (siblings) siblings.push(entry);
    else this.byKey.set(row.key, [entry]);
    return entry;
  }

  private listAgain(key: string): { paired: Map<Entry, StringRow | undefined>; unpaired: StringRow[] } {
    const entries = this.byKey.get(key) ?? [];
    const { all, encoding } = this.options;
    const ofCode = entries.length > 0 && isCode(entries[0].first);
    const query = ofCode ? { code: true, limit: 0 } : { key, encoding, type: all ? undefined : [...this.types] };
    const list = (more: ListStringsOptions): StringRow[] =>
      listStrings(this.env, { ...query, ...more }).filter((row) => row.key === key);
    // A text that was emptied is only in the listing of all strings. Edits add no literals.
    const everything = new Map(list({ all: true }).map((row) => [pathOf(row), row]));
    const usual = ofCode ? [] : list({ all, context: true });
    const guesses = usual.filter(isGuess);
    const guessed = entries.filter(({ first }) => isGuess(first));
    const paired = pairGuesses(guessed, guesses);
    for (const entry of entries) if (!isGuess(entry.first)) paired.set(entry, everything.get(pathOf(entry.first)));
    const taken = new Set([...paired.values()].map((row) => row?.field));
    return { paired, unpaired: usual.filter(({ field }) => !taken.has(field)) };
  }
}

/** A field names its code page only while its text is not valid UTF-8. */
const pathOf = ({ field }: StringRow): string => field.replace(/@[\w-]+$/, "");

/** The field of a guess is a range of bytes, which moves when an earlier text changes. So guesses are paired in order. */
function pairGuesses(entries: readonly Entry[], rows: readonly StringRow[]): Map<Entry, StringRow | undefined> {
  const present = entries.filter(({ current }) => current);
  const inOrder = [present, entries.filter(({ original }) => original)].find(({ length }) => length === rows.length);
  const paired = new Map<Entry, StringRow | undefined>(entries.map((entry) => [entry, undefined]));
  const left = [...rows];
  for (const entry of inOrder ?? entries) {
    // Where guesses have come or gone, only an equal text shows which is which.
    const at = inOrder ? 0 : left.findIndex(({ text }) => text === (entry.current ?? entry.first).text);
    if (at >= 0) paired.set(entry, left.splice(at, 1)[0]);
  }
  return paired;
}
