// Applies all the edits of one object. Dumps and raw bytes are merged field by field, and imports come after them.

import {
  type Fields,
  sameBytes,
  UnityError,
  type UnityObject,
  unlessFaulty,
  type Warning,
} from "@unity-asset-kit/core";
import { Followers, namesOf } from "../import/dependents/followers";
import { usesOf } from "../import/dependents/sprite-uses";
import { IMPORTERS } from "../import/importers";
import { newCharacters, textsOf, textWarnings } from "./check-texts";
import { describe, type Edit, type Plan } from "./edit";
import { mergeValues, sameValue } from "./merge-values";
import type { Originals } from "./originals";

const isWhole = ({ kind }: Edit): boolean => kind === "value" || kind === "raw";
const layerOf = (edit: Edit): number | undefined => ("layer" in edit ? edit.layer : undefined);

export async function prepareImports(plan: Plan): Promise<void> {
  for (const edit of plan.edits) {
    if (edit.kind === "value" || edit.kind === "raw") continue;
    try {
      plan.imports.set(edit, await IMPORTERS[edit.kind].prepare(edit.object, edit.read, plan.options));
    } catch (error) {
      plan.fail(edit.source, error);
    }
  }
}

export function editObject(object: UnityObject, edits: readonly Edit[], originals: Originals, plan: Plan): void {
  const made: Edit[] = [];
  const oldTexts = textsOf(object);
  for (const edit of [...edits.filter(isWhole), ...edits.filter((edit) => !isWhole(edit))]) {
    plan.attempt(edit.source, () => {
      const before = object.raw();
      const texts = plan.options.trustTexts ? undefined : textsOf(object);
      const size = isWhole(edit) ? textureSize(object) : undefined;
      try {
        originals.change([object], edit.source, () => {
          if (made.length === 0) makeEdit(edit, originals, plan);
          else addEdit(edit, made, originals, plan);
        });
      } catch (error) {
        object.writeRaw(before);
        throw error;
      }
      if (sameBytes(before, object.raw())) return;
      made.push(edit);
      if (size) warnOfSpritesLeftBehind(edit, size, originals, plan);
      for (const warning of texts ? textWarnings(object, texts) : []) plan.warn(edit.source, warning);
    });
  }
  if (oldTexts) for (const character of newCharacters(object, oldTexts)) plan.newCharacters.add(character);
}

function textureSize(object: UnityObject): string | undefined {
  const value = object.type === "Texture2D" ? unlessFaulty(() => object.read()) : undefined;
  return value?.m_Width > 0 ? `${value?.m_Width}×${value?.m_Height}` : undefined;
}

/** Unlike a picture, a dump does not rescale sprites. Sprites with edits of their own are left out of the warning. */
function warnOfSpritesLeftBehind({ object, source }: Edit, oldSize: string, originals: Originals, plan: Plan): void {
  const size = textureSize(object);
  if (!size || size === oldSize) return;
  const left = usesOf(object, "texture", new Followers({}, () => {}))
    .filter(({ owner }) => !originals.isEdited(owner))
    .flatMap(({ owner, sprites }) => (sprites.length > 0 ? sprites : [owner]));
  if (left.length === 0) return;
  plan.warn(source, {
    code: "UNSUPPORTED",
    message: `it changes the size of ${describe(object)} from ${oldSize} to ${size}, but the rectangles of ${namesOf(left)} stay as they were and will show the wrong pixels. To scale the sprites too, import a picture of the new size instead of the dump`,
  });
}

export function importInto(edit: Edit, originals: Originals, plan: Plan): void {
  const onWarning = (warning: Warning): void => plan.warn(edit.source, warning);
  const { textureFormat, textureEffort } = plan.options;
  const options =
    edit.kind === "image"
      ? { onWarning, textureFormat, textureEffort, layer: edit.layer, packNormals: edit.packNormals }
      : { onWarning };
  const follow = {
    beforeFollow: (object: UnityObject): void => originals.follow(object, edit.source),
    asShipped: (object: UnityObject): Fields | undefined =>
      originals.isEdited(object) ? originals.peek(object, () => unlessFaulty(() => object.read())) : undefined,
  };
  plan.imports.get(edit)?.(options, follow);
}

export function sameFile(a: Edit, b: Edit): boolean {
  return "read" in a && "read" in b && sameBytes(a.read(), b.read());
}

export function conflict(others: readonly Edit[], object: UnityObject, reason: string): UnityError {
  const sources = others.map(({ source }) => source).join(", ");
  return new UnityError("AMBIGUOUS", `conflicts with ${sources} over ${describe(object)}: ${reason}`);
}

function makeEdit(edit: Edit, originals: Originals, plan: Plan): void {
  if (edit.kind === "value") edit.object.write(edit.value);
  else if (edit.kind === "raw") writeChecked(edit.object, edit.read(), edit.isChecked);
  else importInto(edit, originals, plan);
}

/** Applies an edit to an object that the edits in `made` have changed already. */
function addEdit(edit: Edit, made: readonly Edit[], originals: Originals, plan: Plan): void {
  const { object } = edit;
  const imports = made.filter((other) => !isWhole(other));
  const rival = imports.find((other) => layerOf(other) === layerOf(edit));
  if (rival && sameFile(rival, edit)) return;
  if (rival) throw conflict([rival], object, "both replace its content");
  // Each face or layer has pixels of its own.
  if (imports.length > 0) {
    makeEdit(edit, originals, plan);
    return;
  }

  const [oursBytes, ours] = [object.raw(), unlessFaulty(() => object.read())];
  const base = originals.peek(object, () => unlessFaulty(() => object.read()));
  if (isWhole(edit)) object.writeRaw(originals.bytesOf(object));
  makeEdit(edit, originals, plan);
  if (sameBytes(object.raw(), oursBytes)) return;
  if (isWhole(edit) && sameBytes(object.raw(), originals.bytesOf(object))) {
    object.writeRaw(oursBytes);
    return;
  }
  const theirs = unlessFaulty(() => object.read());
  if (!base || !ours || !theirs) throw conflict(made, object, "it has no layout to merge them by");
  let merged: unknown;
  try {
    // For an import, the merge only finds out whether it overwrote a field that the others had changed.
    merged = isWhole(edit) ? mergeValues(base, ours, theirs) : mergeValues(ours, base, theirs);
  } catch (error) {
    throw error instanceof UnityError ? conflict(made, object, error.message) : error;
  }
  if (isWhole(edit)) object.write(merged as Fields);
}

/** Checks the bytes against the layout, since those of another Unity version or class would crash the game. */
export function writeChecked(object: UnityObject, bytes: Uint8Array, isChecked: boolean = false): void {
  if (bytes.length === 0 && object.byteSize > 0) throw new UnityError("INVALID_VALUE", "it is empty");
  // New bytes can give a MonoBehaviour another script, and so another layout than they were checked against.
  const before = isChecked && object.type !== "MonoBehaviour" ? undefined : unlessFaulty(() => object.read());
  object.writeRaw(bytes);
  if (!before) return;
  const after = unlessFaulty(() => object.read());
  const lostFields = after?.$unparsed && !before.$unparsed && sameValue(before.m_Script, after.m_Script);
  if (after && !lostFields) return;
  throw new UnityError("LAYOUT_MISMATCH", `its ${bytes.length} bytes do not fit the layout of ${describe(object)}`);
}
