import { Environment } from "@unity-asset-kit/environment";
import { expect, test } from "vitest";
import { pointer } from "../../../../tests/samples/build-file";
import { buildSuitcase } from "../../../../tests/samples/build-font-file";
import { bitmapFont, dynamicFont, fontGame, listFont, NEW_FONT, tablesFont } from "../../../../tests/samples/font-game";
import { drawText } from "./draw-text";

const load = async ([font, ...rest], ...others) =>
  (await Environment.load(fontGame([font, ...rest], ...others))).object(font.pathId);

/** The box around the pixels that are more than half covered, as left, top, right and bottom. */
function inkOf({ width, data }) {
  const inked = [...data.keys()].filter((at) => at % 4 === 3 && data[at] > 127).map((at) => at >> 2);
  const [xs, ys] = [inked.map((at) => at % width), inked.map((at) => Math.floor(at / width))];
  return [Math.min(...xs), Math.min(...ys), Math.max(...xs) + 1, Math.max(...ys) + 1];
}

test.each([
  ["tables", tablesFont(), 19],
  ["a list", listFont(), 19],
  ["a bitmap", bitmapFont(), 19],
  ["outlines", dynamicFont(), 25],
])("a font with %s puts its glyphs where its metrics say", async (_, objects, right) => {
  const { image, missing, atlases } = await drawText(await load(objects), "HH", { size: 20 });
  expect([inkOf(image), missing, atlases.length]).toEqual([[1, 6, right, 20], "", 1]);
});

test("lines break at spaces, inside long words and at newlines", async () => {
  const font = await load(tablesFont());
  const ink = async (text) => inkOf((await drawText(font, text, { size: 20, width: 35 })).image);
  expect(await ink("H H")).toEqual([1, 6, 24, 20]);
  expect(await ink("HH HH")).toEqual([1, 6, 19, 46]);
  expect(await ink("HHHH\nH")).toEqual([1, 6, 29, 72]);
});

test("characters of a fallback, and those that no font has, are named", async () => {
  const font = await load(tablesFont(10, { m_FallbackFontAssetTable: [pointer(30)] }), dynamicFont(NEW_FONT));
  expect(await drawText(font, "zHП a\u200d")).toMatchObject({ missing: "az", fromFallbacks: "П" });
});

test("a Macintosh suitcase is read, with its kerning, and one that is cut off is reported", async () => {
  const suitcase = buildSuitcase(NEW_FONT);
  const { image } = await drawText(await load(dynamicFont(suitcase)), "ПЖ", { size: 20 });
  expect(inkOf(image)).toEqual([2, 2, 16 - 2 + 18, 20]);
  const warnings = [];
  const onWarning = ({ code }) => warnings.push(code);
  const { missing } = await drawText(await load(dynamicFont(suitcase.subarray(0, 400))), "П", { onWarning });
  expect([missing, warnings]).toEqual(["П", ["TRUNCATED"]]);
});

test("what cannot be drawn is refused", async () => {
  const font = await load(tablesFont(10, { m_AtlasTextures: [pointer(99)] }));
  await expect(drawText(font, "H")).rejects.toThrow("its atlas texture was not found");
  await expect(drawText(font, "H", { size: Number.NaN })).rejects.toThrow("size must be");
  await expect(drawText(font.file.objects[0], "H")).rejects.toThrow("is not a font");
});
