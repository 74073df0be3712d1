import { UNPARSED } from "@unity-asset-kit/binary";
import {
  anyGlob,
  asText,
  type Fields,
  type OptionNames,
  pickOptions,
  UnityError,
  type UnityObject,
  type Warning,
  warnOfUnknownOptions,
} from "@unity-asset-kit/core";
import { type Environment, QUERY_OPTIONS, type Query } from "@unity-asset-kit/environment";
import { encodingName } from "./code-pages";
import { listLiterals } from "./code-strings";
import { guessStrings, withoutEngineNames } from "./guess-strings";
import { guessField, pointerTarget } from "./guessed-rows";
import { RowContexts } from "./row-context";
import { mayBeLegacyText, readStoredText } from "./stored-text";
import { checksumOf, type StringRow, stringSlots } from "./string-row";

/**
 * Which strings are wanted. The fields of `Query` choose the objects.
 *
 * @example
 * const labels = listStrings(env, { type: "MonoBehaviour", field: "m_Text" });
 */
export interface ListStringsOptions extends Query {
  /** Only these field paths, even if they are the engine's; globs. */
  field?: string | readonly string[];
  /** Only these texts; globs. */
  text?: string | readonly string[];
  /** Every string of every class: also names, ids, empty strings and binary TextAssets. */
  all?: boolean;
  /** Also the string literals of the game's code. `field`, `text` and `all` apply to them; the fields of `Query` do not. */
  code?: boolean;
  /** With `false`, no strings are guessed in the bytes of scripts whose fields are unknown. */
  guesses?: boolean;
  /** The encoding of texts that are neither UTF-8 nor recognised as UTF-16, such as `shift_jis` or `windows-1252`. */
  encoding?: string;
  /** Gives each row its `objectPath` and `scriptClass`, and those of localization tables their key and language. */
  context?: boolean;
  /** Fails at an object that cannot be read, where otherwise it is a warning. */
  strict?: boolean;
  /** Hears of the objects whose strings are guessed, or missing from the list. */
  onWarning?: (warning: Warning) => void;
}

const LIST_STRINGS_OPTIONS: OptionNames<ListStringsOptions> = {
  ...QUERY_OPTIONS,
  field: true,
  text: true,
  all: true,
  code: true,
  guesses: true,
  encoding: true,
  context: true,
  strict: true,
  onWarning: true,
};

export const TEXT_CLASSES = ["TextAsset", "MonoBehaviour", "TextMesh", "GUIText", "PrefabInstance", "Prefab"];

/** What Unity and its own packages look things up by. Translating these breaks a game. */
const ENGINE_FIELD = new RegExp(
  [
    "^m_(Name|PathName|EditorClassIdentifier|Version|(Horizontal|Vertical)Axis|(Submit|Cancel)Button)$",
    "^m_(FaceInfo|fontInfo|CreationSettings|StyleList|ActionMaps|ControlSchemes|SpriteCharacterTable)\\b",
    "^m_(TableCollectionName|Identifier\\.m_Code|Entries\\[\\d+\\]\\.m_Key)$",
    "\\bm_(AnimationTriggers|MethodName|TypeName|\\w*AssemblyTypeName|\\w*(GUID|Guid)|LocaleId)\\b",
    "\\bRefIds\\[\\d+\\]\\.type\\.",
  ].join("|"),
);
const GUID = /^[0-9a-f]{8}(-?[0-9a-f]{4}){4}[0-9a-f]{8}$/i;

/**
 * The strings that a translator needs: TextAssets that hold text, and the string fields of scripts and text components.
 *
 * @example
 * for (const { key, field, text } of listStrings(env)) console.log(key, field, text);
 */
export function listStrings(env: Environment, options: ListStringsOptions = {}): StringRow[] {
  warnOfUnknownOptions("listStrings", options, LIST_STRINGS_OPTIONS);
  const { all, field, text, guesses = true, context, strict, onWarning, encoding: label, ...query } = options;
  const encoding = label === undefined ? undefined : encodingName(label);
  if (!all && query.key === undefined && query.pathId === undefined) query.type ??= TEXT_CLASSES;
  const [isField, isText] = [anyGlob(field), anyGlob(text)];
  const rows: StringRow[] = [];
  const contexts = context ? new RowContexts() : undefined;
  const unparsed: UnityObject[] = [];
  const leftOut: Record<"legacy" | "binary" | "pointers", string[]> = { legacy: [], binary: [], pointers: [] };
  for (const object of env.find(pickOptions<Query>(query, QUERY_OPTIONS))) {
    let value: Fields;
    try {
      value = object.read();
    } catch (error) {
      if (strict || !(error instanceof UnityError) || error.code === "CLOSED") throw error;
      onWarning?.({ code: error.code, message: error.message });
      continue;
    }
    const first = rows.length;
    for (const { field: path, holder, step } of stringSlots(value)) {
      if (!isField(path)) continue;
      const raw: string = holder[step];
      const recognised = readStoredText(raw);
      const stored = recognised ?? (encoding ? readStoredText(raw, encoding) : undefined);
      if (!stored && !all && object.type === "TextAsset") {
        leftOut[mayBeLegacyText(raw) ? "legacy" : "binary"].push(object.key);
        continue;
      }
      const found = stored?.text ?? raw;
      if (!isText(found) || (!all && found.trim() === "")) continue;
      if (!all && field === undefined && (ENGINE_FIELD.test(path) || GUID.test(found))) continue;
      if (!all && field === undefined && value.m_Modification && !isTextOverride(holder, step)) continue;
      rows.push({
        key: object.key,
        field: stored && !recognised ? `${path}@${encoding}` : path,
        text: found,
        checksum: checksumOf(found),
      });
    }
    if (value[UNPARSED]?.length) {
      unparsed.push(object);
      for (const row of guesses ? guessRows(object, value[UNPARSED].length, leftOut.pointers, all) : []) {
        if (isField(row.field) && isText(row.text)) rows.push(row);
      }
    }
    contexts?.addTo(rows.slice(first), object, value);
  }
  if (unparsed.length > 0) {
    const outcome = guesses ? "guessed, in rows marked $guess" : "left out";
    onWarning?.({
      code: "NO_LAYOUT",
      message:
        `scripts whose fields are unknown have their strings ${outcome} (${unparsed.length}, such as ${unparsed[0].key}). ` +
        "Give assemblies (--assemblies) or typeTrees (--type-trees)",
    });
  }
  const count = (keys: string[], code: Warning["code"], what: string, advice: string): void => {
    if (keys.length > 0)
      onWarning?.({ code, message: `${what} are left out (${keys.length}, such as ${keys[0]}). ${advice}` });
  };
  const tried = encoding ? `neither UTF-8 nor ${encoding}` : "not UTF-8";
  count(
    leftOut.legacy,
    "UNSUPPORTED",
    `texts that are ${tried}`,
    "Give their encoding (--encoding), such as shift_jis or windows-1252",
  );
  count(
    leftOut.binary,
    "UNSUPPORTED",
    "TextAssets that hold binary data",
    "Export them as files, or list them with all (--all)",
  );
  count(
    leftOut.pointers,
    "AMBIGUOUS",
    "guessed texts that are also pointers to objects",
    "Give assemblies (--assemblies) so that the fields are known",
  );
  return options.code ? rows.concat(listLiterals(env, options)) : rows;
}

/** The rows for the last `unparsedSize` bytes of an object. Its key goes to `pointers` for each guess that is one. */
function guessRows(object: UnityObject, unparsedSize: number, pointers: string[], all: boolean = false): StringRow[] {
  const bytes = object.raw();
  const found = guessStrings(bytes, bytes.length - unparsedSize, object.file.littleEndian);
  const kept = all ? found : withoutEngineNames(found).filter(({ text }) => text.trim() !== "" && !GUID.test(text));
  return kept.flatMap((stored) => {
    if (pointerTarget(object, bytes, stored)) {
      pointers.push(object.key);
      return [];
    }
    return { key: object.key, field: guessField(stored), text: stored.text, checksum: checksumOf(stored.text) };
  });
}

/** A prefab instance of a project keeps the texts in which it differs, among numbers that are text too. */
function isTextOverride({ propertyPath }: Fields, step: string | number): boolean {
  return step === "value" && /(^|\.)(m_)?text$/i.test(asText(propertyPath));
}

/**
 * The characters that a font needs for these rows, each once, in code point order. A translation counts in place of
 * its text. Control characters have no glyph, and are left out.
 *
 * @example
 * const characters = charsetOf(readStringTable(await readFile("ja.csv")));
 */
export function charsetOf(rows: readonly StringRow[]): string {
  const characters = new Set<string>();
  for (const { text, translation } of rows) for (const character of translation || text) characters.add(character);
  const printed = [...characters].filter((character) => !/[\p{Cc}\p{Cs}\ufeff]/u.test(character));
  return printed.sort((a, b) => Number(a.codePointAt(0)) - Number(b.codePointAt(0))).join("");
}
