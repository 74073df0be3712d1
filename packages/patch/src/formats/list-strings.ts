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
 * The options of {@link listStrings}. Those of `Query`, such as `type` and `name`, choose the objects.
 *
 * @example
 * const labels = listStrings(env, { type: "MonoBehaviour", field: "m_Text" });
 */
export interface ListStringsOptions extends Query {
  /** Takes only the fields whose paths match one of these globs. The engine's own, such as `m_Name`, can match too. */
  field?: string | readonly string[];
  /** Takes only the texts that match one of these globs. */
  text?: string | readonly string[];
  /**
   * Lists every string of every class, including names, ids, empty strings and binary TextAssets. With `code`, it also
   * lists the literals in the DLLs of Unity and .NET.
   *
   * @defaultValue `false`
   */
  all?: boolean;
  /**
   * Also lists the string literals of the game's code. `field`, `text` and `all` apply to them, but the filters for
   * objects do not. A literal is shared by all its uses, so translate only those that you have seen on the screen.
   *
   * @defaultValue `false`
   */
  code?: boolean;
  /**
   * Whether to look for strings in the bytes of scripts whose fields are unknown. Such a row has a field like
   * `$guess[88:104]`, and may be an id or other data rather than a text.
   *
   * @defaultValue `true`
   */
  guesses?: boolean;
  /**
   * The encoding of texts that are neither UTF-8 nor recognised as UTF-16, such as `shift_jis` or `windows-1252`. Their
   * rows record it in `field`, so you need not give it again to apply them. Without it, such TextAssets are left out
   * with a warning.
   */
  encoding?: string;
  /**
   * Gives each row its `objectPath` and `scriptClass`. Rows of localization tables also get `entryKey` and
   * `entryLanguage`.
   *
   * @defaultValue `false`
   */
  context?: boolean;
  /**
   * Throws the error of an object or file of code that cannot be read, instead of skipping it with a warning.
   *
   * @defaultValue `false`
   */
  strict?: boolean;
  /** Called with each warning about strings that were guessed or left out. Without it, these warnings are dropped. */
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

/** The fields by which Unity and its own packages look things up. Translating them breaks a game. */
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
 * Lists the strings that a translator needs, as the `strings` command does: TextAssets that hold text, and the string
 * fields of scripts and text components. Blank strings, GUIDs and the engine's own fields are left out by default.
 *
 * {@link buildStringTable} and {@link writeStringTable} make a file of the rows, and {@link applyStrings} writes edited
 * rows back.
 *
 * @throws `INVALID_ARGUMENT` if `encoding` is not supported.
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

/**
 * Guesses rows in an object's last `unparsedSize` bytes. A guess that is a valid pointer is only noted in `pointers`.
 */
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

/** A prefab instance stores every override as a string, numbers too. Only overrides of a text field are wanted. */
function isTextOverride({ propertyPath }: Fields, step: string | number): boolean {
  return step === "value" && /(^|\.)(m_)?text$/i.test(asText(propertyPath));
}

/**
 * Returns the characters that a font needs for these rows, each once, in code point order, for {@link addGlyphs} or
 * {@link findMissingGlyphs}. It takes each row's translation, or its text if it has none. Control characters have no
 * glyph, and are left out.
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
