import { readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { manifestName } from "@unity-asset-kit/export";
import { expect, test } from "vitest";
import { buildFile } from "../samples/build-file";
import { metaText } from "../samples/build-project";
import { tempFolder } from "../samples/temp-folder";
import { jsonLines, runCli, samplePath, scratchFile } from "./run-cli";

const FOLDER = "Мои игры ゲーム #1 100%";
const hello = samplePath("hello.bundle");
const changedKeys = (...args: string[]) =>
  jsonLines(runCli("patch", ...args, "--dry-run", "--json").stdout).map(({ key }) => key);

test("a .meta file whose name is in another case keeps its GUID", () => {
  const guid = "c3".repeat(16);
  const files = { [`${FOLDER}/Assets/Ä 絵.txt`]: "a", [`${FOLDER}/Assets/Ä 絵.txt.META`]: metaText(guid) };
  const project = join(tempFolder(files), FOLDER);
  for (const command of [
    ["list", project, "--assets"],
    ["pack", project, "-o", join(tempFolder(), "a.unitypackage")],
  ]) {
    expect(jsonLines(runCli(...command, "--json").stdout)).toMatchObject([{ guid, path: "Assets/Ä 絵.txt" }]);
  }
});

test("an export's manifest may be UTF-16, with any line ends and its name in capitals", () => {
  const out = join(tempFolder(), FOLDER);
  runCli("export", hello, "-o", out);
  writeFileSync(join(out, "assets/text/hello.txt"), "new");
  rmSync(join(out, "assets/ui/logo.png"));
  const path = join(out, manifestName());
  const resave = () => writeFileSync(path, `\ufeff${readFileSync(path, "utf8").replaceAll("\n", "\r")}`, "utf16le");
  resave();
  expect(runCli("export", hello, "-o", out, "--resume").stderr).toContain("wrote 1 file");
  resave();
  renameSync(path, join(out, manifestName().toUpperCase()));
  expect(changedKeys(hello, out)).toEqual(["hello.bundle/CAB-hello#2"]);
});

test("an edit finds its object in any letter case, and the exact one first", () => {
  const objects = ["note", "Note", "other"].map((m_Name) => ({ type: "TextAsset", value: { m_Name } }));
  const edits = tempFolder({ "Note_TextAsset.txt": "a", "OTHER_TEXTASSET.TXT": "b" });
  expect(changedKeys(scratchFile("a", buildFile(objects)), edits)).toEqual(["a#2", "a#3"]);
});

test.each([
  ["other text before its JSON", (dump: string) => `// mine\n${dump}`],
  ["a comment or a code fence", (dump: string) => `// mine\n${dump.replace("kit/object", "kit/mod")}`],
  ['has version "1"', (dump: string) => dump.replace('"version": 1', '"version": "1"')],
])("the refusal of a dump says: %s", (message, change) => {
  const edit = scratchFile("edit.json", change(runCli("dump", hello, "--id", "2").stdout));
  expect(runCli("patch", hello, edit, "--dry-run").stderr).toContain(message);
});
