// The field of a guessed row is the range of bytes that its string had in the object, such as `$guess[88:104]`.
// Putting it back does not depend on how it was guessed, so a stored table outlives changes to the guessing.

import { readValue, UNPARSED } from "@unity-asset-kit/binary";
import {
  ByteReader,
  ByteWriter,
  encodeUtf8,
  type Fields,
  UnityError,
  type UnityObject,
  unlessFaulty,
} from "@unity-asset-kit/core";
import { binaryLayoutOf } from "@unity-asset-kit/environment";
import { type StoredString, stringAt } from "./guess-strings";
import { checksumOf, type EditedRow, type StringSlot, stringSlots } from "./string-row";

export const guessField = ({ start, end }: StoredString): string => `$guess[${start}:${end}]`;

export const isGuessField = (field: string): boolean => /^\$guess\[\d+:\d+\]$/.test(field);

/**
 * The object that a guess would point to if it were a pointer. A file id of 2 and the path id 19,279 have the same
 * bytes as the text "OK" and a zero after it.
 */
export function pointerTarget(
  object: UnityObject,
  bytes: Uint8Array,
  { start, end }: StoredString,
): UnityObject | undefined {
  const { littleEndian, externals, unityVersion = "" } = object.file;
  // Path ids have 32 bits before Unity 5.
  const isNarrow = /^[1-4]\./.test(unityVersion);
  const pointerEnd = start + (isNarrow ? 8 : 12);
  if (end > pointerEnd || pointerEnd > bytes.length) return undefined;
  const reader = new ByteReader(bytes.subarray(start), littleEndian);
  const [m_FileID, m_PathID] = [reader.i32(), isNarrow ? BigInt(reader.i32()) : reader.i64()];
  // Larger ids are hashes, which hardly ever spell a word, and looking for one would open the dependency for nothing.
  if (m_FileID > externals.length || m_PathID < 0n || m_PathID >= 1n << 24n) return undefined;
  return unlessFaulty(() => object.resolve({ m_FileID, m_PathID }));
}

/** The guessed strings of one object, as slots that can be set like those of its fields. */
export class GuessedSlots {
  readonly #object: UnityObject;
  readonly #value: Fields;
  readonly #found = new Map<string, StoredString>();
  readonly #unparsedStart: number;
  #named: Map<string, StringSlot> | undefined;

  constructor(object: UnityObject, value: Fields, rows: readonly EditedRow[]) {
    this.#object = object;
    this.#value = value;
    const bytes = object.raw();
    this.#unparsedStart = bytes.length - (value[UNPARSED]?.length ?? 0);
    const ranges = rows.map((row) => {
      const [start, end] = row.field.slice("$guess[".length, -1).split(":").map(Number);
      return { ...row, start, end };
    });
    // If the table was applied before, each text that changed its length has shifted the later ones.
    let [shift, lastEnd] = [0, 0];
    for (const { field, wanted, listed, start, end } of ranges.sort((a, b) => a.start - b.start)) {
      const stored = stringAt(bytes, start + shift, object.file.littleEndian);
      if (!stored || stored.start < lastEnd || this.#found.has(field)) continue;
      if (stored.text !== wanted && checksumOf(stored.text) !== listed) continue;
      this.#found.set(field, stored);
      [shift, lastEnd] = [stored.end - end, stored.end];
    }
  }

  slotOf({ field, listed }: EditedRow): StringSlot {
    const stored = this.#found.get(field);
    if (!stored) {
      const cause = listed ? "the row is stale: its text is not at that place" : "a guessed row needs its checksum";
      throw new UnityError("INVALID_VALUE", `${cause}. List the strings again`);
    }
    if (stored.start >= this.#unparsedStart) {
      const target = checksumOf(stored.text) === listed && pointerTarget(this.#object, this.#object.raw(), stored);
      if (!target) return { field, holder: stored, step: "text" };
      const advice = "Clear the row's translation, or give assemblies (--assemblies) so that the fields are known";
      throw new UnityError(
        "AMBIGUOUS",
        `these bytes are also a pointer to ${target.key}, which a new text would break. ${advice}`,
      );
    }
    this.#named ??= this.#findFields();
    const slot = this.#named.get(markOf(stored));
    if (slot) return slot;
    throw new UnityError(
      "LAYOUT_MISMATCH",
      "the script's fields are known now, and a guess in this object is not one of its strings. List the strings again",
    );
  }

  /** Puts the texts that were set into the value's `$unparsed`. */
  finish(): void {
    const strings = [...this.#found.values()].filter(({ start }) => start >= this.#unparsedStart);
    if (strings.length > 0) this.#value[UNPARSED] = this.#splice(strings).subarray(this.#unparsedStart);
  }

  /** For an object whose layout has become known. Reading it with a marker in place of each guess shows the fields. */
  #findFields(): Map<string, StringSlot> {
    const { tree, context, allowRest } = binaryLayoutOf(this.#object);
    const marked = this.#splice([...this.#found.values()].map((stored) => ({ ...stored, text: markOf(stored) })));
    const slots = new Map(stringSlots(this.#value).map((slot) => [slot.field, slot]));
    const named = new Map<string, StringSlot>();
    try {
      for (const { field, holder, step } of stringSlots(readValue(tree, marked, context, { allowRest }))) {
        const slot = slots.get(field);
        if (slot) named.set(holder[step], slot);
      }
    } catch (error) {
      // A wrong guess broke the object, and `slotOf` says so.
      if (!(error instanceof UnityError)) throw error;
    }
    return named;
  }

  #splice(strings: readonly StoredString[]): Uint8Array {
    const old = this.#object.raw();
    const out = new ByteWriter(this.#object.file.littleEndian, old.length);
    let at = 0;
    for (const { start, end, text } of strings) {
      const bytes = encodeUtf8(text);
      out.bytes(old.subarray(at, start)).i32(bytes.length).bytes(bytes).align(4);
      at = end;
    }
    return out.bytes(old.subarray(at)).toBytes();
  }
}

const markOf = ({ start }: StoredString): string => `\0guess at ${start}`;
