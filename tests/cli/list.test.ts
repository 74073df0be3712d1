import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { buildFile, pointer } from "../samples/build-file";
import { jsonLines, runCli, samplePath, scratchFile } from "./run-cli";

const bytes = buildFile([
  { type: "TextAsset", pathId: -7047836914088513151n, value: { m_Name: "Intro" } },
  { type: "TextAsset", pathId: 2, value: { m_Name: "日本語", m_Script: "x".repeat(100) } },
  { type: "GameObject", pathId: 3, value: { m_Name: "intro door" } },
]);
const names = (...args: string[]) => jsonLines(runCli("list", "--json", ...args).stdout).map((row) => row.name);

test("prints an aligned table", () => {
  expect(runCli("list", scratchFile("a.assets", bytes), "--type", "TextAsset").stdout.split("\n")).toEqual([
    "             PATH ID  TYPE       SIZE  NAME    CONTAINER PATH",
    "-7047836914088513151  TextAsset    16  Intro",
    "                   2  TextAsset   120  日本語",
    "",
  ]);
});

test("--json has the fixed fields, and a key that --key takes", () => {
  const file = scratchFile("a.assets", bytes);
  const [row] = jsonLines(runCli("list", file, "--json", "--id", "-7047836914088513151").stdout);
  expect(row).toEqual({
    key: expect.any(String),
    pathId: "-7047836914088513151",
    type: "TextAsset",
    name: "Intro",
    file: "a.assets",
    script: null,
    size: 16,
    containerPath: null,
  });
  expect(names(file, "--key", row.key)).toEqual(["Intro"]);
});

test.each([
  ["--name INTRO*", ["Intro", "intro door"]],
  ["--name intro* --type game*", ["intro door"]],
  ["--type GameObject,TextAsset --limit 2", ["Intro", "日本語"]],
  ["--id 2 --id 3,4", ["日本語", "intro door"]],
])("filters by %s", (flags, expected) => {
  expect(names(scratchFile("a.assets", bytes), ...flags.split(" "))).toEqual(expected);
});

test("filters by container path", () => {
  const hello = samplePath("hello.bundle");
  const rows = jsonLines(runCli("list", hello, "--json").stdout);
  const path = rows.find((row) => row.containerPath).containerPath;
  const expected = rows.filter((row) => row.containerPath === path).map((row) => row.name);
  expect(names(hello, "--path", path.toUpperCase())).toEqual(expected);
});

test("no match is a note, not a failure", () => {
  const result = runCli("list", scratchFile("a.assets", bytes), "--name", "absent");
  expect(result).toEqual({ status: 0, stdout: "", stderr: expect.stringContaining("no object matches") });
});

test("-o does not overwrite the input", () => {
  const file = scratchFile("a.assets", bytes);
  expect(runCli("list", file, "-o", file).status).toBe(1);
  expect(new Uint8Array(readFileSync(file))).toEqual(bytes);
});

test("--script chooses by class, which list and dump show", () => {
  const file = scratchFile(
    "scripts.assets",
    buildFile([
      { type: "MonoBehaviour", value: { m_Script: pointer(2) } },
      { type: "MonoScript", value: { m_ClassName: "Player", m_Namespace: "Rpg", m_AssemblyName: "Game.dll" } },
      { type: "MonoBehaviour", value: {} },
    ]),
  );
  expect(runCli("list", file, "--script", "player").stdout).toMatch(/SCRIPT.*\n +1 +MonoBehaviour .* Rpg.Player\n$/);
  expect(jsonLines(runCli("list", file, "--json").stdout).map((row) => row.script)).toEqual(["Rpg.Player", null, null]);
  expect(JSON.parse(runCli("dump", file, "--script", "Rpg.*").stdout).script).toBe("Rpg.Player");
  expect(runCli("export", file, "--script", "Player", "-o", `${file}.out`).stderr).toMatch(/\b1 /);
});
