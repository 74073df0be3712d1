import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { buildFile } from "../samples/build-file";
import { scriptPath } from "../samples/scripts/compile";
import { tempFolder } from "../samples/temp-folder";
import { filesIn, runCli, scratchFile } from "./run-cli";

const game = () =>
  scratchFile(
    "level0",
    buildFile([
      { type: "TextAsset", value: { m_Name: "t", m_Script: "hello" } },
      { type: "TextAsset", value: { m_Script: "=é" } },
    ]),
  );

test("strings writes CSV, or JSON by the output's name, and the characters of a game or a table", () => {
  const { stdout } = runCli("strings", game());
  expect(stdout).toContain("level0#1,m_Script,hello,,crc:3610a686,t\r\nlevel0#2,m_Script,'=é,");
  const output = join(tempFolder(), "out.JSON");
  runCli("strings", game(), "--text", "h*", "-o", output);
  expect(JSON.parse(readFileSync(output, "utf8"))).toMatchObject({ version: 1, strings: [{ text: "hello" }] });
  const table = scratchFile("de.csv", stdout.replace("hello,", "hello,ß"));
  expect(runCli("strings", table, "--charset").stdout).toBe("=ßé");
  expect(runCli("strings", game(), "--charset").stdout).toBe("=ehloé");
});

test("strings carries translations into another format, and takes characters from any table or text file", () => {
  const earlier = scratchFile("de.csv", "key,field,text,translation\nold#7,m_Script,hello,ß\n");
  const output = join(tempFolder(), "de.xlsx");
  expect(runCli("strings", game(), "--from", earlier, "-o", output).stderr).toContain("1 of them found by their text");
  expect(readFileSync(output, "latin1")).toMatch(/^PK/);
  expect(runCli("strings", output, scratchFile("more.txt", "я\n"), "--charset").stdout).toBe("=ßéя");
});

test("a literal goes from strings --code to patch, and only translated literals need characters", () => {
  const folder = tempFolder({
    level0: readFileSync(game()),
    "Managed/Game.dll": readFileSync(scriptPath("Program.dll")),
  });
  const { stdout } = runCli("strings", folder, "--code", "--field", "literals*");
  const table = scratchFile("ru.csv", stdout.replace(",Quit,", ",Quit,Да"));
  expect(runCli("strings", table, "--charset").stdout).toBe("Да");
  expect(runCli("patch", folder, table, "--emip", join(tempFolder(), "a.emip")).stderr).toMatch(
    /cannot carry the literals/,
  );
  const output = tempFolder();
  const patched = runCli("patch", folder, table, "-o", output);
  expect(patched.stdout).toMatch(/changed +literal +literals\[\d+\] +Game.dll#code/);
  expect(readFileSync(join(output, "Managed/Game.dll")).includes(Buffer.from("Да", "utf16le"))).toBe(true);
});

test("UABE dumps get UABE's names, and a file holds one", () => {
  const folder = tempFolder();
  runCli("dump", game(), "--format", "uabe", "-o", folder);
  expect(filesIn(folder)).toEqual(["t-level0-1.txt", "unnamed asset-level0-2.txt"]);
  const { status, stderr } = runCli("dump", game(), "--format", "uabea", "-o", join(folder, "one.json"));
  expect([status, stderr]).toEqual([2, expect.stringContaining("holds one object")]);
});

test("strings keeps the translations at its output, and a backup of what it cannot read", () => {
  const [input, folder] = [game(), tempFolder()];
  const output = join(folder, "de.csv");
  writeFileSync(output, "key,field,text,translation\nlevel0#1,m_Script,hello,hallo\n");
  expect(runCli("strings", input, "-o", output).stderr).toContain("kept 1 translation");
  expect(readFileSync(output, "utf8")).toContain("hello,hallo,crc:3610a686");
  writeFileSync(output, "Grüße", "latin1");
  expect(runCli("strings", input, "-o", output).status).toBe(0);
  expect(readFileSync(`${output}.2.unity-asset-backup`, "latin1")).toBe("Grüße");
});
