// Puts new glyphs into a `Font`, which UI Text, TextMesh and IMGUI use.

import { type Fields, UnityError, type UnityObject } from "@unity-asset-kit/core";
import { checkFields } from "@unity-asset-kit/decode";
import { type Cell, subsetFont } from "@unity-asset-kit/encode/font";
import { importBytes } from "../import/import-bytes";
import { bitmapOf, copySurface, pointees } from "./atlas";
import type { FontJob } from "./extend-font-asset";
import { BITMAP_FONT } from "./font-fields";
import { itemMaker, setKnown } from "./font-layouts";
import { legacyCode } from "./game-fonts";
import { pack, paintAtlas } from "./pack-atlas";

const PADDING = 1;
/** Characters with a flat foot on the baseline, by which a font's baseline and size can be measured. */
const FLAT_CAPITALS = [..."HEIT1hx"].map((character) => character.charCodeAt(0));

/**
 * A dynamic font draws from its font file while the game runs. It gets a fallback font that holds the new glyphs,
 * or with `replace` the new file itself.
 */
export async function extendDynamicFont(job: FontJob, replace: boolean): Promise<void> {
  const { font, source, codePoints } = job;
  const { object } = font;
  const { file } = source;
  const value = object.read();
  const fallbacks: unknown[] | undefined = value.m_FallbackFonts;
  if (!replace && !fallbacks) {
    throw new UnityError("UNSUPPORTED", "fonts have no fallbacks before Unity 4. Use replace (--replace)");
  }
  const family = file.familyName;
  const addFont = (m_Name: string, fields: Fields): UnityObject => {
    const [[texture], [material]] = [pointees(object, [value.m_Texture]), pointees(object, [value.m_DefaultMaterial])];
    const surface = texture && material ? copySurface(texture, material, m_Name) : [];
    const [m_Texture, m_DefaultMaterial] = surface.map((each) => object.file.pointerTo(each));
    const own = {
      m_Name,
      m_Texture,
      m_DefaultMaterial,
      m_FallbackFonts: [],
      m_KerningValues: [],
      m_CharacterRects: [],
    };
    const added: UnityObject = object.file.addObject(object.type, setKnown(object.read(), { ...own, ...fields }));
    fallbacks?.unshift(object.file.pointerTo(added));
    job.added.push(...surface, added);
    return added;
  };
  // The engine looks for a fallback by each of the family names that the font lists.
  const names: string[] = value.m_FontNames ?? [];
  const m_FontNames = [...new Set(replace ? [family, ...names] : [...names, family])];
  if (!replace) {
    const added = addFont(`${object.name} - Added ${value.m_FallbackFonts.length + 1}`, { m_FontNames: [family] });
    importBytes(added, await subsetFont(file, codePoints));
    object.write({ ...value, m_FontNames });
    return;
  }
  // The old file stays as a fallback, for the characters that the new one lacks.
  if (fallbacks && font.source) addFont(`${object.name} - Original`, {});
  object.write({ ...value, m_FontNames, m_KerningValues: [] });
  importBytes(object, await subsetFont(file));
}

/** A font with a fixed set of glyphs has them as a bitmap in its texture, and lists their places as fractions of it. */
export function extendBitmapFont(job: FontJob): void {
  const { object } = job.font;
  const value = checkFields(object.read(), BITMAP_FONT);
  const texture = bitmapOf(object, value);
  if (!texture) throw new UnityError("NOT_FOUND", "its texture was not found. Load the whole game");
  if (value.m_GridFont)
    throw new UnityError("UNSUPPORTED", "its glyphs are the cells of a grid, which cannot be added to");
  if (job.sharedAtlases.has(texture)) throw new UnityError("UNSUPPORTED", "it shares its texture with another font");
  const offset: number = value.m_AsciiStartOffset;
  const codePoints = [...new Set(job.codePoints.map((codePoint) => legacyCode(value, codePoint)))];
  if (codePoints.some((codePoint) => codePoint < offset)) {
    for (const rect of value.m_CharacterRects) rect.index += offset;
    value.m_AsciiStartOffset = 0;
  }
  const { size, baseline } = measure(job, value);
  const drawn = job.source.draw(codePoints, { size, padding: PADDING, spread: 0.5 });
  const rects: Fields[] = value.m_CharacterRects.filter(
    ({ index }: Fields) => !drawn.has(index + value.m_AsciiStartOffset),
  );

  const { m_Width: width, m_Height: height } = texture.read();
  if (!(width > 0 && height > 0)) throw new UnityError("UNSUPPORTED", "its texture stores no pixels");
  // The texture may hold other pictures than glyphs, so all of it counts as taken.
  const packing = pack(
    [...drawn.values()],
    [{ x: 0, y: 0, width, height }],
    { width, height, padding: PADDING },
    job.longestSide,
  );
  if (packing.cells.size < drawn.size) {
    throw new UnityError(
      "LIMIT",
      `the glyphs do not fit a texture of ${job.longestSide} pixels. Raise maxAtlasSize (--max-atlas-size)`,
    );
  }
  const fractions = (cell: Cell, across: number, up: number): Cell => {
    return { x: cell.x * across, y: cell.y * up, width: cell.width * across, height: cell.height * up };
  };
  for (const { uv } of rects) Object.assign(uv, fractions(uv, width / packing.width, height / packing.height));
  const newRect = itemMaker(object.typeTree(), "m_CharacterRects");
  for (const [codePoint, glyph] of drawn) {
    const { box } = glyph;
    const uv = fractions(packing.cells.get(glyph) as Cell, 1 / packing.width, 1 / packing.height);
    const vert = { x: box.x, y: baseline + box.y + box.height, width: box.width, height: -box.height };
    const advance = Math.round(glyph.advance);
    rects.push(newRect({ index: codePoint - value.m_AsciiStartOffset, uv, vert, advance, width: advance }));
  }
  paintAtlas(texture, packing, PADDING, job.notify);
  job.changed.push(texture);
  const isKept = ([pair]: [number[]]): boolean => !pair.some((code) => drawn.has(code));
  const kerning = job.source
    .kerning(codePoints, size)
    .filter(({ first, second, advance }) => Math.round(advance) !== 0 && Math.max(first, second) <= 0xffff)
    .map(({ first, second, advance }) => [[first, second], Math.round(advance)]);
  const m_KerningValues = [...value.m_KerningValues.filter(isKept), ...kerning];
  m_KerningValues.sort(([a], [b]) => a[0] - b[0] || a[1] - b[1]);
  object.write({ ...value, m_CharacterRects: rects, m_KerningValues });
}

/** Measures one of the font's own glyphs, because the origin's height differs between Unity versions and font tools. */
function measure({ source }: FontJob, value: Fields): { size: number; baseline: number } {
  for (const codePoint of FLAT_CAPITALS) {
    const rect = value.m_CharacterRects.find(({ index }: Fields) => index + value.m_AsciiStartOffset === codePoint);
    if (!rect?.vert.height) continue;
    const { y, height } = rect.vert;
    // Unity's importer includes its padding in each rectangle.
    const padding = value.m_FontSize > 0 ? (value.m_CharacterPadding ?? 0) : 0;
    const size = value.m_FontSize || Math.abs(height) / source.file.outlineOf(source.file.glyphOf(codePoint), 1).top;
    if (size > 0) return { size, baseline: Math.min(y, y + height) + padding };
  }
  if (value.m_FontSize > 0)
    return { size: value.m_FontSize, baseline: value.m_Tracking === undefined ? -Math.round(value.m_Ascent) : 0 };
  throw new UnityError("UNSUPPORTED", "it states no size, and has no letter from which its size could be measured");
}
