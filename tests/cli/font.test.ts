import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { dynamicFont, fontGame, NEW_FONT, tablesFont } from "../samples/font-game";
import { tempFolder } from "../samples/temp-folder";
import { jsonLines, runCli } from "./run-cli";

function setUp() {
  const folder = tempFolder({ "game/level0": fontGame(tablesFont(), dynamicFont()), "new.ttf": NEW_FONT });
  const [game, font, table, out] = ["game", "new.ttf", "ru.json", "out"].map((name) => join(folder, name));
  runCli("strings", game, "--type", "TextAsset", "-o", table);
  const listed = readFileSync(table, "utf8");
  const translate = (text: string) => writeFileSync(table, listed.replace("HH H", text));
  translate("ПЖ");
  const missing = (input: string) =>
    jsonLines(runCli("font", input, "--chars", table, "--json").stdout).map((font) => font.missing);
  const line = () => runCli("dump", out, "--type", "TextAsset").stdout;
  return { game, font, table, out, translate, missing, line };
}

test("font, then patch twice, into one folder", () => {
  const { game, font, table, out, translate, missing, line } = setUp();
  expect(missing(game)).toEqual(["ЖП", "ЖП"]);
  expect(runCli("font", game, font, "--chars", table, "-o", out).status).toBe(0);
  for (const text of ["ПЖ", "ЖП"]) {
    translate(text);
    expect(runCli("patch", game, table, "-o", out, "--strict")).toMatchObject({ status: 0 });
    expect(line()).toContain(text);
    expect(missing(out)).toEqual(["", ""]);
  }
  expect(runCli("dump", out, "--id", "12").stdout).toMatch(/"_TextureWidth",\s*64/);
});

test("patch, then font, into one folder", () => {
  const { game, font, table, out, missing, line } = setUp();
  expect(runCli("patch", game, table, "-o", out).stderr).toContain("no font of the game has Ж");
  expect(runCli("font", game, font, "--chars", table, "-o", out).status).toBe(0);
  expect(line()).toContain("ПЖ");
  expect(missing(out)).toEqual(["", ""]);
});

test("an output needs a font file, and a font file an output", () => {
  expect(runCli("font", "game", "--chars", "a.txt", "-o", "out").stderr).toContain("give a font file");
  expect(runCli("font", "game", "a.ttf", "--chars", "a.txt").stderr).toContain("give -o");
});
