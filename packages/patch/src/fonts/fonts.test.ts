import { readLevel, readTexture } from "@unity-asset-kit/decode";
import { Environment } from "@unity-asset-kit/environment";
import { expect, test } from "vitest";
import { pointer } from "../../../../tests/samples/build-file";
import {
  bitmapFont,
  dynamicFont,
  fontGame,
  listFont,
  NEW_FONT,
  OLD_PIXEL,
  tablesFont,
} from "../../../../tests/samples/font-game";
import { applyEdits } from "../edits/apply-edits";
import { listStrings, writeStringTable } from "../formats";
import { addGlyphs, findMissingGlyphs } from "./add-glyphs";
import { swapFont } from "./swap-font";

const load = (...fonts) => Environment.load(fontGame(...fonts));
const code = (character: string) => character.codePointAt(0);
const missing = async (env, text) =>
  (await findMissingGlyphs(env, text)).fonts.map((each) => `${each.font.name}:${each.missing}`);

function row(texture, x: number, y: number, length: number) {
  const { data, width } = readLevel(readTexture(texture), {});
  return [...data.subarray(y * width + x, y * width + x + length)];
}

function glyphOf(value, character: string) {
  const { m_GlyphIndex } = value.m_CharacterTable.find(({ m_Unicode }) => m_Unicode === code(character));
  return value.m_GlyphTable.find(({ m_Index }) => m_Index === m_GlyphIndex);
}

/** 127.5 + 127.5 × distance / 4, from 2.5 pixels outside an edge to 4.5 inside. */
const RAMP = [48, 80, 112, 143, 175, 207, 239, 255];

test("a font with tables gets distance fields, kerning and a larger atlas", async () => {
  const env = await load(tablesFont());
  const { fonts, changes, warnings } = await addGlyphs(env, NEW_FONT, "HПЖ 𠀋\n\u200bЯ");
  expect(fonts).toMatchObject([{ added: " ЖП𠀋", missing: "Я" }]);
  expect(warnings).toMatchObject([{ message: expect.stringContaining("Я (U+042F)") }]);
  expect(changes.map(({ object }) => object.pathId)).toEqual([10n, 11n, 12n]);
  const [value, atlas] = [env.object(10).read(), env.object(11)];
  const { m_Metrics, m_GlyphRect: block, m_Index } = glyphOf(value, "П");
  expect(Object.values(m_Metrics)).toEqual([10, 10, 2, 10, 16]);
  expect(row(atlas, block.m_X - 3, block.m_Y + 5, 8)).toEqual(RAMP);
  expect(row(atlas, 3, 4, 3)).toEqual([0, OLD_PIXEL, OLD_PIXEL]);
  // Where the bars of the cross overlap, their edges leave no seam.
  const cross = glyphOf(value, "Ж").m_GlyphRect;
  expect(Math.min(...row(atlas, cross.m_X + 4, cross.m_Y + 9, 10))).toBe(207);
  expect(value.m_FontFeatureTable.m_GlyphPairAdjustmentRecords).toMatchObject([
    { m_FirstAdjustmentRecord: { m_GlyphIndex: m_Index, m_GlyphValueRecord: { m_XAdvance: -2 } } },
  ]);
  expect(atlas.read()).toMatchObject({ m_Width: 64, m_Height: 64 });
  expect(Object.fromEntries(env.object(12).read().m_SavedProperties.m_Floats)).toMatchObject({ _TextureWidth: 64 });
  const overlap = (a, b) =>
    a.m_X < b.m_X + b.m_Width && b.m_X < a.m_X + a.m_Width && a.m_Y < b.m_Y + b.m_Height && b.m_Y < a.m_Y + a.m_Height;
  const all = [...value.m_UsedGlyphRects, ...value.m_FreeGlyphRects];
  expect(value.m_UsedGlyphRects.map((used) => all.filter((other) => overlap(used, other)).length)).toEqual([
    1, 1, 1, 1,
  ]);
});

test("the old layout counts from the top, so its glyphs move down when the atlas grows", async () => {
  const env = await load(listFont());
  await addGlyphs(env, NEW_FONT, "ПЖ𠀋");
  const { m_glyphInfoList, m_fontInfo, m_kerningInfo } = env.object(20).read();
  expect(m_fontInfo).toMatchObject({ AtlasHeight: 64, CharacterCount: 4 });
  expect(m_glyphInfoList[0]).toMatchObject({ x: 4, y: 46 });
  const block = m_glyphInfoList.find(({ id }) => id === code("П"));
  expect(block).toMatchObject({ width: 10, xOffset: 2, yOffset: 10, xAdvance: 16 });
  expect(row(env.object(21), block.x - 3, 64 - block.y - 5, 8)).toEqual(RAMP);
  expect(m_kerningInfo.kerningPairs).toEqual([{ AscII_Left: code("П"), AscII_Right: code("Ж"), XadvanceOffset: -2 }]);
});

test("a bitmap render mode gets coverage, not distances", async () => {
  const env = await load(tablesFont(10, { m_AtlasRenderMode: 4117 }));
  await addGlyphs(env, NEW_FONT, "П");
  const { m_X, m_Y } = glyphOf(env.object(10).read(), "П").m_GlyphRect;
  expect(row(env.object(11), m_X - 2, m_Y, 4)).toEqual([0, 0, 255, 255]);
});

test("replace draws the old characters anew", async () => {
  const env = await load(tablesFont());
  await addGlyphs(env, NEW_FONT, "", { replace: true });
  expect(env.object(10).read().m_GlyphTable).toMatchObject([{ m_Metrics: { m_Width: 6 } }]);
  expect(row(env.object(11), 0, 0, 32 * 32)).not.toContain(OLD_PIXEL);
});

test("a shared atlas is left alone, and the glyphs go into fallback fonts", async () => {
  const env = await load(tablesFont(), tablesFont(50, { m_Name: "twin", m_AtlasTextures: [pointer(11)] }));
  const before = env.object(11).raw();
  const [fallback] = (await addGlyphs(env, NEW_FONT, "П")).fonts[0].fallbacks;
  expect(env.object(11).raw()).toEqual(before);
  const value = fallback.read();
  const { m_X, m_Y } = glyphOf(value, "П").m_GlyphRect;
  const atlas = fallback.resolve(value.m_AtlasTextures[0]);
  expect(row(atlas, m_X - 3, m_Y + 5, 8)).toEqual(RAMP);
  expect(fallback.resolve(value.material).read().m_SavedProperties.m_TexEnvs[0][1].m_Texture.m_PathID).toBe(
    atlas.pathId,
  );
  expect(await missing(env, "HПЖ")).toEqual(["tables:Ж", "twin:Ж"]);
});

test("a dynamic font asset has the characters of its font file", async () => {
  const fields = { m_AtlasPopulationMode: 1, m_SourceFontFile: pointer(30), m_GlyphTable: [], m_CharacterTable: [] };
  expect(await missing(await load(tablesFont(10, fields), dynamicFont()), "HП")).toEqual(["tables:П"]);
});

test("a fallback gets no glyph that would hide that of a later one", async () => {
  const main = tablesFont(10, { m_FallbackFontAssetTable: [pointer(50), pointer(60)] });
  const env = await load(main, tablesFont(50, { m_Name: "first" }), tablesFont(60, { m_Name: "second" }));
  await addGlyphs(env, NEW_FONT, "П", { name: "second" });
  expect((await addGlyphs(env, NEW_FONT, "ПЖ", { name: "first" })).fonts).toMatchObject([{ added: "Ж", missing: "П" }]);
});

test.each([false, true])("a dynamic Font gets a fallback, with replace %s", async (replace) => {
  const env = await load(dynamicFont());
  const { fonts } = await addGlyphs(env, NEW_FONT, "П", { replace });
  expect(fonts[0].fallbacks[0].read().m_FontNames).toEqual([replace ? "Own" : "Boxes"]);
  expect(env.object(30).read().m_FontNames).toEqual(replace ? ["Boxes", "Own"] : ["Own", "Boxes"]);
  expect(await missing(env, "HПЖ")).toEqual([replace ? "dynamic:" : "dynamic:Ж"]);
});

test("a Font with fixed glyphs gets bitmaps on its baseline", async () => {
  const env = await load(bitmapFont());
  await addGlyphs(env, NEW_FONT, "П");
  const [old, added] = env.object(40).read().m_CharacterRects;
  expect(old.uv).toMatchObject({ x: 4 / 64, width: 8 / 64, y: 4 / 32 });
  expect(added).toMatchObject({ index: code("П"), vert: { x: 2, y: -6, width: 10, height: -10 }, advance: 16 });
  expect(row(env.object(41), added.uv.x * 64 - 1, added.uv.y * 32, 3)).toEqual([0, 255, 255]);
});

test.each([
  [NEW_FONT.subarray(0, 200), {}, "cut off"],
  [new Uint8Array(40), {}, "not a TrueType"],
  [NEW_FONT, { face: 1 }, "no face 1"],
  [NEW_FONT, { name: "other" }, 'Name one of "tables"'],
  [NEW_FONT, { maxAtlasSize: 3 }, "from 64 to 16384"],
  [NEW_FONT, { strict: true }, "U+042F"],
])("refusal %# changes nothing", async (file, options, message) => {
  const env = await load(tablesFont());
  await expect(addGlyphs(env, file, "ПЯ", options)).rejects.toThrow(message);
  expect(await missing(env, "П")).toEqual(["tables:П"]);
});

test.each([
  [10, 20],
  [20, 10],
])("font %i takes the glyphs of font %i, which has the other layout", async (target, donor) => {
  const [env, expected] = [await load(tablesFont(), listFont()), await load(tablesFont(), listFont())];
  await addGlyphs(env, NEW_FONT, "ПЖ𠀋", { name: env.object(donor).name });
  await addGlyphs(expected, NEW_FONT, "ПЖ𠀋");
  swapFont(env.object(target), env.object(donor));
  const [got, wanted] = [env.object(target).read(), expected.object(target).read()];
  if (target === 20) {
    expect(got).toMatchObject({ m_glyphInfoList: wanted.m_glyphInfoList, m_kerningInfo: wanted.m_kerningInfo });
    expect(got.m_fontInfo).toEqual({ ...wanted.m_fontInfo, LineHeight: 23 });
  } else {
    for (const character of "HПЖ𠀋")
      expect(glyphOf(got, character)).toEqual({ ...glyphOf(wanted, character), m_Index: expect.any(Number) });
    expect(got).toMatchObject({ m_AtlasPadding: 3, m_FaceInfo: { m_LineHeight: 25 } });
  }
  expect(row(env.object(target + 1), 0, 0, 64 * 64)).toEqual(row(env.object(donor + 1), 0, 0, 64 * 64));
});

test.each([
  [[tablesFont()], 1],
  [[dynamicFont()], 0],
  [[], 0],
])("edits warn of characters that no font can show: case %#", async (fonts, count) => {
  const env = await load(...fonts);
  const rows = listStrings(env, { type: "TextAsset" }).map((each) => ({ ...each, translation: "H П" }));
  const { warnings } = await applyEdits(env, {
    name: "ru.csv",
    data: new TextEncoder().encode(writeStringTable(rows, "csv")),
  });
  expect(warnings.filter(({ message }) => message.includes("no font of the game has П (U+041F),"))).toHaveLength(count);
});

test.each([
  ["vector<PPtr<MonoBehaviour>> fallbackFontAssets", "float fallbackFontAssets", "fallbackFontAssets is not a list"],
  ["vector<KerningPair> kerningPairs", "int kerningPairs", "m_kerningInfo.kerningPairs is not a list"],
])("a font whose script declares %s in another way is left out with a warning", async (usual, other, fault) => {
  const [font, ...surface] = listFont();
  const env = await load(
    [{ ...font, layout: (font.layout as string).replace(usual, other) }, ...surface],
    tablesFont(),
  );
  const { changes, warnings } = await addGlyphs(env, NEW_FONT, "П");
  expect(changes.map(({ object }) => object.pathId)).toEqual([10n, 11n, 12n]);
  expect(warnings).toMatchObject([{ code: "LAYOUT_MISMATCH", message: expect.stringContaining(fault) }]);
});
