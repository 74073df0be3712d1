import { leafNode, parseUnityVersion, stringNode, structNode, vectorNode } from "@unity-asset-kit/core";
import { Environment } from "@unity-asset-kit/environment";
import { builtinLayout } from "@unity-asset-kit/layouts";
import { expect, test } from "vitest";
import { buildFile } from "../../../../tests/samples/build-file";
import { failureOf } from "../../../../tests/samples/failure";
import { applyStrings, listStrings, readStringTable, writeStringTable } from ".";

const base = builtinLayout(114, parseUnityVersion("2022.3.5f1"));
const layout = structNode("MonoBehaviour", "Base", [
  ...base.children,
  stringNode("title"),
  vectorNode("numbers", leafNode("int", "data", 4)),
  vectorNode("lines", stringNode("data")),
  vectorNode("blob", leafNode("UInt8", "data", 1)),
]);
const FIELDS = { title: "Start", numbers: [1, 65, 0, 2, 0x931, 0, 4, 0x3f333333], lines: ["戻る", "", "Start", "OK"] };
const BLOB = Buffer.from("not a string");

function load(fields: object, hasTypeTrees: boolean, littleEndian = true) {
  const value = { m_Name: "menu", ...FIELDS, blob: BLOB, ...fields };
  return Environment.load(buildFile([{ type: "MonoBehaviour", layout, value }], { hasTypeTrees, littleEndian }));
}

const TRANSLATED = { title: "Spiel beginnen", lines: ["Ab", "", "Los", "OK"] };
async function translatedRows(littleEndian = true) {
  const translations = ["Spiel beginnen", "Ab", "Los"];
  const rows = listStrings(await load({}, false, littleEndian));
  const table = writeStringTable(
    rows.map((row, index) => ({ ...row, translation: translations[index] })),
    "csv",
  );
  return readStringTable(Buffer.from(table));
}

test("strings in $unparsed are listed as guesses, and numbers that look like short ones are not", async () => {
  const env = await load({}, false);
  const rows = listStrings(env);
  expect(rows.map(({ text }) => text)).toEqual(["Start", "戻る", "Start", "OK", "not a string"]);
  expect(rows[0].field).toBe("$guess[36:48]");
  expect(listStrings(env, { guesses: false })).toEqual([]);
});

test("the names in events and animation triggers are left out unless all are asked for", async () => {
  const lines = ["Game.Menu, Assembly-CSharp", "Quit", "Normal", "Highlighted", "Pressed", "Hello, world", "Normal"];
  const env = await load({ title: "", lines, blob: new Uint8Array(0) }, false);
  expect(listStrings(env).map(({ text }) => text)).toEqual(["Hello, world", "Normal"]);
  expect(listStrings(env, { all: true }).map(({ text }) => text)).toEqual(["menu", ...lines]);
});

test.each([
  [false, true],
  [false, false],
  [true, true],
])(
  "longer and shorter texts give the bytes that the layout gives (layout: %s, little-endian: %s)",
  async (hasLayout, littleEndian) => {
    const env = await load({}, hasLayout, littleEndian);
    const rows = (await translatedRows(littleEndian)).reverse();
    const [object] = applyStrings(env, rows);
    expect(object.raw()).toEqual((await load(TRANSLATED, true, littleEndian)).objects[0].raw());
    expect(applyStrings(env, rows)).toEqual([]);
  },
);

test("a row is refused if its text has changed or moved, or if it has no checksum", async () => {
  const rows = await translatedRows();
  for (const fields of [{ title: "Begin" }, { numbers: [] }]) {
    const env = await load(fields, false);
    expect(failureOf(() => applyStrings(env, rows))).toContain("the row is stale");
  }
  const env = await load({}, false);
  const bare = { key: rows[0].key, field: rows[0].field, text: "Los" };
  expect(failureOf(() => applyStrings(env, [bare]))).toContain("needs its checksum");
});

test("once there is a layout, a wrong guess and a rival row are refused", async () => {
  const rows = await translatedRows();
  const env = await load({}, true);
  expect(failureOf(() => applyStrings(env, [{ ...rows[4], translation: "x" }]))).toContain("not one of its strings");
  const rival = { ...rows[0], field: "title", translation: "Anders" };
  expect(failureOf(() => applyStrings(env, [rows[0], rival]))).toContain("two rows");
});
