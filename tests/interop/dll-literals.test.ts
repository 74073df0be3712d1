// DLLs with changed literals, run by Mono.
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { bufferSource, DEFAULT_LIMITS } from "@unity-asset-kit/core";
import { Environment } from "@unity-asset-kit/environment";
import { applyStrings, listStrings } from "@unity-asset-kit/patch";
import { expect, it } from "vitest";
import { readDllLiterals } from "../../packages/assemblies/src/literals";
import { buildFile } from "../samples/build-file";
import { compile, scriptPath } from "../samples/scripts/compile";
import { tempFolder } from "../samples/temp-folder";
import { describeGiven } from "../skips/describe-given";

const hasCompiler = !spawnSync("mcs", ["--version"]).error;
const describeCompiler = describeGiven("mcs", hasCompiler, "mcs, of Debian's mono-mcs, is not installed");
const run = (...words: string[]) => execFileSync("mono", words, { encoding: "utf8" }).trimEnd().split("\n");

describeCompiler("a DLL with changed literals", () => {
  it.each(["anycpu", "x64"])(
    "prints the new texts under Mono, after one patch and after two (%s)",
    async (platform) => {
      const level0 = buildFile([{ type: "TextAsset", value: { m_Name: "notes" } }]);
      const game = tempFolder({ level0, "Managed/.keep": "" });
      const flags = ["-target:exe", `-platform:${platform}`];
      const dll = compile(join(game, "Managed"), "Assembly-CSharp", scriptPath("Program.cs"), ...flags);
      const translate = async (texts: Record<string, string>) => {
        using env = await Environment.load(game);
        const rows = listStrings(env, { code: true }).map((row) => ({ ...row, translation: texts[row.text] }));
        applyStrings(env, rows);
        await env.save({ inPlace: true, backup: false });
      };
      // The length of a literal takes one, two or four bytes.
      const [long, huge] = ["Настройки".repeat(10), "終".repeat(70_000)];
      await translate({ Start: "はじめる🎮", Options: long, "Game over": huge, "Score: {0}": "{0} очков" });
      const number = String(0x7000000172);
      expect(run(dll)).toEqual(["はじめる🎮", "New game", long, "Quit", "はじめる🎮", huge, "47 очков", number]);
      await translate({ "はじめる🎮": "Go", Quit: "Выход" });
      expect(run(dll)).toEqual(["Go", "New game", long, "Выход", "Go", huge, "47 очков", number]);
    },
  );

  it("still works when it is Mono's own compiler, and each of its literals has moved", () => {
    const compiler = /\S+mcs\.exe/.exec(
      readFileSync(execFileSync("which", ["mcs"], { encoding: "utf8" }).trim(), "utf8"),
    )[0];
    const literals = readDllLiterals(bufferSource(readFileSync(compiler)), DEFAULT_LIMITS);
    expect(literals.texts.length).toBeGreaterThan(2000);
    const texts = literals.texts.map((text) => text.replace("Compilation succeeded", "Компиляция удалась"));
    const folder = tempFolder({
      "a.cs": 'class A { static void Main() { int unused; System.Console.Write("ran"); } }',
    });
    writeFileSync(join(folder, "mcs.exe"), literals.rewrite(new Map(texts.entries())));
    const env = { ...process.env, LC_ALL: "C.UTF-8" };
    // Debian compiles mcs ahead of time, and Mono would run that copy of the code.
    const { stdout } = spawnSync("mono", ["-O=-aot", "mcs.exe", `-lib:${dirname(compiler)}`, "a.cs"], {
      cwd: folder,
      env,
      encoding: "utf8",
    });
    expect(stdout).toContain("Компиляция удалась");
    expect(run(join(folder, "a.exe"))).toEqual(["ran"]);
  });
});
