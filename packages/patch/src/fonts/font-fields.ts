// The fields of fonts and their materials that are used here. A game's scripts may declare them in any other way.

import type { Fields, UnityObject } from "@unity-asset-kit/core";
import {
  BYTES,
  checkFields,
  either,
  type FieldKind,
  INTEGER,
  list,
  NUMBER,
  POINTER,
  pair,
  readFields,
  struct,
  TEXT,
} from "@unity-asset-kit/decode/field-kinds";
import { layoutOf } from "./font-layouts";

const POINTERS: FieldKind = list(POINTER);
const RECTANGLE: FieldKind = struct({ "x, y, width, height": NUMBER });

export const LEGACY_FONT: FieldKind = struct({
  "m_AsciiStartOffset?": INTEGER,
  "m_FontSize?, m_Ascent?, m_CharacterPadding?": NUMBER,
  "m_FontData?": BYTES,
  "m_FontNames?": list(TEXT),
  "m_FallbackFonts?": POINTERS,
  "m_Texture?, m_DefaultMaterial?": POINTER,
  "m_CharacterRects?": list(struct({ index: INTEGER, "uv, vert": RECTANGLE, "advance?, width?": NUMBER })),
  "m_KerningValues?": list(pair(pair(INTEGER, INTEGER), NUMBER)),
});

/** What a legacy font must have to get more glyphs in its texture. */
export const BITMAP_FONT: FieldKind = struct({
  m_AsciiStartOffset: INTEGER,
  "m_CharacterRects, m_KerningValues": list(() => undefined),
});

export const SETTINGS: FieldKind = struct({ "m_fallbackFontAssets?": POINTERS });

/** Enough to tell which characters a font asset has. */
export const FONT_ASSET: FieldKind = struct({
  "m_CharacterTable?": list(struct({ m_Unicode: INTEGER })),
  "m_glyphInfoList?": list(struct({ id: INTEGER })),
  "m_AtlasTextures?, m_FallbackFontAssetTable?, fallbackFontAssets?": POINTERS,
});

const ADJUSTMENT: FieldKind = struct({ m_GlyphIndex: INTEGER, m_GlyphValueRecord: struct({ m_XAdvance: NUMBER }) });
const GLYPH_TABLES: FieldKind = struct({
  m_FaceInfo: struct({ "m_PointSize, m_Scale?": NUMBER }),
  "m_AtlasPadding, m_AtlasWidth, m_AtlasHeight, m_AtlasRenderMode": INTEGER,
  m_AtlasTextures: POINTERS,
  m_CharacterTable: list(struct({ m_GlyphIndex: INTEGER, m_Scale: NUMBER })),
  m_GlyphTable: list(
    struct({
      "m_Index, m_AtlasIndex": INTEGER,
      m_Scale: NUMBER,
      m_Metrics: struct({
        "m_Width, m_Height, m_HorizontalBearingX, m_HorizontalBearingY, m_HorizontalAdvance": NUMBER,
      }),
      m_GlyphRect: struct({ "m_X, m_Y, m_Width, m_Height": INTEGER }),
    }),
  ),
  "m_FontFeatureTable?": struct({
    m_GlyphPairAdjustmentRecords: list(struct({ "m_FirstAdjustmentRecord, m_SecondAdjustmentRecord": ADJUSTMENT })),
  }),
});

const LISTED_PAIR: FieldKind = struct({
  "m_FirstGlyph?, m_SecondGlyph?, AscII_Left?, AscII_Right?, xOffset?, XadvanceOffset?": NUMBER,
  "m_FirstGlyphAdjustments?": struct({ xAdvance: NUMBER }),
});
const GLYPH_LIST: FieldKind = struct({
  m_fontInfo: struct({ "PointSize, Padding, AtlasWidth, AtlasHeight, Scale?": NUMBER }),
  m_glyphInfoList: list(struct({ "x, y, width, height, xOffset, yOffset, xAdvance, scale?": NUMBER })),
  "m_kerningInfo?, m_KerningTable?": struct({ kerningPairs: list(LISTED_PAIR) }),
});

/** Checks what is needed to draw a font asset's glyphs, or to add to them. */
export function checkGlyphFields(value: Fields): void {
  checkFields(value, layoutOf(value).showsWholeCell ? GLYPH_LIST : GLYPH_TABLES);
}

const PROPERTY_NAME: FieldKind = either(TEXT, struct({ name: TEXT }));
const MATERIAL: FieldKind = struct({
  m_SavedProperties: struct({
    m_Floats: list(pair(PROPERTY_NAME, NUMBER)),
    m_TexEnvs: list(pair(PROPERTY_NAME, struct({ m_Texture: POINTER }))),
  }),
});

export const readMaterial = (material: UnityObject): Fields => readFields(material, MATERIAL);
