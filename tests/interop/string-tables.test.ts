import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Environment } from "@unity-asset-kit/environment";
import { buildStringTable, listStrings, loadStringTable } from "@unity-asset-kit/patch";
import { expect, test } from "vitest";
import { buildFile } from "../samples/build-file";
import { tempFolder } from "../samples/temp-folder";
import { describePython, runPython } from "./python";

const TEXTS = ["=1+1", "007", ' say "a\\b"\t<&> ', "one\ntwo", "日本語 🎲", "a long line ".repeat(30), "007"];

async function table(format: "po" | "xlsx", unique = false) {
  const data = buildFile(TEXTS.map((m_Script) => ({ type: "TextAsset", value: { m_Name: "t", m_Script } })));
  const env = await Environment.load({ name: "a folder with a long name ".repeat(4).trim(), data });
  const rows = listStrings(env, { context: true });
  const path = join(tempFolder(), `table.${format}`);
  writeFileSync(path, (await buildStringTable(env, rows, { format, unique })).bytes);
  return path;
}

// gettext is one of the Debian packages that come with the Python of these tests.
describePython("string tables in other programs", () => {
  test("openpyxl reads every text as a string, and its translations are read back", async () => {
    const path = await table("xlsx");
    const script = `
import json, sys, openpyxl
book = openpyxl.load_workbook(sys.argv[1])
rows = list(book.active)[1:]
print(json.dumps([[row[2].value, row[2].data_type, row[3].number_format] for row in rows]))
for row in rows: row[3].value = "é" + row[2].value
book.save(sys.argv[1])`;
    expect(JSON.parse(runPython(script, [path]))).toEqual(TEXTS.map((text) => [text, "s", "@"]));
    const rows = await loadStringTable(readFileSync(path));
    expect(rows.map(({ translation }) => translation)).toEqual(TEXTS.map((text) => `é${text}`));
  });

  test("gettext compiles a PO file, and what it fills in and wraps is read back", async () => {
    const filled = execFileSync("msgen", [await table("po", true)]);
    execFileSync("msgfmt", ["--check-format", "-o", join(tempFolder(), "table.mo"), "-"], { input: filled });
    const rows = await loadStringTable(execFileSync("msgcat", ["--width=30", "-"], { input: filled }));
    rows.sort((a, b) => a.key.localeCompare(b.key));
    expect(rows.map(({ text, translation }) => [text, translation])).toEqual(TEXTS.map((text) => [text, text]));
  });
});
