// A small game with one font of each kind. Each has the letter H: a block of 8 by 14 pixels, at 20 pixels to the em.

import { buildFile, pointer, type SampleObject } from "./build-file";
import { buildFontFile } from "./build-font-file";
import { textureValue } from "./build-texture";

const HEAD = `...Behaviour
  PPtr<MonoScript> m_Script
  string m_Name
  PPtr<Material> material`;

const TABLES = `class MonoBehaviour {
  ${HEAD}
  string m_Version
  PPtr<Font> m_SourceFontFile
  int m_AtlasPopulationMode
  FaceInfo m_FaceInfo
  vector<Glyph> m_GlyphTable
  vector<TMP_Character> m_CharacterTable
  vector<PPtr<Texture2D>> m_AtlasTextures
  vector<GlyphRect> m_UsedGlyphRects, m_FreeGlyphRects
  int m_AtlasWidth, m_AtlasHeight, m_AtlasPadding, m_AtlasRenderMode
  Features m_FontFeatureTable
  vector<PPtr<MonoBehaviour>> m_FallbackFontAssetTable
}
struct FaceInfo { int m_PointSize; float m_LineHeight }
struct Glyph { unsigned int m_Index; GlyphMetrics m_Metrics; GlyphRect m_GlyphRect; float m_Scale; int m_AtlasIndex }
struct GlyphMetrics { float m_Width, m_Height, m_HorizontalBearingX, m_HorizontalBearingY, m_HorizontalAdvance }
struct GlyphRect { int m_X, m_Y, m_Width, m_Height }
struct TMP_Character { int m_ElementType; unsigned int m_Unicode, m_GlyphIndex; float m_Scale }
struct Features { vector<PairRecord> m_GlyphPairAdjustmentRecords }
struct PairRecord { Adjustment m_FirstAdjustmentRecord, m_SecondAdjustmentRecord }
struct Adjustment { unsigned int m_GlyphIndex; ValueRecord m_GlyphValueRecord }
struct ValueRecord { float m_XAdvance }`;

const LIST = `class MonoBehaviour {
  ${HEAD}
  int fontAssetType
  FaceInfo m_fontInfo
  PPtr<Texture2D> atlas
  vector<TMP_Glyph> m_glyphInfoList
  KerningTable m_kerningInfo
  vector<PPtr<MonoBehaviour>> fallbackFontAssets
}
struct FaceInfo { float PointSize, LineHeight, Padding; int CharacterCount; float AtlasWidth, AtlasHeight }
struct TMP_Glyph { int id; float x, y, width, height, xOffset, yOffset, xAdvance, scale }
struct KerningTable { vector<KerningPair> kerningPairs }
struct KerningPair { int AscII_Left, AscII_Right; float XadvanceOffset }`;

const SIDE = 32;
const H = 72;
export const OLD_PIXEL = 200;

/** A texture at `pathId + 1` and its material at `pathId + 2`. H is at 4, 4. */
function surface(pathId: number): SampleObject[] {
  const pixels = new Uint8Array(SIDE * SIDE);
  for (let y = 4; y < 18; y++) pixels.fill(OLD_PIXEL, y * SIDE + 4, y * SIDE + 12);
  const m_SavedProperties = {
    m_TexEnvs: [["_MainTex", { m_Texture: pointer(pathId + 1) }]],
    m_Floats: Object.entries({ _GradientScale: 4, _TextureHeight: SIDE, _TextureWidth: SIDE }),
  };
  return [
    { pathId: pathId + 1, type: "Texture2D", value: textureValue(1, SIDE, SIDE, pixels) },
    { pathId: pathId + 2, type: "Material", value: { m_SavedProperties } },
  ];
}

export function tablesFont(pathId = 10, fields = {}): SampleObject[] {
  const m_Metrics = {
    m_Width: 8,
    m_Height: 14,
    m_HorizontalBearingX: 1,
    m_HorizontalBearingY: 14,
    m_HorizontalAdvance: 10,
  };
  const value = {
    m_Name: "tables",
    m_Script: pointer(2),
    material: pointer(pathId + 2),
    m_Version: "1.1.0",
    m_FaceInfo: { m_PointSize: 20, m_LineHeight: 23 },
    m_GlyphTable: [{ m_Index: 1, m_Metrics, m_GlyphRect: { m_X: 4, m_Y: 4, m_Width: 8, m_Height: 14 }, m_Scale: 1 }],
    m_CharacterTable: [{ m_ElementType: 1, m_Unicode: H, m_GlyphIndex: 1, m_Scale: 1 }],
    m_AtlasTextures: [pointer(pathId + 1)],
    m_AtlasWidth: SIDE,
    m_AtlasHeight: SIDE,
    m_AtlasPadding: 3,
    m_AtlasRenderMode: 4165,
    ...fields,
  };
  return [{ pathId, type: "MonoBehaviour", layout: TABLES, scriptIndex: 0, value }, ...surface(pathId)];
}

export function listFont(): SampleObject[] {
  const value = {
    m_Name: "list",
    material: pointer(22),
    fontAssetType: 1,
    m_fontInfo: { PointSize: 20, LineHeight: 25, Padding: 3, CharacterCount: 1, AtlasWidth: SIDE, AtlasHeight: SIDE },
    atlas: pointer(21),
    m_glyphInfoList: [{ id: H, x: 4, y: 14, width: 8, height: 14, xOffset: 1, yOffset: 14, xAdvance: 10, scale: 1 }],
  };
  return [{ pathId: 20, type: "MonoBehaviour", layout: LIST, value }, ...surface(20)];
}

export function dynamicFont(m_FontData = buildFontFile({ H: [[50, 0, 450, 700]] })): SampleObject[] {
  const value = {
    m_Name: "dynamic",
    m_ConvertCase: -2,
    m_FontData,
    m_FontNames: ["Own"],
    m_Texture: pointer(31),
    m_DefaultMaterial: pointer(32),
  };
  return [{ pathId: 30, type: "Font", value }, ...surface(30)];
}

export function bitmapFont(): SampleObject[] {
  const uv = { x: 4 / SIDE, y: 4 / SIDE, width: 8 / SIDE, height: 14 / SIDE };
  const m_CharacterRects = [{ index: H, uv, vert: { x: 1, y: -2, width: 8, height: -14 }, advance: 10 }];
  const value = { m_Name: "bitmap", m_FontSize: 20, m_CharacterRects, m_DefaultMaterial: pointer(42) };
  return [{ pathId: 40, type: "Font", value }, ...surface(40)];
}

export const fontGame = (...fonts: SampleObject[][]): Uint8Array =>
  buildFile(
    [
      { pathId: 1, type: "TextAsset", value: { m_Name: "line", m_Script: "HH H" } },
      { pathId: 2, type: "MonoScript", value: { m_ClassName: "TMP_FontAsset", m_Namespace: "TMPro" } },
      ...fonts.flat(),
    ],
    { scripts: [{ fileId: 0, pathId: 2n }] },
  );

/** П is a block of 10 by 10 pixels at that size, and Ж a cross of two overlapping bars. */
export const NEW_FONT: Uint8Array = buildFontFile(
  {
    " ": [],
    H: [[0, 0, 300, 700]],
    П: [[100, 0, 600, 500]],
    Ж: [
      [0, 300, 900, 600],
      [300, 0, 600, 900],
    ],
    𠀋: [[0, -100, 900, 800]],
  },
  { ПЖ: -100 },
);
