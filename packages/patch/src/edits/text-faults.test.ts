import { decodeUtf8, encodeUtf8 } from "@unity-asset-kit/core";
import { dumpOf, toJson } from "@unity-asset-kit/decode";
import { Environment } from "@unity-asset-kit/environment";
import { expect, test } from "vitest";
import { buildFile } from "../../../../tests/samples/build-file";
import { failureOf } from "../../../../tests/samples/failure";
import { applyStrings, listStrings, readStringTable, updateStringTable, writeStringTable } from "../formats";
import { checksumOf } from "../formats/string-row";
import { parseFloatText } from "../formats/uabe-scalars";
import { applyEdits } from "./apply-edits";

const fileOf = (name: string, ...texts: (string | Buffer)[]) => ({
  name,
  data: buildFile(
    texts.map((text) => ({ type: "TextAsset", value: { m_Name: "t", m_Script: decodeUtf8(Buffer.from(text)) } })),
  ),
});
const load = (...texts: (string | Buffer)[]) => Environment.load(fileOf("a", ...texts));
const edit = (name: string, text: string | Buffer) => ({ name, data: Buffer.from(text) });
const scripts = (env: Environment) => env.objects.map((object) => Buffer.from(encodeUtf8(object.read().m_Script)));
const HEADINGS = "key,field,text,translation,checksum (unity-asset-kit/strings 1)";
const row = (translation: string) => `a#1,m_Script,Hello,${translation},crc:f7d18982`;

test("texts are listed in their encoding, and written back in it", async () => {
  const stored = (text: string, legacy: string) => [
    Buffer.from(`\ufeff${text}`, "utf16le"),
    Buffer.from(`${text}\0`, "utf16le").swap16(),
    Buffer.from(`${text}\0`),
    Buffer.from(legacy, "hex"),
    Buffer.of(1, 0, 0, 0, 255),
  ];
  const env = await load(...stored("Game over", "82b182f1"));
  const warnings = [];
  expect(listStrings(env, { onWarning: ({ message }) => warnings.push(message) })).toHaveLength(3);
  expect(warnings).toEqual([
    expect.stringMatching(/\(1, such as a#4\).*--encoding/),
    expect.stringContaining("binary"),
  ]);
  const rows = listStrings(env, { encoding: "cp932" });
  expect(rows.map(({ text }) => text)).toEqual(["Game over", "Game over", "Game over", "こん"]);
  expect(failureOf(() => applyStrings(env, [{ ...rows[3], translation: "ß" }]))).toContain(
    'shift_jis, which has no "ß"',
  );
  const translated = rows.map((each) => ({ ...each, translation: "End 日本" }));
  applyStrings(env, translated);
  expect(scripts(env)).toEqual(stored("End 日本", "456e642093fa967b"));
  expect(applyStrings(env, translated)).toEqual([]);
});

test("a row that spells out the bytes, as the first release listed it, still applies", async () => {
  const env = await load("old\0");
  applyStrings(env, [{ key: "a#1", field: "m_Script", text: "new\0", checksum: checksumOf("old\0") }]);
  expect(scripts(env)).toEqual([Buffer.from("new\0")]);
});

test.each([
  ["de.csv", `${HEADINGS}\n${row('"??????, ???"')}`, /row 2: a#1.*UTF-8.*--trust-texts/],
  ["de.csv", HEADINGS.replace("text,", ""), /no column "text"/],
  ["de.csv", "key,text,translation\n", /no column "field"/],
  ["de.csv", `${HEADINGS}\n<<<<<<< HEAD\n${row("x")}`, /row 2: .*conflict/],
  ["1.txt", "version https://git-lfs.github.com/spec/v1\n", /git lfs pull/],
  ["de.csv", "version https://git-lfs.github.com/spec/v1\n", /git lfs pull/],
  ["e.json", '// note\n[{"CurrentEnglish":"a"}]', /line 1: .*comment/],
  ["e.json", '[{"CurrentEnglish":"Hello","NewEnglish":"GrÃ¼ÃŸe"}]', /edit 1.*mojibake/],
  ["d.json", '\n{"format":"unity-asset-kit/object",\n"value":{},\n}', /line 3: .*Remove the comma/],
  ["m.json", '{"format":"unity-asset-kit/mod",\n"edits":[\n{},\n]}', /line 3: .*Remove the comma/],
  ["1.txt", Buffer.from("Grüße", "latin1"), /was UTF-8 and is now not valid/],
  ["1.txt", Buffer.from("\ufeffHallo", "utf16le"), /is now UTF-16LE/],
  ["de.csv", `${HEADINGS.replace("translation", "German")}\n${row("Hallo")}`, /--column "German"/],
])("the fault in %s is named: %#", async (name, content, message) => {
  await expect(applyEdits(await load("Hello"), edit(name, content), { strict: true })).rejects.toThrow(message);
});

test("a column can be chosen, a heading is passed over, and the user can insist", async () => {
  const env = await load("Hello");
  const table = edit("de.csv", `${HEADINGS.replace("translation", "German")}\n--- Menu ---,,,,\n${row("#NAME?")}`);
  await applyEdits(env, table, { column: "german", trustTexts: true, strict: true });
  expect(scripts(env)).toEqual([Buffer.from("#NAME?")]);
});

test("a dump with mojibake or a repeated key gives warnings", async () => {
  const env = await load("Hello");
  const dump = toJson(dumpOf(env.objects[0])).replace('"Hello"', '"Hello","m_Script":"GrÃ¼n"');
  const { warnings } = await applyEdits(env, edit("d.json", dump));
  expect(warnings.map(({ message }) => message).join("\n")).toMatch(/last value is used\n.*mojibake/);
});

test("text edits can choose their file", async () => {
  const env = await Environment.load([fileOf("a", "Back"), fileOf("b", "Back")]);
  const edits = edit("e.json", '[{"CurrentEnglish":"Back","NewEnglish":"Ab"}]');
  await expect(applyEdits(env, edits)).rejects.toThrow("--member a");
  await applyEdits(env, edits, { member: "b" });
  expect(scripts(env).map(String)).toEqual(["Back", "Ab"]);
});

test.each(["csv", "json"] as const)("a new %s table loses no translation or added column", async (format) => {
  const [before, after] = [await load("one", "two", "three"), await load("one", "2nd")];
  const filled = listStrings(before).map((each) => ({
    ...each,
    translation: `${each.text}!`,
    added: new Map([["note", "mine"]]),
  }));
  const update = (env: Environment, text: string, rows = listStrings(env)) =>
    updateStringTable(env, Buffer.from(text), rows, format);
  const translations = (text: string) => readStringTable(Buffer.from(text)).map(({ translation }) => translation);
  const updated = update(after, writeStringTable(filled, format));
  expect(updated).toMatchObject({ carried: 1, setAside: 2, wasEdited: true });
  expect(updated.text.match(/mine|\w+!/g)).toEqual(["one!", "mine", "mine", "two!", "mine", "three!"]);
  expect(applyStrings(after, readStringTable(Buffer.from(updated.text)))).toHaveLength(1);
  const restored = update(before, updated.text).text;
  expect(translations(restored)).toEqual(["one!", "two!", "three!"]);
  expect(translations(update(before, restored, []).text)).toEqual(["one!", "two!", "three!"]);
});

test("a guess that is also a pointer to an object is left out and refused", async () => {
  const data = Buffer.concat([Buffer.alloc(32), Buffer.from("020000004f4b000000000000", "hex")]);
  const script = buildFile([{ type: "MonoBehaviour", data }], { hasTypeTrees: false, externals: ["b", "c"] });
  const game = (pathId: number) =>
    Environment.load([
      { name: "a", data: script },
      { name: "c", data: buildFile([{ type: "GameObject", pathId }]) },
    ]);
  const rows = listStrings(await game(1));
  expect(rows.map(({ text }) => text)).toEqual(["OK"]);
  const env = await game(0x4b4f);
  expect(listStrings(env)).toEqual([]);
  expect(failureOf(() => applyStrings(env, [{ ...rows[0], translation: "Gut" }]))).toContain("pointer to c#19279");
});

test("Microsoft's spellings of infinity and NaN are read", () => {
  const read = (texts: string) => texts.split(" ").map((text) => parseFloatText(text, "Float32"));
  expect(read("1.#INF -1.#INF00 1,#J 1.#INF00e+000")).toEqual([Infinity, -Infinity, Infinity, Infinity]);
  expect(read("-1.#IND 1.#QNAN0 1.#SNAN -nan(ind) nan(snan)")).toEqual(Array(5).fill(Number.NaN));
});

test("a YAML file with a merge conflict is named once", async () => {
  const prefab = edit(
    "c.prefab",
    "%YAML 1.1\n%TAG !u! tag:unity3d.com,2011:\n--- !u!1 &1\nGameObject:\n<<<<<<< HEAD\n",
  );
  await expect(Environment.load(prefab)).rejects.toThrow(/^c\.prefab: line 5/);
});
