import type { UnityObject } from "unity-asset-kit";
import type { DrawnText } from "unity-asset-kit/patch";
import { type Row, rowOf } from "../row";
import { type PictureShape, shapeOf } from "./pictures";

export interface FontSample extends Omit<DrawnText, "atlases"> {
  atlases: { row: Row; shape: PictureShape }[];
  notes: string[];
}

const FONT_SCRIPTS: readonly unknown[] = ["TMP_FontAsset", "TextMeshProFont", "FontAsset"];
const ATLAS_FIELDS: readonly string[] = ["m_AtlasTextures", "m_glyphInfoList"];

export function isFont(object: UnityObject): boolean {
  if (object.type !== "MonoBehaviour") return object.type === "Font";
  if (object.script) return FONT_SCRIPTS.includes(object.script.class);
  return !!object.layoutSource && object.typeTree().children.some(({ name }) => ATLAS_FIELDS.includes(name));
}

/**
 * The library draws even a plain font file. A browser refuses some that Unity reads, and fills in missing characters
 * from other fonts without saying so.
 */
export async function fontSample(font: UnityObject, text: string, size: number, width: number): Promise<FontSample> {
  const { drawText } = await import("unity-asset-kit/patch");
  const notes: string[] = [];
  const drawn = await drawText(font, text, { size, width, onWarning: ({ message }) => notes.push(message) });
  const atlases = drawn.atlases.map((atlas) => ({ row: rowOf(atlas), shape: shapeOf(atlas) }));
  // A dynamic font fills its texture only while the game runs.
  return { ...drawn, notes, atlases: atlases.filter(({ shape }) => shape.width > 1) };
}
