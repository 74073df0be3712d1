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
 * The options of {@link applyEdits}. Those of {@link SoundOptions} apply to every sound among the edits.
 *
 * @example
 * await applyEdits(env, "mod", { strict: true });
 */
export interface ApplyEditsOptions extends SoundOptions {
  /**
   * Treats every warning about the edits as an error. Lossy encoding gives a warning, so a WAV file is then stored as
   * PCM unless you set `audioFormat` or `audioQuality`.
   *
   * @defaultValue `false`
   */
  strict?: boolean;
  /**
   * The heading of the column that holds the translations in string tables, in any letter case.
   *
   * @defaultValue `"translation"`
   */
  column?: string;
  /**
   * The name or path of the file or bundle member in which the edits of a `text-edits.json` look for their texts. You
   * need it only if several files have the same text. An edit's own `"File"` key takes precedence.
   */
  member?: string;
  /**
   * Accepts texts that look as if a spreadsheet or a wrong encoding had damaged them. It also turns off the warnings
   * about lost placeholders and tags.
   *
   * @defaultValue `false`
   */
  trustTexts?: boolean;
  /**
   * The format in which to store each texture that gets a new picture, such as `"BC7"`. By default each texture keeps
   * its own. {@link ImportImageOptions.textureFormat} describes the names.
   */
  textureFormat?: string;
  /**
   * With `"fast"`, the formats that {@link ImportImageOptions.textureEffort} lists are encoded faster and less exactly.
   *
   * @defaultValue `"thorough"`
   */
  textureEffort?: "thorough" | "fast";
  /**
   * The output folder of an earlier save of this game. Fonts that got glyphs there keep them, so that saving into the
   * same folder does not undo {@link addGlyphs}. Nothing else is taken from the folder, and fonts in encrypted bundles
   * cannot be taken.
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
 * What {@link applyEdits} changed.
 *
 * @example
 * const { changes, warnings } = await applyEdits(env, "mod");
 */
export interface ApplyEditsResult {
  /** Every object that was changed, added or removed. An edit that makes no difference is not listed. */
  changes: EditChange[];
  /**
   * The string literals of the game's code that were changed. They are not objects, so `changes` does not have them.
   */
  literals: LiteralChange[];
  /** What was skipped, converted or looked doubtful. A warning about one edit file starts with that file's name. */
  warnings: Warning[];
}

/**
 * The error with which {@link applyEdits} refuses a set of edits. Its message has a line for each of the `faults`, and
 * its `code` is that of the first one.
 *
 * @example
 * await applyEdits(env, "mod").catch((error) => console.log(error instanceof EditError ? error.faults : error));
 */
export class EditError extends UnityError {
  /** One error for each problem that was found. There is always at least one. */
  readonly faults: readonly UnityError[];
  /** The warnings that were collected before the edits were refused, for example about files that were skipped. */
  readonly warnings: readonly Warning[];

  constructor(faults: readonly UnityError[], warnings: readonly Warning[]) {
    super(faults[0].code, faults.map(({ message }) => message).join("\n"));
    this.faults = faults;
    this.warnings = warnings;
  }
}

/**
 * Applies edit files, and folders of them, to the objects of an environment, as the `patch` command does. The changes
 * stay in memory until you call `env.save`. Either all edits are applied, or none is.
 *
 * The kind of each file is recognised by its content. An edit can be a folder that `export` wrote, a dump, a string
 * table, a mod from {@link createMod}, an EMIP package or a `text-edits.json`. It can also be a picture, sound, video,
 * model, font or text whose file is named after its object, such as `logo_Texture2D.png`. A file that fits nothing is
 * an error if its own path was given, and otherwise a warning.
 *
 * The order of the edits does not matter. Edits of one object are merged field by field, and a conflict is an error.
 *
 * @throws {@link EditError} if any edit cannot be applied. It lists every problem, and no object has changed.
 * @throws `INVALID_ARGUMENT` if an option has a wrong value, or if an edit is not an {@link EditInput}.
 * @example
 * const { changes, warnings } = await applyEdits(env, ["exported", "strings.csv"]);
 * await env.save({ outDir: "patched" });
 */
export async function applyEdits(
  env: Environment,
  edits: EditInput | readonly EditInput[],
  options: ApplyEditsOptions = {},
): Promise<ApplyEditsResult> {
  // Checked here so that a wrong name gives one error, and not one for each picture.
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
  // A new MonoScript must be added before the MonoBehaviours that use it.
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

/** Sprite pictures come last, because each is painted into its texture after that texture's own edits. */
function changeObjects(plan: Plan, originals: Originals): EditChange[] {
  const byObject = new Map<UnityObject, Edit[]>();
  const spriteImages: Edit[] = [];
  for (const edit of plan.edits) {
    const remover = plan.removals.get(edit.object);
    if (remover) plan.fail(edit.source, new UnityError("AMBIGUOUS", `${remover} removes ${describe(edit.object)}`));
    else if (edit.kind === "image" && edit.object.type === "Sprite") spriteImages.push(edit);
    else appendTo(byObject, edit.object, edit);
  }
  // Textures and meshes wait for the other objects, so that sprites and renderers are adjusted after their own edits.
  const isFollowed = ([{ type }]: [UnityObject, Edit[]]): number => Number(type === "Texture2D" || type === "Mesh");
  for (const [object, edits] of [...byObject].sort((a, b) => isFollowed(a) - isFollowed(b))) {
    editObject(object, edits, originals, plan);
  }
  for (const { edit, textures } of checkSprites(spriteImages, byObject, originals, plan)) {
    plan.attempt(edit.source, () => originals.change(textures, edit.source, () => importInto(edit, originals, plan)));
  }
  return originals.changed().map(([object, sources]) => ({ action: "changed", object, sources }));
}
