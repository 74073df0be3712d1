import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { decodeTexture } from "@unity-asset-kit/decode";
import { Environment } from "@unity-asset-kit/environment";
import { loadStringTable } from "@unity-asset-kit/patch";
import { describe, expect, test } from "vitest";
import { listedRequest } from "../../packages/viewer/src/open/listed-request";
import { filesIn, jsonLines, runCli, scratchFile } from "../cli/run-cli";
import { testPicture } from "../samples/build-picture";
import { buildPng } from "../samples/build-png";
import { tempFolder } from "../samples/temp-folder";

const stored = (name: string) => fileURLToPath(new URL(`files/${name}`, import.meta.url));
const textOf = (name: string) => readFileSync(stored(name), "utf8");
const jsonOf = (name: string) => JSON.parse(textOf(name));

function outputOf(...args: string[]): string {
  const { status, stdout, stderr } = runCli(...args);
  expect(status, stderr).toBe(0);
  return stdout;
}

function copyOf(name: string): string {
  const folder = tempFolder();
  cpSync(stored(name), folder, { recursive: true });
  return folder;
}

/** A copy of the game, with the edits applied. */
function patched(game: string, edits: string): string {
  const folder = copyOf(game);
  outputOf("patch", folder, edits, "--in-place", "--no-backup");
  return folder;
}

test("version 1 dumps restore every byte of their objects", () => {
  const bytesIn = (folder: string) => readFileSync(join(folder, "values.assets"), "hex");
  expect(bytesIn(stored("blank"))).not.toBe(bytesIn(stored("game")));
  expect(bytesIn(patched("blank", stored("object-1")))).toBe(bytesIn(stored("game")));
});

test("a version 2 export has its edited normal map packed again", async () => {
  const folder = copyOf("export-2");
  const blue = Uint8Array.of(204, 128, 229, 255, 128, 128, 255, 255);
  writeFileSync(join(folder, "Texture2D/picture.png"), buildPng({ width: 2, height: 1, data: blue }));
  using env = await Environment.load(patched("normals", folder));
  // Unity keeps x in alpha and y in green.
  const { data } = decodeTexture(env.objects[0]);
  expect([data[3], data[1], data[7], data[5]]).toEqual([204, 128, 128, 128]);
});

describe("a version 1 export", () => {
  test("changes nothing while its files are untouched", () => {
    const folder = tempFolder();
    outputOf("patch", stored("game"), stored("export-1"), "-o", folder);
    expect(filesIn(folder)).toEqual([]);
  });

  test("leads each edited file back to its object", async () => {
    const folder = copyOf("export-1");
    const picture = testPicture(8, 8, true);
    const entries = jsonLines(textOf("export-1/unity-asset-manifest.jsonl")).slice(1);
    const checks = entries.map(({ key, files: [{ path, kind }] }) => {
      const write = (data: string | Uint8Array) => writeFileSync(join(folder, path), data);
      if (kind === "image") {
        write(buildPng(picture));
        return (object) => expect(decodeTexture(object).data).toEqual(picture.data);
      }
      if (kind === "text") {
        write(key);
        return (object) => expect(object.read().m_Script).toBe(key);
      }
      const text = textOf(`export-1/${path}`);
      const { value } = JSON.parse(text);
      const field = ["greeting", "label", "m_Name", "m_LocalPosition"].find((name) => name in value);
      const edit = field === "m_LocalPosition" ? { x: 7, y: 8, z: 9 } : key;
      write(JSON.stringify({ ...JSON.parse(text), value: { ...value, [field]: edit } }));
      return (object) => expect(object.read()[field]).toEqual(edit);
    });
    expect(checks).toHaveLength(12);
    using env = await Environment.load(patched("game", folder));
    for (const [at, { key }] of entries.entries()) checks[at](env.objects.find((object) => object.key === key));
  });

  test("is complete to --resume", () => {
    const folder = copyOf("export-1");
    const { status, stderr } = runCli("export", stored("game"), "--all", "--resume", "-o", folder);
    expect([status, stderr]).toEqual([0, expect.stringContaining("wrote 0 files")]);
    expect(filesIn(folder)).toEqual(filesIn(stored("export-1")));
  });
});

describe.each([
  ["strings-1.csv", /,,(crc:(\w+))/g, ",é $2,$1"],
  ["strings-1.tsv", /\t\t(crc:(\w+))/g, "\té $2\t$1"],
  ["strings-1.po", /(crc:(\w+).*?msgstr )""/gs, '$1"é $2"'],
  ["strings-1.json", /"",(\s+"checksum": "crc:(\w+))/g, '"é $2",$1'],
])("%s", (name, emptyTranslation, translation) => {
  const rows = jsonOf("strings-1.json").strings;

  test("puts the translation of every row into its field", () => {
    const table = scratchFile(name, textOf(name).replace(emptyTranslation, translation));
    const { strings } = JSON.parse(outputOf("strings", patched("game", table), "--json"));
    expect(rows).toHaveLength(11);
    expect(strings).toMatchObject(
      rows.map(({ key, field, checksum }) => ({ key, field, text: `é ${checksum.slice(4)}` })),
    );
  });

  test("gives the characters of its texts", () => {
    const printable = (text: string) => new Set(text.replace(/\s/g, ""));
    const expected = printable(rows.map(({ text }) => text).join(""));
    expect(printable(outputOf("strings", stored(name), "--charset"))).toEqual(expected);
  });
});

test("a version 1 workbook has the rows of the JSON table", async () => {
  const rows = jsonOf("strings-1.json").strings.map(({ translation: _, ...row }) => row);
  expect(await loadStringTable(readFileSync(stored("strings-1.xlsx")))).toMatchObject(rows);
});

test("a workbook that LibreOffice saved applies", () => {
  const { strings } = JSON.parse(outputOf("strings", patched("game", stored("strings-1-libreoffice.xlsx")), "--json"));
  expect(strings.map(({ text }) => text)).toEqual([
    "Привет,\nмир!\n",
    "=1+1",
    "007",
    " こんにちは 🎲 ",
    'Sag "ja" & <nein>',
    "eins\r\nzwei",
    "_x0041_",
    "'tis",
    "1/2",
    "TRUE",
    "a\tb",
  ]);
});

test("a version 2 table changes a repeated text in all its places", () => {
  const table = scratchFile("de.csv", textOf("strings-2.csv").replace("Greeter,,crc", "Greeter,Portier,crc"));
  const { strings } = JSON.parse(outputOf("strings", patched("game", table), "--all", "--text", "Portier", "--json"));
  expect(strings.length).toBeGreaterThan(1);
});

// Fields may be added to a version, but none may change or go.
test.each([
  ["deps-1.json", "object"],
  ["deps-1-by-file.json", "file"],
])("deps still writes all of %s", (name, unit) => {
  const text = outputOf("deps", stored("game"), "--by", unit, "--json");
  // Files are named by the path that was given, which was "game".
  const folder = JSON.stringify(stored("game")).slice(1, -1);
  expect(JSON.parse(text.replaceAll(folder, "game"))).toMatchObject(jsonOf(name));
});

test("a schema 2 registry reads a file without type trees", () => {
  const dumps = outputOf(
    "dump",
    stored("stripped"),
    "--id",
    "2,3",
    "--type-trees",
    stored("registry-2.json"),
    "--json",
  );
  expect(jsonLines(dumps).map(({ value }) => value)).toEqual([
    { label: "north", gusts: [1.5, 2] },
    { m_Name: "binary", m_Script: "caf\udce9" },
  ]);
});

test.each([{}, { format: "unity-asset-kit/files", version: 1 }])(
  "the viewer takes all of files.json, with %j",
  (header) => {
    const { files, options, assemblies } = jsonOf("files-1.json");
    expect(listedRequest({ ...header, ...jsonOf("files-1.json") })).toMatchObject({
      files,
      options,
      assemblies,
      typeTrees: [{ url: "files/2" }],
    });
  },
);

test("a version 1 mod changes, adds and removes its objects", async () => {
  const env = await Environment.load(patched("game", stored("mod-1")));
  expect(env.container.get("assets/text/hello.txt")?.read().m_Script).toBe("modded");
  expect(env.container.get("assets/ui/dot.png")?.read()["image data"]).toEqual(new Uint8Array(400).fill(65));
  expect(env.ofType("Transform")[0].read().m_LocalPosition).toEqual({ x: 7, y: -0, z: 9 });
  expect(env.find({ name: "binary" })).toEqual([]);
  env.close();
});
