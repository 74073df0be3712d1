// The two ways in which a font asset lists its glyphs. TextMesh Pro before 1.4 has one list, `m_glyphInfoList`. Later
// versions and TextCore have a table of glyphs and a table of characters.

import { defaultValue } from "@unity-asset-kit/binary";
import type { Fields, PPtr, TypeTreeNode } from "@unity-asset-kit/core";
import type { Cell } from "@unity-asset-kit/encode/font";

/** A character with its glyph, in either layout. Lengths are pixels at the font's point size, with y upwards. */
export interface Glyph {
  codePoint: number;
  advance: number;
  /** The rectangle in which the glyph is drawn, relative to its origin. */
  bounds: Cell;
  /** Where it is in its atlas, without padding. */
  cell: Cell;
  atlas: number;
  scale: number;
}

export interface KerningPair {
  first: number;
  second: number;
  advance: number;
}

export interface AtlasFacts {
  pointSize: number;
  padding: number;
  width: number;
  height: number;
  /** Unity's `GlyphRenderMode` flags. */
  renderMode: number;
}

export const RENDER_MODE = { mono: 0x2, bitmap: 0x10, multiChannel: 0x300, colour: 0x10000, smooth: 4117, sdf: 4165 };

export interface FontLayout {
  /** Whether the layout stores only one size for both a glyph's cell in the atlas and its rectangle on the screen. */
  readonly showsWholeCell: boolean;
  facts(value: Fields): AtlasFacts;
  atlases(value: Fields): PPtr[];
  /** Makes this the font's only atlas. */
  setAtlas(value: Fields, pointer: unknown): void;
  /** The font's own list of fallbacks, not a copy, so the caller can add to it. */
  fallbacks(value: Fields): unknown[] | undefined;
  characters(value: Fields): number[];
  glyphs(value: Fields): Glyph[];
  /** The cells of an atlas that hold a glyph, including glyphs of no character, such as ligatures. */
  cells(value: Fields, atlas: number): Cell[];
  kerning(value: Fields): KerningPair[];
  /** Removes characters, with their glyphs and kerning. */
  remove(value: Fields, codePoints: ReadonlySet<number>): void;
  /** Sets the size of the atlas. Glyphs keep their distance from its bottom left corner. */
  resize(value: Fields, width: number, height: number): void;
  /** Glyph indices below `reserved` belong to the font file of a dynamic font. */
  add(value: Fields, tree: TypeTreeNode, glyphs: Glyph[], kerning: KerningPair[], reserved: number): void;
}

export const isFontAsset = (value: Fields): boolean =>
  !!(
    (value.m_CharacterTable && value.m_GlyphTable && value.m_AtlasTextures) ||
    (value.m_glyphInfoList && value.m_fontInfo)
  );

/** An asset from an old version can have the new fields too, but empty. The game then converts its list when it loads it. */
export function layoutOf(value: Fields): FontLayout {
  const awaitsUpgrade = !value.m_Version && !value.m_GlyphTable?.length && value.m_glyphInfoList?.length > 0;
  const hasTables = value.m_GlyphTable && value.m_CharacterTable && value.m_AtlasTextures;
  return hasTables && !awaitsUpgrade ? TABLES : LIST;
}

/** Sets only the fields that `target` already has, at any depth, since the fields differ between versions. */
export function setKnown(target: Fields, fields: Fields): Fields {
  for (const [name, field] of Object.entries(fields)) {
    if (!(name in target) || field === undefined) continue;
    if (typeof field === "object" && !Array.isArray(field)) setKnown(target[name], field);
    else target[name] = field;
  }
  return target;
}

/** Makes items for the list at `path`. */
export const itemMaker =
  (tree: TypeTreeNode, ...path: string[]) =>
  (fields: Fields): Fields =>
    setKnown(defaultValue(tree, [...path, 0]), fields);

export const rectOf = ({ x, y, width, height }: Cell): Fields => ({ m_X: x, m_Y: y, m_Width: width, m_Height: height });
const cellOf = ({ m_X, m_Y, m_Width, m_Height }: Fields): Cell => ({
  x: m_X,
  y: m_Y,
  width: m_Width,
  height: m_Height,
});

/** The game joins two glyph indices into one 32-bit key to look up kerning. */
const LAST_KERNED_INDEX = 0xfffe;
const CHARACTER_ELEMENT = 1;

const pairRecords = (value: Fields): Fields[] => value.m_FontFeatureTable?.m_GlyphPairAdjustmentRecords ?? [];

function addNumbersIn(field: unknown, found: Set<number>): Set<number> {
  if (typeof field === "number") found.add(field);
  else if (typeof field === "object") for (const each of Object.values(field ?? {})) addNumbersIn(each, found);
  return found;
}

/** Unused glyph indices, from the highest down. The low ones are the font file's, and feature tables may name them. */
function* freeIndices(value: Fields, reserved: number): Generator<number, never> {
  const used = addNumbersIn(
    value.m_FontFeatureTable,
    new Set(value.m_GlyphTable.map(({ m_Index }: Fields) => m_Index)),
  );
  for (let index = LAST_KERNED_INDEX; index >= Math.max(reserved, 1); index--) if (!used.has(index)) yield index;
  for (let index = LAST_KERNED_INDEX + 2; ; index++) if (!used.has(index)) yield index;
}

const TABLES: FontLayout = {
  showsWholeCell: false,
  facts: (value) => ({
    pointSize: value.m_FaceInfo?.m_PointSize,
    padding: value.m_AtlasPadding,
    width: value.m_AtlasWidth,
    height: value.m_AtlasHeight,
    renderMode: value.m_AtlasRenderMode,
  }),
  // A dynamic font has null pointers at the end of the list.
  atlases: (value) => value.m_AtlasTextures.filter(({ m_PathID }: PPtr) => m_PathID),
  setAtlas: (value, pointer) =>
    void setKnown(value, {
      m_AtlasTextures: [pointer],
      m_AtlasTextureIndex: 0,
      atlas: value.atlas?.m_PathID ? pointer : undefined,
    }),
  fallbacks: (value) => value.m_FallbackFontAssetTable,
  characters: (value) => value.m_CharacterTable.map(({ m_Unicode }: Fields) => m_Unicode),
  glyphs(value) {
    const byIndex = new Map<number, Fields>(value.m_GlyphTable.map((glyph: Fields) => [glyph.m_Index, glyph]));
    return value.m_CharacterTable.flatMap(({ m_Unicode, m_GlyphIndex, m_Scale }: Fields): Glyph[] => {
      const glyph = byIndex.get(m_GlyphIndex);
      if (!glyph) return [];
      const { m_Width: width, m_Height: height, m_HorizontalBearingX: x, m_HorizontalBearingY: top } = glyph.m_Metrics;
      const advance = glyph.m_Metrics.m_HorizontalAdvance;
      const [bounds, cell] = [{ x, y: top - height, width, height }, cellOf(glyph.m_GlyphRect)];
      return [
        { codePoint: m_Unicode, advance, bounds, cell, atlas: glyph.m_AtlasIndex, scale: m_Scale * glyph.m_Scale },
      ];
    });
  },
  cells: (value, atlas) =>
    value.m_GlyphTable.flatMap((glyph: Fields) => (glyph.m_AtlasIndex === atlas ? cellOf(glyph.m_GlyphRect) : [])),
  kerning(value) {
    const codes = new Map<number, number>(
      value.m_CharacterTable.map((each: Fields) => [each.m_GlyphIndex, each.m_Unicode]),
    );
    return pairRecords(value).flatMap(({ m_FirstAdjustmentRecord: left, m_SecondAdjustmentRecord: right }) => {
      const [first, second] = [codes.get(left.m_GlyphIndex), codes.get(right.m_GlyphIndex)];
      return first && second ? { first, second, advance: left.m_GlyphValueRecord.m_XAdvance } : [];
    });
  },
  remove(value, codePoints) {
    const gone = new Set(value.m_CharacterTable.map(({ m_GlyphIndex }: Fields) => m_GlyphIndex));
    value.m_CharacterTable = value.m_CharacterTable.filter(({ m_Unicode }: Fields) => !codePoints.has(m_Unicode));
    for (const { m_GlyphIndex } of value.m_CharacterTable) gone.delete(m_GlyphIndex);
    value.m_GlyphTable = value.m_GlyphTable.filter(({ m_Index }: Fields) => !gone.has(m_Index));
    const kept = pairRecords(value).filter(
      (pair) =>
        !gone.has(pair.m_FirstAdjustmentRecord.m_GlyphIndex) && !gone.has(pair.m_SecondAdjustmentRecord.m_GlyphIndex),
    );
    setKnown(value, { m_FontFeatureTable: { m_GlyphPairAdjustmentRecords: kept } });
  },
  resize: (value, m_AtlasWidth, m_AtlasHeight) => void setKnown(value, { m_AtlasWidth, m_AtlasHeight }),
  add(value, tree, glyphs, kerning, reserved) {
    const indices = freeIndices(value, reserved);
    const [newGlyph, newCharacter] = [itemMaker(tree, "m_GlyphTable"), itemMaker(tree, "m_CharacterTable")];
    for (const { codePoint, advance, bounds, cell, atlas, scale } of glyphs) {
      const m_Index = indices.next().value;
      const m_Metrics = {
        m_Width: bounds.width,
        m_Height: bounds.height,
        m_HorizontalBearingX: bounds.x,
        m_HorizontalBearingY: bounds.y + bounds.height,
        m_HorizontalAdvance: advance,
      };
      value.m_GlyphTable.push(
        newGlyph({ m_Index, m_Metrics, m_GlyphRect: rectOf(cell), m_Scale: scale, m_AtlasIndex: atlas }),
      );
      value.m_CharacterTable.push(
        newCharacter({ m_ElementType: CHARACTER_ELEMENT, m_Unicode: codePoint, m_GlyphIndex: m_Index, m_Scale: 1 }),
      );
    }
    value.m_GlyphTable.sort((a: Fields, b: Fields) => a.m_Index - b.m_Index);
    value.m_CharacterTable.sort((a: Fields, b: Fields) => a.m_Unicode - b.m_Unicode);
    if (!value.m_FontFeatureTable) return;
    const indexOf = new Map<number, number>(
      value.m_CharacterTable.map((each: Fields) => [each.m_Unicode, each.m_GlyphIndex]),
    );
    const newPair = itemMaker(tree, "m_FontFeatureTable", "m_GlyphPairAdjustmentRecords");
    for (const { first, second, advance } of kerning) {
      const [left = Infinity, right = Infinity] = [indexOf.get(first), indexOf.get(second)];
      if (Math.max(left, right) > LAST_KERNED_INDEX) continue;
      const m_FirstAdjustmentRecord = { m_GlyphIndex: left, m_GlyphValueRecord: { m_XAdvance: advance } };
      pairRecords(value).push(newPair({ m_FirstAdjustmentRecord, m_SecondAdjustmentRecord: { m_GlyphIndex: right } }));
    }
  },
};

const BITMAP_ASSET = 2;
const kerningField = (value: Fields): string => ("m_kerningInfo" in value ? "m_kerningInfo" : "m_KerningTable");
const listedPair = (pair: Fields): KerningPair => ({
  first: pair.m_FirstGlyph ?? pair.AscII_Left,
  second: pair.m_SecondGlyph ?? pair.AscII_Right,
  advance: pair.m_FirstGlyphAdjustments?.xAdvance || (pair.xOffset ?? pair.XadvanceOffset),
});

/** Here y counts from the top of the atlas. */
const LIST: FontLayout = {
  showsWholeCell: true,
  facts: ({ m_fontInfo, fontAssetType }) => ({
    pointSize: m_fontInfo.PointSize,
    padding: m_fontInfo.Padding,
    width: m_fontInfo.AtlasWidth,
    height: m_fontInfo.AtlasHeight,
    renderMode: fontAssetType === BITMAP_ASSET ? RENDER_MODE.smooth : RENDER_MODE.sdf,
  }),
  atlases: (value) => [value.atlas],
  setAtlas: (value, atlas) => void setKnown(value, { atlas }),
  fallbacks: (value) => value.fallbackFontAssets,
  characters: (value) => value.m_glyphInfoList.map(({ id }: Fields) => id),
  glyphs: ({ m_glyphInfoList, m_fontInfo }) =>
    m_glyphInfoList.map(({ id, x, y, width, height, xOffset, yOffset, xAdvance, scale }: Fields): Glyph => {
      const [across, up] = [Math.round(width), Math.round(height)];
      const cell = { x: Math.round(x), y: m_fontInfo.AtlasHeight - Math.round(y) - up, width: across, height: up };
      const bounds = { x: xOffset, y: yOffset - height, width, height };
      return { codePoint: id, advance: xAdvance, bounds, cell, atlas: 0, scale: scale || 1 };
    }),
  cells: (value) => LIST.glyphs(value).map(({ cell }) => cell),
  kerning: (value) => (value[kerningField(value)]?.kerningPairs ?? []).map(listedPair),
  remove(value, codePoints) {
    value.m_glyphInfoList = value.m_glyphInfoList.filter(({ id }: Fields) => !codePoints.has(id));
    const table = value[kerningField(value)];
    if (!table) return;
    table.kerningPairs = table.kerningPairs.filter((pair: Fields) => {
      const { first, second } = listedPair(pair);
      return !codePoints.has(first) && !codePoints.has(second);
    });
  },
  resize(value, AtlasWidth, AtlasHeight) {
    for (const glyph of value.m_glyphInfoList) glyph.y += AtlasHeight - value.m_fontInfo.AtlasHeight;
    setKnown(value.m_fontInfo, { AtlasWidth, AtlasHeight });
  },
  add(value, tree, glyphs, kerning) {
    const newGlyph = itemMaker(tree, "m_glyphInfoList");
    for (const { codePoint: id, advance: xAdvance, bounds, cell, scale } of glyphs) {
      // The cell is shown whole, so it is centred on the outline.
      const xOffset = bounds.x + (bounds.width - cell.width) / 2;
      const yOffset = bounds.y + (bounds.height + cell.height) / 2;
      const place = { ...cell, y: value.m_fontInfo.AtlasHeight - cell.y - cell.height };
      value.m_glyphInfoList.push(newGlyph({ id, ...place, xOffset, yOffset, xAdvance, scale }));
    }
    setKnown(value.m_fontInfo, { CharacterCount: value.m_glyphInfoList.length });
    const codes = new Set(LIST.characters(value));
    const newPair = itemMaker(tree, kerningField(value), "kerningPairs");
    for (const { first, second, advance } of kerning) {
      if (!codes.has(first) || !codes.has(second) || Math.max(first, second) > LAST_KERNED_INDEX) continue;
      const oldest = { AscII_Left: first, AscII_Right: second, XadvanceOffset: advance };
      const later = { m_FirstGlyph: first, m_SecondGlyph: second, m_FirstGlyphAdjustments: { xAdvance: advance } };
      value[kerningField(value)]?.kerningPairs.push(newPair({ ...oldest, ...later }));
    }
  },
};
