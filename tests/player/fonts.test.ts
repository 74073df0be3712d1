// Each way in which a font gets glyphs, in one start of the Unity 2022.3 game. Fonts that get none are the control.
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Image } from "@unity-asset-kit/decode";
import { Environment } from "@unity-asset-kit/environment";
import { type AddGlyphsOptions, addGlyphs } from "@unity-asset-kit/patch";
import { beforeAll, expect, test } from "vitest";
import { productionBuild } from "../production/builds";
import { Board, screenshotOfBoard } from "./board";
import { FONT, likenessOfWord, SHOWN } from "./find-word";
import { play } from "./launch";
import { type Area, crop, findColour } from "./pixels";

const BUNDLES = "StreamingAssets/aa/WebGL";
const [WORD, LATIN, SIZE] = ["読み込み中", "aaaa", 30];
/** The dynamic fonts draw the Russian word from their own font file, while the game runs. */
const TEXT = `${LATIN} ${WORD} Жук`;
/** The kana take up the room that the atlases of the Inter fonts have left. */
const FILLER = String.fromCharCode(...Array.from({ length: 186 }, (_, index) => 0x3041 + index)).replace("み", "");

/** "Inter-Regular SDF" must stay as it is: it is the default font, so every font asset would get its new glyphs. */
const EXTENDED: [way: string, font: string, options: AddGlyphsOptions][] = [
  ["a font asset whose atlas grows", "Inter-SemiBold SDF", {}],
  ["a font asset that gets a fallback font", "Inter-Heavy SDF", { maxAtlasSize: 256 }],
  ["a dynamic font asset", "LiberationSans SDF - Fallback", {}],
  ["a font asset whose glyphs are replaced", "SF-UI-Text-Regular SDF", { replace: true }],
  ["a dynamic Font that gets a fallback font", "LiberationSans", {}],
  ["a dynamic Font whose file is replaced", "NotInter-Regular", { replace: true }],
];
const UNCHANGED = ["Inter-Bold SDF", "PerfectDOSVGA437"];

const areas = new Map<string, Area>();
let screen: Image;
beforeAll(async () => {
  const game = await productionBuild("explorer");
  const outDir = mkdtempSync(join(tmpdir(), "player-"));
  try {
    using env = await Environment.load(join(game, "unity.data"));
    const board = new Board(env, { hasCamera: false });
    for (const name of [...EXTENDED.map(([, font]) => font), ...UNCHANGED]) {
      areas.set(name, board.showText(env.find({ type: ["Font", "MonoBehaviour"], name })[0], TEXT, SIZE));
    }
    for (const [, name, options] of EXTENDED) {
      const add = (text: string) => addGlyphs(env, readFileSync(FONT), text, { ...options, name });
      if (name.startsWith("Inter")) await add(FILLER);
      const { fonts } = await add(TEXT);
      if (options.maxAtlasSize) expect(fonts[0].fallbacks).not.toEqual([]);
    }
    expect(env.find({ name: "Inter-SemiBold SDF", type: "MonoBehaviour" })[0].read()).not.toMatchObject({
      m_AtlasWidth: 512,
      m_AtlasHeight: 512,
    });
    await env.save({ outDir });
    // An empty file hides the bundle of fallback fonts that the game would add while it runs.
    const fallbacks = readdirSync(join(game, BUNDLES)).find((name) => name.startsWith("fonts_assets_"));
    mkdirSync(join(outDir, BUNDLES), { recursive: true });
    writeFileSync(join(outDir, BUNDLES, fallbacks), "");
    screen = await play("fonts", [outDir, game], screenshotOfBoard);
  } finally {
    rmSync(outDir, { recursive: true });
  }
});

/** With a margin on the left, where a UI Text begins. */
function tileOf(font: string): Image {
  const area = areas.get(font);
  return crop(screen, { ...area, x: area.x - 4 });
}

test.each(EXTENDED)("%s draws the new glyphs", (_, font, { replace = false }) => {
  expect(likenessOfWord(tileOf(font), WORD, SIZE)).toBeGreaterThan(SHOWN);
  expect(likenessOfWord(tileOf(font), LATIN, SIZE) > SHOWN, "its Latin letters are the new ones").toBe(replace);
});

test.each(UNCHANGED)("%s, which got no glyphs, draws only the rest of the text", (font) => {
  expect(findColour(tileOf(font), [255, 255, 255]).count).toBeGreaterThan(100);
  expect(likenessOfWord(tileOf(font), WORD, SIZE)).toBeLessThan(0.5);
});
