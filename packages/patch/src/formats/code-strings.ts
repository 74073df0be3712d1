// The string literals of a game's code as rows of a string table. A row's key is the file's name and `#code`, which
// no object's key can be, and its field is `literals[12]`.

import { type Literals, readDllLiterals, readMetadataLiterals } from "@unity-asset-kit/assemblies/literals";
import { anyGlob, appendTo, baseName, locateError, UnityError, type WarningOptions } from "@unity-asset-kit/core";
import { codeFilesOf, type Environment, type GameCodeFile } from "@unity-asset-kit/environment";
import { warnOfMarkup } from "./lost-markup";
import { checkListed, checksumOf, type EditedRow, editOf, type StringRow } from "./string-row";
import { refuseDamage } from "./text-damage";

const KEY_END = "#code";
/** The DLLs of .NET, of the engine and of Unity's packages. */
const FOREIGN_DLL = /^(mscorlib|netstandard|System|Mono|Microsoft|I18N|Boo\.Lang|UnityScript|UnityEngine|Unity)\./i;
/** Blank literals, and those that hold binary data such as tables of numbers. */
const NO_TEXT = /^\s*$|[\0\p{Cs}]/u;

/**
 * A string literal in the game's code that {@link applyEdits} changed.
 *
 * @example
 * for (const { key, field, text } of (await applyEdits(env, "ja.csv")).literals) console.log(key, field, text);
 */
export interface LiteralChange {
  /** The key of its row in the string table: the file's name and `#code`, such as `Assembly-CSharp.dll#code`. */
  key: string;
  /** The field of its row, which has the literal's number, such as `literals[12]`. */
  field: string;
  /** The new text. */
  text: string;
  /** The string tables that asked for the change. */
  sources: string[];
}

export interface LiteralEdit extends LiteralChange {
  file: GameCodeFile;
  index: number;
}

interface LiteralFilters extends WarningOptions {
  field?: string | readonly string[];
  text?: string | readonly string[];
  all?: boolean;
  strict?: boolean;
}

export const isCodeKey = (key: string): boolean => key.endsWith(KEY_END);

/**
 * Leaves out the rows of literals that were not translated. A font needs nothing for those, and .NET's own literals
 * hold over a thousand characters of many scripts.
 */
export function withoutUntranslatedLiterals(rows: readonly StringRow[]): StringRow[] {
  return rows.filter((row) => !isCodeKey(row.key) || editOf(row));
}

const literalsByRevision = new WeakMap<object, Literals>();

function literalsOf(file: GameCodeFile): Literals {
  const read = file.backend === "mono" ? readDllLiterals : readMetadataLiterals;
  const source = file.open();
  const literals = literalsByRevision.get(file.revision) ?? read(source, file.limits);
  literalsByRevision.set(file.revision, literals);
  return literals;
}

function namesakes(env: Environment, name: string): GameCodeFile[] {
  return codeFilesOf(env).filter((file) => file.name.toLowerCase() === name.toLowerCase());
}

export function listLiterals(env: Environment, { field, text, all, strict, onWarning }: LiteralFilters): StringRow[] {
  const [isField, isText] = [anyGlob(field), anyGlob(text)];
  const files = codeFilesOf(env);
  if (files.length === 0) {
    const advice = "Give the whole game, with its Managed folder or its global-metadata.dat";
    onWarning?.({ code: "NOT_FOUND", message: `the game's code was not found, so no literals are listed. ${advice}` });
  }
  const rows: StringRow[] = [];
  for (const file of files) {
    if (!all && file.backend === "mono" && FOREIGN_DLL.test(file.name)) continue;
    try {
      const key = (namesakes(env, file.name).length > 1 ? file.path : file.name) + KEY_END;
      for (const [index, found] of literalsOf(file).texts.entries()) {
        const path = `literals[${index}]`;
        if (!isField(path) || !isText(found) || (!all && NO_TEXT.test(found))) continue;
        rows.push({ key, field: path, text: found, checksum: checksumOf(found) });
      }
    } catch (error) {
      if (strict || !(error instanceof UnityError) || error.code === "CLOSED") throw locateError(error, file.name);
      onWarning?.({ code: error.code, message: `the literals of ${file.name} are left out: ${error.message}` });
    }
  }
  return rows;
}

function fileOf(env: Environment, key: string): GameCodeFile {
  const path = key.slice(0, -KEY_END.length);
  const name = baseName(path);
  const fitting = namesakes(env, name).filter((file) => name === path || `/${file.path}`.endsWith(`/${path}`));
  if (fitting.length === 1) return fitting[0];
  const advice = "Load the game by the same path as when the strings were listed";
  if (fitting.length === 0) throw new UnityError("NOT_FOUND", `the game has no such file of code. ${advice}`);
  throw new UnityError("AMBIGUOUS", `several games have this file of code. ${advice}`);
}

/** The edits that the rows of one table ask for. Nothing is changed. */
export class LiteralPlan {
  readonly edits: LiteralEdit[] = [];
  private readonly given = new Map<GameCodeFile, Map<number, string>>();

  constructor(
    private readonly env: Environment,
    private readonly trustTexts: boolean | undefined,
  ) {}

  add(key: string, row: EditedRow, options: WarningOptions): void {
    const { field, wanted } = row;
    const file = fileOf(this.env, key);
    const index = Number(/^literals\[(0|[1-9]\d*)\]$/.exec(field)?.[1]);
    const current: string | undefined = literalsOf(file).texts[index];
    if (current === undefined)
      throw new UnityError("NOT_FOUND", "the code has no such literal. List the strings again");
    const given = this.given.get(file) ?? new Map<number, string>();
    this.given.set(file, given);
    if ((given.get(index) ?? wanted) !== wanted) throw new UnityError("AMBIGUOUS", "two rows give it different texts");
    if (current !== wanted && !given.has(index)) {
      checkListed(row, current);
      // IL2CPP makes an empty string of a literal that is not valid UTF-8.
      if (/\p{Cs}/u.test(wanted)) throw new UnityError("INVALID_VALUE", "the text has half of a surrogate pair");
      if (!this.trustTexts) refuseDamage(wanted, current);
      if (!this.trustTexts) warnOfMarkup(wanted, current, options);
      this.edits.push({ key, field, text: wanted, sources: [], file, index });
    }
    given.set(index, wanted);
  }
}

/** Rewrites each file once. Call it inside a transaction, since a later file may be refused. */
export function writeLiterals(edits: readonly LiteralEdit[]): LiteralChange[] {
  const byFile = new Map<GameCodeFile, LiteralEdit[]>();
  for (const edit of edits) appendTo(byFile, edit.file, edit);
  return [...byFile].flatMap(([file, own]) => {
    const changes = new Map<number, LiteralChange>();
    for (const { key, field, text, sources, index } of own) {
      const all = [...(changes.get(index)?.sources ?? []), ...sources];
      if ((changes.get(index)?.text ?? text) !== text) {
        throw new UnityError("AMBIGUOUS", `${key}, field ${field}: ${all.join(" and ")} give it different texts`);
      }
      changes.set(index, { key, field, text, sources: all });
    }
    try {
      file.replace(literalsOf(file).rewrite(new Map([...changes].map(([index, { text }]) => [index, text]))));
    } catch (error) {
      throw locateError(error, file.name);
    }
    return [...changes.values()];
  });
}
