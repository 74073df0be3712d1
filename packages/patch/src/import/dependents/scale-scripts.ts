// Scales, or warns of, the objects that hold pixel positions in a texture: fonts, and sprite sheets of UI libraries.

import { type Fields, fileSetOf, isPointer, isTextFile, type UnityObject, unlessFaulty } from "@unity-asset-kit/core";
import { type Followers, nameOf, namesOf } from "./followers";
import type { Scale } from "./scale-sprites";
import { pointsTo } from "./sprite-uses";

/** A game can have a great many MonoBehaviours, so only these classes are read, and those whose class is not known. */
const SHEET_CLASS = /font|atlas|(?<!style)sheet|sprite(asset|collection)|tileset/i;

const ACROSS = ["x", "width", "borderLeft", "borderRight", "paddingLeft", "paddingRight", "m_X", "m_Width"];
const UP = ["y", "height", "borderTop", "borderBottom", "paddingTop", "paddingBottom", "m_Y", "m_Height"];

export function scaleScripts(texture: UnityObject, scale: Scale, followers: Followers): void {
  const objects = fileSetOf(texture.file).openFiles.flatMap((file) => (isTextFile(file) ? [] : file.objects));
  const materials = objects.filter((object) => {
    const slots: [unknown, Fields][] =
      (object.type === "Material" &&
        mentions(object, [texture]) &&
        unlessFaulty(() => object.read())?.m_SavedProperties?.m_TexEnvs) ||
      [];
    return slots.some(([, slot]) => pointsTo(object, slot?.m_Texture, texture));
  });
  const targets = [texture, ...materials];
  const fonts = materials.filter((material) =>
    JSON.stringify(followers.read(material).m_SavedProperties.m_Floats ?? []).includes('"_TextureWidth"'),
  );
  for (const object of objects) {
    if (
      object.type !== "MonoBehaviour" ||
      !SHEET_CLASS.test(object.script?.class ?? "sheet") ||
      !mentions(object, targets)
    )
      continue;
    const value = unlessFaulty(() => object.read());
    if (!value || value.$unparsed) {
      // Fonts are skipped: a glyph table often looks like a pointer by chance, and their materials give a warning
      // anyway.
      if (
        object.script &&
        !/font/i.test(object.script.class) &&
        fonts.length === 0 &&
        (materials.length > 0 || !/^TMP_/.test(object.script.class))
      )
        followers.warn(
          `${nameOf(object)} may hold positions in this texture, but its fields cannot be read, so it was not scaled`,
        );
      continue;
    }
    const pointers = Object.values(value).flat().filter(isPointer);
    if (!pointers.some((pointer) => targets.some((target) => pointsTo(object, pointer, target)))) continue;
    if (value.m_AtlasWidth !== undefined || value.m_fontInfo) {
      fonts.push(object);
      if (value.m_AtlasPopulationMode > 0) {
        followers.warn(
          `${nameOf(object)} draws new characters into this texture as the game runs, which needs the old size. Keep that size`,
        );
      }
    } else if (!scaleSheet(object, scale, followers) && object.script) {
      followers.warn(
        `${nameOf(object)} uses this texture, and any pixel positions in it were not scaled. Check them in its dump`,
      );
    }
  }
  // Fonts need no scaling, because the game divides their positions by their stored atlas size, not the real one.
  if (fonts.length > 0) {
    followers.warn(
      `it is a font atlas, and ${namesOf(fonts)} still hold positions for its old size. That is right for a scaled copy of the old picture. If glyphs have moved, also edit the font's glyph table and atlas size, and _TextureWidth, _TextureHeight and _GradientScale in its materials`,
    );
  }
}

/** The rectangles of an NGUI atlas, or of a sprite asset of TextMesh Pro or TextCore. */
function rectanglesOf(value: Fields): Fields[] {
  const listed = (name: string): Fields[] => (Array.isArray(value[name]) ? value[name] : []);
  const glyphs =
    value.spriteSheet || value.m_SpriteAtlasTexture ? [...listed("m_SpriteGlyphTable"), ...listed("m_GlyphTable")] : [];
  return [...listed("mSprites"), ...listed("spriteInfoList"), ...glyphs.map((glyph) => glyph?.m_GlyphRect)].filter(
    (rectangle) => typeof (rectangle?.width ?? rectangle?.m_Width) === "number",
  );
}

/** Scales a sprite sheet, whose rectangles the game divides by the texture's real size. Returns whether it is one. */
function scaleSheet(object: UnityObject, [across, up]: Scale, followers: Followers): boolean {
  const value = followers.read(object);
  const rectangles = rectanglesOf(value);
  if (rectangles.length === 0) return false;
  if (followers.isSetByUser(object, rectanglesOf)) {
    followers.warn(`the edits give new rectangles to ${nameOf(object)}, so those were not scaled`);
    return true;
  }
  let isRounded = false;
  for (const rectangle of rectangles) {
    for (const [names, factor] of [
      [[...ACROSS, "xOffset", "xAdvance"], across],
      [[...UP, "yOffset"], up],
    ] as const) {
      for (const name of names.filter((each) => typeof rectangle[each] === "number")) {
        const exact = rectangle[name] * factor;
        rectangle[name] = Number.isInteger(rectangle[name]) ? Math.round(exact) : exact;
        isRounded ||= Math.abs(rectangle[name] - exact) > 0.01;
      }
    }
  }
  if (typeof value.mPixelSize === "number") value.mPixelSize /= across;
  if (isRounded) followers.warn(`the rectangles of ${nameOf(object)} were scaled, and rounded to whole pixels`);
  followers.touch(object);
  return true;
}

/** Looks for a pointer in the bytes, which is quick, and also serves where the fields cannot be read. */
export function mentions(object: UnityObject, targets: readonly UnityObject[]): boolean {
  const { littleEndian, externals, unityVersion } = object.file;
  const byLowHalf = new Set(targets.map(({ pathId }) => Number(BigInt.asUintN(32, pathId))));
  // Path ids have 32 bits before Unity 5.
  const size = /^[1-4]\./.test(unityVersion ?? "") ? 4 : 8;
  const bytes = object.raw();
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = 4; at + size <= bytes.length; at += 4) {
    if (!byLowHalf.has(view.getUint32(littleEndian ? at : at + size - 4, littleEndian))) continue;
    const m_FileID = view.getUint32(at - 4, littleEndian);
    const m_PathID = size === 4 ? view.getInt32(at, littleEndian) : view.getBigInt64(at, littleEndian);
    if (m_FileID > externals.length) continue;
    if (targets.some((target) => pointsTo(object, { m_FileID, m_PathID }, target))) return true;
  }
  return false;
}
