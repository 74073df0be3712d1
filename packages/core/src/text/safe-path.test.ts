import { posix, win32 } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { safeName, safePath, UniquePaths } from "./safe-path";

test.each([
  ["Assets/UI/日本 logo.png", "Assets/UI/日本 logo.png"],
  ["../../a", "__/__/a"],
  ["/a//./b", "a/b"],
  ["C:\\a\\b", "C_/a/b"],
  ["nul.txt/COM1/console", "_nul.txt/_COM1/console"],
  ["CON/prn/Aux/lpt9.png/conin$/CONOUT$/com²/nul .txt", "_CON/_prn/_Aux/_lpt9.png/_conin$/_CONOUT$/_com²/_nul .txt"],
  ["a. /b?\x1b\udc80", "a__/b___"],
  ["", "_"],
])("%j becomes %j", (path, safe) => expect(safePath(path)).toBe(safe));

test("a long name keeps its extension and whole characters", () => {
  expect(safeName(`${"😀".repeat(300)}.png`)).toBe(`${"😀".repeat(49)}.png`);
});

test("no path leads outside, on either system", () => {
  const paths = fc.string({ unit: fc.constantFrom("..", ".", "/", "\\", "C:", " ", "a", "\0") });
  fc.assert(
    fc.property(paths, (path) => {
      expect(posix.resolve("/out", safePath(path))).toMatch(/^\/out\/./);
      expect(win32.resolve("D:\\out", safePath(path))).toMatch(/^D:\\out\\./);
    }),
  );
});

test("names that clash on any system are kept apart", () => {
  const paths = new UniquePaths();
  const wanted = ["a.txt", "A.TXT", "a~2.txt", "a.txt", "\u00e9", "e\u0301", "d", "d/x", "D/y", "f/x", "f"];
  const given = [
    "a.txt",
    "A~2.TXT",
    "a~2~2.txt",
    "a~3.txt",
    "\u00e9",
    "e\u0301~2",
    "d",
    "d~2/x",
    "d~2/y",
    "f/x",
    "f~2",
  ];
  expect(wanted.map((path) => paths.claim(path))).toEqual(given);
});
