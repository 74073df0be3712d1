import {
  appendTo,
  ByteReader,
  className,
  collectFault,
  type Fields,
  type OptionNames,
  UnityError,
  type UnityObject,
  unknownOptions,
  type Warning,
} from "@unity-asset-kit/core";
import { Disk, type Environment, Warnings } from "@unity-asset-kit/environment";
import type { EditChange } from "../edit-change";
import { type LiteralChange, writeLiterals } from "../formats/code-strings";
import { checkSoundOptions, SOUND_OPTIONS, type SoundOptions } from "../import/import-sound";
import { checkEffort, formatNamed } from "../import/texture/choose-format";
import { type Addition, describe, type Edit, Plan } from "./edit";
import type { EditInput } from "./edit-files";
import { editObject, importInto, prepareImports, writeChecked } from "./edit-object";
import { checkSprites } from "./edit-sprites";
import { findEdits } from "./find-edits";
import { Originals } from "./originals";

/**
 * How edits are applied.
 *
 * @example
 * await applyEdits(env, "mod", { strict: true });
 */
export interface ApplyEditsOptions extends SoundOptions {
  /** Makes a warning a fault. */
  strict?: boolean;
  /** The heading of the column of string tables that holds the translations, in place of `translation`. */
  column?: string;
  /** The name or path of the file or bundle member that the edits of a `text-edits.json` are for. */
  member?: string;
  /** Takes texts that look as if a spreadsheet or a wrong encoding had damaged them. */
  trustTexts?: boolean;
  /** The format for each texture that gets a picture, by its name in any letter case. By default each keeps its own. */
  textureFormat?: string;
  /** With `"fast"`, some texture formats are encoded faster and less exactly, as `importImage` describes. */
  textureEffort?: "thorough" | "fast";
  /**
   * A folder that an earlier save of this game wrote. Fonts that got glyphs there keep them, so that saving into the
   * same folder does not undo `addGlyphs`. Nothing else is taken from it.
   */
  keepFontsFrom?: string;
}

const APPLY_EDITS_OPTIONS: OptionNames<ApplyEditsOptions> = {
  ...SOUND_OPTIONS,
  strict: true,
  column: true,
  member: true,
  trustTexts: true,
  textureFormat: true,
  textureEffort: true,
  keepFontsFrom: true,
};

/**
 * What `applyEdits` did.
 *
 * @example
 * const { changes, warnings } = await applyEdits(env, "mod");
 */
export interface ApplyEditsResult {
  changes: EditChange[];
  /** The changed string literals of the game's code. They are no objects, and `packEmip` cannot carry them. */
  literals: LiteralChange[];
  warnings: Warning[];
}

/**
 * The refusal of a set of edits. Its `code` is that of the first fault, and its message has a line for each.
 *
 * @example
 * await applyEdits(env, "mod").catch((error) => console.log(error instanceof EditError ? error.faults : error));
 */
export class EditError extends UnityError {
  readonly faults: readonly UnityError[];
  /** Those that were met on the way, such as of files that were passed over. */
  readonly warnings: readonly Warning[];

  constructor(faults: readonly UnityError[], warnings: readonly Warning[]) {
    super(faults[0].code, faults.map(({ message }) => message).join("\n"));
    this.faults = faults;
    this.warnings = warnings;
  }
}

/**
 * Applies edit files and folders, each told by its content, to the objects of an environment. If any has a fault, an
 * `EditError` lists them all and every object stays as it was. With `strict`, a warning is a fault too.
 *
 * @example
 * const { changes, warnings } = await applyEdits(env, ["exported", "strings.csv"]);
 * await env.save({ outDir: "patched" });
 */
export async function applyEdits(
  env: Environment,
  edits: EditInput | readonly EditInput[],
  options: ApplyEditsOptions = {},
): Promise<ApplyEditsResult> {
  // A wrong name is one fault, not one for each picture.
  if (options.textureFormat !== undefined) formatNamed(options.textureFormat);
  checkEffort(options.textureEffort);
  checkSoundOptions(options);
  const plan = new Plan(options);
  const skipped = new Warnings();
  const disk = new Disk(undefined, skipped);
  try {
    await findEdits(env, [edits].flat(), disk, plan);
    plan.warnings.push(...skipped.list);
    if (plan.understood === 0 && plan.faults.length === 0) {
      plan.faults.push(new UnityError("NOT_FOUND", "no file among the edits is one for this input"));
    }
    if (options.textureFormat !== undefined && !plan.edits.some(({ kind }) => kind === "image")) {
      const message = "a texture format was chosen, but the edits have no new picture, so no texture is converted";
      plan.warnings.push({ code: "INVALID_ARGUMENT", message });
    }
    await prepareImports(plan);
    const run = async (): Promise<Omit<ApplyEditsResult, "warnings">> => {
      const made = carryOut(plan, options.strict);
      await followWithFonts(env, plan, made, options);
      return made;
    };
    const done = await inTurn(env, () => env.transaction(run));
    return { ...done, warnings: [...unknownOptions("applyEdits", options, APPLY_EDITS_OPTIONS), ...plan.warnings] };
  } finally {
    disk.close();
  }
}

const lastTurns = new WeakMap<Environment, Promise<unknown>>();

/** A program may start several calls on one environment at once, but their transactions must not overlap. */
function inTurn<Result>(env: Environment, work: () => Promise<Result>): Promise<Result> {
  const turn = (lastTurns.get(env) ?? Promise.resolve()).then(work, work);
  lastTurns.set(env, turn);
  return turn;
}

function carryOut(plan: Plan, strict: boolean | undefined): Omit<ApplyEditsResult, "warnings"> {
  const added = [...addObjects(plan), ...plan.mods.flatMap((apply) => apply())];
  const changes = [...added, ...changeObjects(plan, new Originals())];
  let literals: LiteralChange[] = [];
  collectFault(plan.faults, "the game's code", () => {
    literals = writeLiterals(plan.literals);
  });
  for (const { code, message } of strict ? plan.warnings.splice(0) : []) {
    plan.faults.push(new UnityError(code, message));
  }
  for (const [object, source] of plan.removals) {
    plan.attempt(source, () => object.remove());
    changes.push({ action: "removed", object, sources: [source] });
  }
  if (plan.faults.length > 0) throw new EditError(plan.faults, plan.warnings);
  return { changes, literals };
}

/** Runs after the edits, which may bring fonts of their own. */
async function followWithFonts(
  env: Environment,
  plan: Plan,
  { changes, literals }: Omit<ApplyEditsResult, "warnings">,
  { keepFontsFrom, strict }: ApplyEditsOptions,
): Promise<void> {
  const warnings: Warning[] = [];
  if (keepFontsFrom !== undefined && changes.length + literals.length > 0) {
    const { keepFonts } = await import("../fonts/keep-fonts");
    changes.push(...(await keepFonts(env, keepFontsFrom, new Set(changes.map(({ object }) => object)), warnings)));
  }
  const text = [...plan.newCharacters, ...literals.map(({ text }) => text)].join("");
  if (text) warnings.push(...(await (await import("../fonts/check-characters")).checkCharacters(env, text)));
  if (strict && warnings.length > 0) {
    throw new EditError(
      warnings.map(({ code, message }) => new UnityError(code, message)),
      plan.warnings,
    );
  }
  plan.warnings.push(...warnings);
}

function addObjects(plan: Plan): EditChange[] {
  const added: EditChange[] = [];
  // A new script must be there before its MonoBehaviours.
  const inOrder = [...plan.additions].sort((a, b) => Number(isScripted(a)) - Number(isScripted(b)));
  for (const addition of inOrder) {
    const { source, file, classId, pathId, data } = addition;
    plan.attempt(source, () => {
      const object = file.addObject(className(classId), isScripted(addition) ? scriptOf(addition) : {}, { pathId });
      added.push({ action: "added", object, sources: [source] });
      writeChecked(object, data);
    });
  }
  return added;
}

const isScripted = ({ classId }: Addition): boolean => className(classId) === "MonoBehaviour";

/** `m_Script` follows `m_GameObject` and `m_Enabled`. Path ids have 32 bits before Unity 5. */
function scriptOf({ file, data }: Addition): Fields {
  const isNarrow = /^[1-4]\./.test(file.unityVersion ?? "");
  const reader = new ByteReader(data.subarray(isNarrow ? 12 : 16), file.littleEndian);
  const m_Script = { m_FileID: reader.i32(), m_PathID: isNarrow ? reader.i32() : reader.i64() };
  return { m_Script, $unparsed: new Uint8Array(0) };
}

/** Sprites come last, because each is drawn into its texture as the other edits leave that. */
function changeObjects(plan: Plan, originals: Originals): EditChange[] {
  const byObject = new Map<UnityObject, Edit[]>();
  const spriteImages: Edit[] = [];
  for (const edit of plan.edits) {
    const remover = plan.removals.get(edit.object);
    if (remover) plan.fail(edit.source, new UnityError("AMBIGUOUS", `${remover} removes ${describe(edit.object)}`));
    else if (edit.kind === "image" && edit.object.type === "Sprite") spriteImages.push(edit);
    else appendTo(byObject, edit.object, edit);
  }
  // What follows a texture or a mesh is changed on top of its own edits.
  const isFollowed = ([{ type }]: [UnityObject, Edit[]]): number => Number(type === "Texture2D" || type === "Mesh");
  for (const [object, edits] of [...byObject].sort((a, b) => isFollowed(a) - isFollowed(b))) {
    editObject(object, edits, originals, plan);
  }
  for (const { edit, textures } of checkSprites(spriteImages, byObject, originals, plan)) {
    plan.attempt(edit.source, () => originals.change(textures, edit.source, () => importInto(edit, originals, plan)));
  }
  return originals.changed().map(([object, sources]) => ({ action: "changed", object, sources }));
}
