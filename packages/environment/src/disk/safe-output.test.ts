import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test } from "vitest";
import { OutputFolder, writeWholeFile } from "./safe-output.node.js";

let folder: string;
const at = (...names) => join(folder, ...names);
const read = (...names) => fs.readFileSync(at(...names), "utf8");

beforeEach(() => {
  folder = fs.mkdtempSync(join(tmpdir(), "safe-output-"));
  fs.mkdirSync(at("out"));
  fs.mkdirSync(at("game"));
  fs.writeFileSync(at("game", "level0"), "original", { mode: 0o600 });
});
afterEach(() => fs.rmSync(folder, { recursive: true }));

test("a failure halfway leaves the old file and nothing else", () => {
  function* chunks() {
    yield "half";
    throw new Error("bad block");
  }
  expect(() => writeWholeFile(at("game", "level0"), chunks())).toThrow("bad block");
  expect(fs.readdirSync(at("game"))).toEqual(["level0"]);
  expect(read("game", "level0")).toBe("original");
});

test("a replaced file keeps its permissions", () => {
  const { mode } = fs.statSync(at("game", "level0"));
  writeWholeFile(at("game", "level0"), ["a", Uint8Array.of(98)]);
  expect([read("game", "level0"), fs.statSync(at("game", "level0")).mode]).toEqual(["ab", mode]);
});

test("neither names nor links lead outside the folder", () => {
  fs.symlinkSync(at("game"), at("out", "linked"));
  fs.symlinkSync(at("game", "level0"), at("out", "level0"));
  const out = new OutputFolder(at("out"));
  expect(out.write("../game/level0", ["new"])).toBe(at("out", "__", "game", "level0"));
  expect(() => out.write("linked/level0", ["new"])).toThrow(/symbolic link/);
  out.write("level0", ["new"]);
  expect([read("game", "level0"), read("out", "level0")]).toEqual(["original", "new"]);
});

test("an input is not overwritten, by whatever way it is reached", () => {
  fs.symlinkSync(at("game"), at("alias"));
  for (const input of [at("game"), at("game", "level0"), at("alias")]) {
    expect(() => new OutputFolder(at("alias"), [input]).write("level0", ["new"])).toThrow(/part of the input/);
    expect(() => writeWholeFile(at("game", "level0"), ["new"], [input])).toThrow(/part of the input/);
  }
  expect(read("game", "level0")).toBe("original");
});

test("the system's refusal is an IO error", () => {
  expect(() => new OutputFolder(at("game", "level0")).write("a", [])).toThrow(expect.objectContaining({ code: "IO" }));
});
