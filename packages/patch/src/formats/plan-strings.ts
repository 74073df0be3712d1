import {
  appendTo,
  collectFault,
  type Fields,
  type OptionNames,
  UnityError,
  type UnityObject,
  type Warning,
  warnOfUnknownOptions,
} from "@unity-asset-kit/core";
import type { Environment } from "@unity-asset-kit/environment";
import { isCodeKey, type LiteralEdit, LiteralPlan, writeLiterals } from "./code-strings";
import { GuessedSlots, isGuessField } from "./guessed-rows";
import { warnOfMarkup } from "./lost-markup";
import { readStoredText, type StoredText, splitField, storeText } from "./stored-text";
import {
  checkListed,
  checksumOf,
  type EditedRow,
  editOf,
  type StringRow,
  type StringSlot,
  stringSlots,
  type TableRow,
} from "./string-row";
import { refuseDamage } from "./text-damage";

/**
 * The options of {@link applyStrings}.
 *
 * @example
 * applyStrings(env, readStringTable(await readFile("de.csv")), { trustTexts: true });
 */
export interface ApplyStringsOptions {
  /**
   * Accepts texts that look as if a spreadsheet or a wrong encoding had damaged them. It also turns off the warnings
   * about lost placeholders and tags.
   *
   * @defaultValue `false`
   */
  trustTexts?: boolean;
  /** Called for each translation that loses or breaks a placeholder or a rich-text tag. It is applied all the same. */
  onWarning?: (warning: Warning) => void;
}

const APPLY_STRINGS_OPTIONS: OptionNames<ApplyStringsOptions> = { trustTexts: true, onWarning: true };

interface Draft {
  value: Fields;
  slots: Map<string, StringSlot>;
  guesses?: GuessedSlots;
  /** The text that an earlier row gave a field. */
  given: Map<string, string>;
}

/** Returns each object's new value without writing it. Only edited rows count, and stale ones go into `faults`. */
export function planStrings(
  env: Environment,
  rows: readonly TableRow[],
  options: ApplyStringsOptions = {},
): { changes: Map<UnityObject, Fields>; literals: LiteralEdit[]; faults: UnityError[] } {
  const changes = new Map<UnityObject, Fields>();
  const faults: UnityError[] = [];
  const edited = new Map<string, EditedRow[]>();
  for (const row of rows) {
    const edit = editOf(row);
    if (edit) appendTo(edited, row.key, edit);
  }
  const drafts = new Map<UnityObject, Draft>();
  const literals = new LiteralPlan(env, options.trustTexts);
  for (const [key, edits] of edited) {
    for (const edit of edits) {
      const where = `${edit.place ? `${edit.place}: ` : ""}${key}, field ${edit.field}`;
      const onWarning = ({ code, message }: Warning): void =>
        options.onWarning?.({ code, message: `${where}: ${message}` });
      collectFault(faults, where, () => {
        if (isCodeKey(key)) return literals.add(key, edit, { onWarning });
        const object = env.byKey(key);
        if (!object)
          throw new UnityError(
            "NOT_FOUND",
            "no such object. Load the game by the same path as when the strings were listed",
          );
        const draft = drafts.get(object) ?? draftOf(object, edits);
        drafts.set(object, draft);
        if (setString(draft, edit, { ...options, onWarning })) changes.set(object, draft.value);
      });
    }
  }
  for (const { guesses } of drafts.values()) guesses?.finish();
  return { changes, literals: literals.edits, faults };
}

/**
 * Writes the edited rows of a string table to their objects, and returns the objects that changed. Literals of the
 * game's code are written too, but they are not objects, so the result does not have them. Each text is stored in the
 * encoding that it had. The rows come from {@link listStrings}, {@link readStringTable} or {@link loadStringTable}.
 *
 * If any row is refused, nothing is written. The error has a line for each such row, and the code of the first.
 *
 * @throws `NOT_FOUND` if the game lacks a row's object or field.
 * @throws `INVALID_VALUE` if a text looks damaged, or if a row is stale, which means that the game has neither the
 * listed text nor the new one.
 * @throws `AMBIGUOUS` if two rows give one string different texts.
 * @example
 * applyStrings(env, readStringTable(await readFile("de.csv")));
 * await env.save({ outDir: "patched" });
 */
export function applyStrings(env: Environment, rows: readonly StringRow[]): UnityObject[];
/**
 * Writes the edited rows of a string table, with options to accept texts that look damaged or to receive warnings.
 *
 * @example
 * applyStrings(env, readStringTable(await readFile("de.csv")), { trustTexts: true });
 */
export function applyStrings(env: Environment, rows: readonly StringRow[], options: ApplyStringsOptions): UnityObject[];
export function applyStrings(
  env: Environment,
  rows: readonly StringRow[],
  options?: ApplyStringsOptions,
): UnityObject[] {
  warnOfUnknownOptions("applyStrings", options, APPLY_STRINGS_OPTIONS);
  const { changes, literals, faults } = planStrings(env, rows, options);
  if (faults.length > 0) throw new UnityError(faults[0].code, faults.map(({ message }) => message).join("\n"));
  env.transaction(() => {
    writeLiterals(literals);
    for (const [object, value] of changes) object.write(value);
  });
  return [...changes.keys()];
}

function draftOf(object: UnityObject, edits: readonly EditedRow[]): Draft {
  const value = object.read();
  const guessed = edits.filter(({ field }) => isGuessField(field));
  return {
    value,
    slots: new Map(stringSlots(value).map((slot) => [slot.field, slot])),
    guesses: guessed.length > 0 ? new GuessedSlots(object, value, guessed) : undefined,
    given: new Map(),
  };
}

/** Sets the row's string in the draft, and returns whether that changed it. */
function setString(
  { value, slots, guesses, given }: Draft,
  row: EditedRow,
  { trustTexts, onWarning }: ApplyStringsOptions,
): boolean {
  const { wanted } = row;
  const [path, encoding] = splitField(row.field);
  const slot = isGuessField(row.field) ? guesses?.slotOf(row) : slots.get(path);
  if (!slot) {
    const hint = value.$unparsed
      ? "The script's fields are unknown, so give assemblies (--assemblies)"
      : "If the game was updated, list the strings again";
    throw new UnityError("NOT_FOUND", `the object has no such string. ${hint}`);
  }
  const { field } = slot;
  if ((given.get(field) ?? wanted) !== wanted) throw new UnityError("AMBIGUOUS", "two rows give it different texts");
  if (given.has(field)) return false;
  const raw: string = slot.holder[slot.step];
  const stored = storedTextFor(raw, row, encoding);
  const current = stored?.text ?? raw;
  if (current !== wanted) {
    checkListed(row, current);
    if (/\p{Cs}/u.test(wanted.replace(/[\udc80-\udcff]/gu, ""))) {
      throw new UnityError("INVALID_VALUE", "the text has half of a surrogate pair, which UTF-8 cannot hold");
    }
    if (!trustTexts) refuseDamage(wanted, current);
    if (!trustTexts) warnOfMarkup(wanted, current, { onWarning });
    slot.holder[slot.step] = stored ? storeText(wanted, stored) : wanted;
  }
  given.set(field, wanted);
  return current !== wanted;
}

/** How the row's text is stored, or `undefined` if the row spells out the string's bytes, as earlier releases did. */
function storedTextFor(
  raw: string,
  { wanted, listed }: EditedRow,
  encoding: string | undefined,
): StoredText | undefined {
  if (encoding === undefined) {
    const isSpelledOut = listed === undefined ? /[\0\udc80-\udcff]/u.test(wanted) : listed === checksumOf(raw);
    return isSpelledOut || raw === wanted ? undefined : readStoredText(raw);
  }
  const stored = readStoredText(raw, encoding);
  if (stored) return stored;
  throw new UnityError("INVALID_VALUE", `the game's text cannot be read as ${encoding}. List the strings again`);
}
