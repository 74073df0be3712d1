import type { Difference, UnityObject } from "unity-asset-kit";
import type { Image } from "unity-asset-kit/decode";
import { PICTURE_TYPES } from "../../shared/classes";

import { fieldChangeOf, type ObjectChange } from "../changes/step-details";
import { pictureOf, shapeOf } from "../previews/pictures";
import { shrink } from "../previews/shrink";
import { unlessBroken } from "../row";
import { type LineChange, lineChanges } from "./line-changes";

/** One side of a texture or sprite. */
export interface Picture {
  /** Absent if there is nothing to draw, and `caption` then says why. */
  image?: Image;
  caption: string;
}

/** How one object differs. */
export interface Details {
  /** The object's key in each version that has it. */
  keys: string[];
  pictures?: { old: Picture; new: Picture };
  texts: { path: string; lines: LineChange[] }[];
  fields: ObjectChange["fields"];
  /** How many fields are beyond those that were asked for. */
  otherFields: number;
}

const PICTURE_SIZE = 1024;

const isLines = (value: unknown): value is string => typeof value === "string" && /[\r\n]/.test(value);
/** Unity keeps binary data in strings too. A byte that is not UTF-8 is read as half of a surrogate pair. */
const isText = (value: unknown): value is string => typeof value === "string" && !/[\0\p{Cs}]/u.test(value);

export function detailsOf(difference: Difference, mostFields: number): Details {
  const { type, fields, old, new: next } = difference;
  const object = (next ?? old) as UnityObject;
  const details: Details = {
    keys: [...new Set([old?.key ?? [], next?.key ?? []].flat())],
    pictures: PICTURE_TYPES.includes(type) ? { old: sideOf(old), new: sideOf(next) } : undefined,
    texts: [],
    fields: [],
    otherFields: Math.max(0, fields.length - mostFields),
  };
  for (const { path, old, new: next } of fields.slice(0, mostFields)) {
    const byLine = isText(old) && isText(next) && (isLines(old) || isLines(next));
    if (byLine) details.texts.push({ path, lines: lineChanges(old, next) });
    else details.fields.push(fieldChangeOf(object, path, old, next));
  }
  if (type === "TextAsset" && !(old && next)) {
    const text: unknown = unlessBroken(() => object.read().m_Script);
    if (isText(text)) details.texts.push({ path: "m_Script", lines: lineChanges(old ? text : "", old ? "" : text) });
  }
  return details;
}

function sideOf(object: UnityObject | undefined): Picture {
  if (!object) return { caption: "not in this version" };
  try {
    const image = pictureOf(object, { mip: 0, layer: 0 });
    if (image.data.length === 0) return { caption: "no pixels are stored" };
    const layer = shapeOf(object).layers > 1 ? ", first layer" : "";
    return { image: shrink(image, PICTURE_SIZE), caption: `${image.width} × ${image.height}${layer}` };
  } catch (error) {
    return { caption: (error as Error).message };
  }
}
