import type { Difference, EditHistory, Environment, HistoryStep, UnityObject } from "unity-asset-kit";
import { enumNames, type Image } from "unity-asset-kit/decode";
import { PICTURE_TYPES } from "../../shared/classes";
import { thumbnailOf } from "../previews/pictures";
import { type Row, rowOf, unlessBroken } from "../row";
import { type Excerpt, excerptsOf } from "./excerpts";

export interface ObjectChange {
  change: Difference["change"];
  row: Row;
  /** False while the object is removed. */
  isThere: boolean;
  fields: { path: string; old: Excerpt; new: Excerpt }[];
  fieldCount: number;
  /** Set only if the pictures differ. A picture that cannot be decoded is absent. */
  pictures?: { old?: Image; new?: Image };
}

export interface StepDetails {
  objects: ObjectChange[];
  objectCount: number;
  /** Shown for a step that changed no object, such as one of the game's code. */
  files: readonly string[];
}

const known = new WeakMap<HistoryStep, Difference[]>();

/** `most` limits both the objects, and the fields of each. */
export function detailsOf(env: Environment, history: EditHistory, index: number, most: number): StepDetails {
  const step = history.steps[index];
  const differences = known.get(step) ?? history.differences(index);
  known.set(step, differences);
  const objects = differences.slice(0, most).map((difference): ObjectChange => {
    const { change, key, fields } = difference;
    const object = (difference.new ?? difference.old) as UnityObject;
    const hasPicture = PICTURE_TYPES.includes(object.type);
    const pictureAt = (position: number): Image | undefined =>
      hasPicture ? history.readAt(position, () => unlessBroken(() => thumbnailOf(object))) : undefined;
    const pictures = { old: pictureAt(index), new: pictureAt(index + 1) };
    return {
      change,
      row: history.readAt(difference.new ? index + 1 : index, () => rowOf(object)),
      isThere: env.byKey(key) === object,
      fields: fields.slice(0, most).map(({ path, old, new: next }) => fieldChangeOf(object, path, old, next)),
      fieldCount: fields.length,
      pictures: isSamePicture(pictures.old, pictures.new) ? undefined : pictures,
    };
  });
  return { objects, objectCount: differences.length, files: step.files };
}

/** One changed field. The numbers of an enum are shown by their names. */
export function fieldChangeOf(
  object: UnityObject,
  path: string,
  old: unknown,
  next: unknown,
): ObjectChange["fields"][number] {
  return { path, ...excerptsOf(old, next, enumNames(object, path.match(/[^.[\]]+/g) ?? [])) };
}

function isSamePicture(a: Image | undefined, b: Image | undefined): boolean {
  if (!a || !b) return a === b;
  return a.width === b.width && a.height === b.height && a.data.every((byte, at) => byte === b.data[at]);
}
