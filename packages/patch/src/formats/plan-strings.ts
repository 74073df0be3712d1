import { appendTo, collectFault, type Fields, quote, UnityError, type UnityObject } from "@unity-asset-kit/core";
import type { Environment } from "@unity-asset-kit/environment";
import { GuessedSlots, isGuessField } from "./guessed-rows";
import { checksumOf, type EditedRow, type StringRow, type StringSlot, stringSlots } from "./string-row";

interface Draft {
  value: Fields;
  slots: Map<string, StringSlot>;
  guesses?: GuessedSlots;
  /** The text that an earlier row gave a field. */
  given: Map<string, string>;
}

/** Changes nothing: gives each object's new value, for `write`. Only edited rows count, and stale ones are faults. */
export function planStrings(
  env: Environment,
  rows: readonly StringRow[],
): { changes: Map<UnityObject, Fields>; faults: UnityError[] } {
  const changes = new Map<UnityObject, Fields>();
  const faults: UnityError[] = [];
  const edited = new Map<string, EditedRow[]>();
  for (const { key, field, text, translation, checksum } of rows) {
    const wanted = translation || text;
    const listed = checksum || (translation === undefined ? undefined : checksumOf(text));
    if (listed !== checksumOf(wanted)) appendTo(edited, key, { field, wanted, listed });
  }
  const drafts = new Map<UnityObject, Draft>();
  for (const [key, edits] of edited) {
    for (const edit of edits) {
      collectFault(faults, `${key}, field ${edit.field}`, () => {
        const object = env.byKey(key);
        if (!object) throw new UnityError("NOT_FOUND", "no such object; load the game by the same path as for strings");
        const draft = drafts.get(object) ?? draftOf(object, edits);
        drafts.set(object, draft);
        if (setString(draft, edit)) changes.set(object, draft.value);
      });
    }
  }
  for (const { guesses } of drafts.values()) guesses?.finish();
  return { changes, faults };
}

/**
 * Writes the edited rows of a string table to their objects, and gives those. If any row is stale or names nothing,
 * the error lists them all and nothing is written.
 *
 * @example
 * applyStrings(env, readStringTable(await readFile("de.csv")));
 * await env.save({ outDir: "patched" });
 */
export function applyStrings(env: Environment, rows: readonly StringRow[]): UnityObject[] {
  const { changes, faults } = planStrings(env, rows);
  if (faults.length > 0) throw new UnityError(faults[0].code, faults.map(({ message }) => message).join("\n"));
  for (const [object, value] of changes) object.write(value);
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

/** Whether it made a difference. */
function setString({ value, slots, guesses, given }: Draft, row: EditedRow): boolean {
  const { wanted, listed } = row;
  const slot = isGuessField(row.field) ? guesses?.slotOf(row) : slots.get(row.field);
  if (!slot) {
    const hint = value.$unparsed ? "; the script's fields are unknown, so give assemblies (--assemblies)" : "";
    throw new UnityError("NOT_FOUND", `the object has no such string${hint}`);
  }
  const { field } = slot;
  if ((given.get(field) ?? wanted) !== wanted) throw new UnityError("AMBIGUOUS", "two rows give it different texts");
  const current: string = slot.holder[slot.step];
  if (current !== wanted) {
    if (listed !== undefined && listed !== checksumOf(current)) {
      const now = quote(current.slice(0, 60));
      throw new UnityError("INVALID_VALUE", `the row is stale: the game now has ${now}; list the strings again`);
    }
    if (/\p{Cs}/u.test(wanted.replace(/[\udc80-\udcff]/gu, ""))) {
      throw new UnityError("INVALID_VALUE", "the text has half of a surrogate pair, which UTF-8 cannot hold");
    }
    if (isLossyCopy(wanted, current)) {
      const cause = "as saving in a legacy code page does; save the table as UTF-8 from a sound copy";
      throw new UnityError("INVALID_VALUE", `the only change is that letters became "?", ${cause}`);
    }
  }
  given.set(field, wanted);
  slot.holder[slot.step] = wanted;
  return current !== wanted;
}

function isLossyCopy(copy: string, text: string): boolean {
  if (copy.length !== text.length || !/\p{L}/u.test(text)) return false;
  for (let i = 0; i < text.length; i++) {
    if (copy[i] !== text[i] && (copy[i] !== "?" || text[i] < "\x80" || text[i] === "？")) return false;
  }
  return true;
}
