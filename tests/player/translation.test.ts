// The Unity 2022.3 game, translated with the three commands of the manual's guide. The control leaves out `font`.
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import type { Image } from "@unity-asset-kit/decode";
import { readStringTable, writeStringTable } from "@unity-asset-kit/patch";
import { beforeAll, describe, expect, test } from "vitest";
import { jsonLines, runCli } from "../cli/run-cli";
import { productionBuild } from "../production/builds";
import { FONT, likenessOfWord, SHOWN } from "./find-word";
import { play } from "./launch";
import { crop, difference, findColour } from "./pixels";

/** At this size the game draws its texts with one pixel for each point. */
const SCREEN = { width: 1920, height: 1080 };
const BUTTON = { area: { x: 1110, y: 40, width: 140, height: 60 }, colour: [255, 45, 85] };
const TITLE = { x: 670, y: 26, width: 100, height: 26 };
const NO_GLYPH = /was not found in the \[.*\] font asset/;

const TEXTS = {
  "the loading line, a literal": {
    text: "Loading scenes, 3D models, and sounds... {0}% complete",
    translation: "シーンを読み込み中 Загрузка {0}%",
    words: ["シーンを読み込み中", "Загрузка"],
    misspelt: ["シーンを読み込み用", "Загрушка"],
    area: { x: 760, y: 1012, width: 400, height: 40 },
    fontSize: 19,
  },
  "the timeout message, a label of a prefab": {
    text: "This scene is taking longer than usual to load.",
    translation: "時間がかかっています Подождите",
    words: ["時間がかかっています", "Подождите"],
    misspelt: ["時計がかかっています", "Подождиже"],
    area: { x: 665, y: 58, width: 400, height: 40 },
    fontSize: 17,
  },
};

function run(...words: string[]): string {
  const { status, stdout, stderr } = runCli(...words);
  expect(status, stderr).toBe(0);
  return stdout;
}

function start(name: string, folders: string[]) {
  return play(
    name,
    folders,
    async (player) => {
      // The game would show this dialog by itself only after a long wait for its servers.
      await player.until("its loading screen", () => player.hasGameObject("TimeoutView"));
      let last: Image[] = [];
      const screen = await player.until("the dialog and the loading line", async () => {
        await player.sendMessage("TimeoutView", "ShowSceneTimeout");
        const shot = await player.screenshot();
        const before = last;
        last = Object.values(TEXTS).map(({ area }) => crop(shot, area));
        const [line] = last;
        if (!last.every((part, index) => before[index] && difference(part, before[index]) === 0)) return undefined;
        const hasLine = findColour(line, [0, 0, 0], 60).count < line.width * line.height;
        return hasLine && findColour(crop(shot, BUTTON.area), BUTTON.colour).count > 1000 ? shot : undefined;
      });
      return { screen, complaints: player.log.filter((line) => NO_GLYPH.test(line)) };
    },
    SCREEN,
  );
}

let translated: Awaited<ReturnType<typeof start>>;
let control: typeof translated;
let fontsBefore: { name: string; missing: string }[];
beforeAll(async () => {
  const folder = mkdtempSync(join(tmpdir(), "player-"));
  const [game, table, patched, textsOnly] = ["game", "table.csv", "patched", "texts"].map((name) => join(folder, name));
  try {
    // This bundle has fallback fonts for Japanese and Russian, which the game adds while it runs.
    const filter = (path: string) => !basename(path).startsWith("fonts_assets_");
    cpSync(await productionBuild("explorer"), game, { recursive: true, filter });

    run("strings", game, "--code", "--text", "Loading scenes*", "--text", "This scene is taking*", "-o", table);
    const rows = readStringTable(readFileSync(table)).map((row) => {
      return { ...row, translation: Object.values(TEXTS).find(({ text }) => text === row.text)?.translation };
    });
    writeFileSync(table, writeStringTable(rows, "csv"));
    run("patch", game, table, "-o", textsOnly);
    fontsBefore = jsonLines(run("font", game, "--chars", table, "--json"));
    run("font", game, FONT, "--chars", table, "-o", patched);
    run("patch", game, table, "-o", patched);

    translated = await start("translation", [patched, game]);
    control = await start("translation-control", [textsOnly, game]);
  } finally {
    rmSync(folder, { recursive: true });
  }
});

describe.each(Object.entries(TEXTS))("%s", (_, { words, misspelt, area, fontSize }) => {
  const likeness = ({ screen }: typeof control, word: string) => likenessOfWord(crop(screen, area), word, fontSize);

  test.each(words)("shows %s, which it does not without the font command", (word) => {
    expect(likeness(translated, word)).toBeGreaterThan(SHOWN);
    expect(likeness(control, word)).toBeLessThan(0.5);
  });

  test.each(misspelt)("does not pass for %s, which has one other character", (word) => {
    expect(likeness(translated, word)).toBeLessThan(SHOWN);
  });
});

test("the glyphs that a font had look as before", () => {
  const [before, after] = [control, translated].map(({ screen }) => crop(screen, TITLE));
  expect(findColour(before, [235, 235, 235]).count).toBeGreaterThan(200);
  expect(difference(before, after)).toBeLessThan(0.5);
});

test("the font command and the engine agree that the fonts lacked the characters, and now lack none", () => {
  const wanted = new Set(Object.values(TEXTS).flatMap(({ words }) => [...words.join("")]));
  const used = fontsBefore.filter(({ name }) => /^Inter-(Heavy|SemiBold) SDF$/.test(name));
  expect(used.length).toBeGreaterThanOrEqual(2);
  for (const { missing } of used) expect(new Set(missing)).toEqual(wanted);
  const named = control.complaints.map((line) => String.fromCharCode(Number.parseInt(/\\u(\w{4})/.exec(line)[1], 16)));
  expect(new Set(named)).toEqual(wanted);
  expect(translated.complaints).toEqual([]);
});
