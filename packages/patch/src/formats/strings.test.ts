import { decodeUtf8, encodeUtf8, stringNode, structNode, vectorNode } from "@unity-asset-kit/core";
import { Environment } from "@unity-asset-kit/environment";
import fc from "fast-check";
import { expect, test } from "vitest";
import { buildFile } from "../../../../tests/samples/build-file";
import { failureOf } from "../../../../tests/samples/failure";
import { applyStrings, charsetOf, listStrings, planStrings, readStringTable, writeStringTable } from ".";

const layout = structNode("MonoBehaviour", "Base", [
  stringNode("m_Name"),
  stringNode("a.b[0]"),
  vectorNode("lines", stringNode("data")),
]);
const load = () =>
  Environment.load(
    buildFile([
      { type: "MonoBehaviour", layout, value: { m_Name: "n", "a.b[0]": "odd", lines: ["", "戻る"] } },
      { type: "TextAsset", value: { m_Name: "t", m_Script: "hello" } },
      { type: "TextAsset", value: { m_Script: "\0\udcff" } },
      { type: "GameObject", value: { m_Name: "g" } },
    ]),
  );
const read = (text: string) => readStringTable(Buffer.from(text));
const rowOf = (text: string) => ({ key: "k", field: "f", text });

test("the list leaves out names, empty strings and binary data unless asked", async () => {
  const env = await load();
  expect(listStrings(env).map(({ field }) => field)).toEqual(['["a.b[0]"]', "lines[1]", "m_Script"]);
  expect(listStrings(env, { field: "m_Name" }).map(({ text }) => text)).toEqual(["n", "t"]);
  expect(listStrings(env, { all: true, text: "g" })).toHaveLength(1);
  expect(charsetOf([...listStrings(env), { ...rowOf("z"), translation: "😀\n" }])).toBe("dehloる戻😀");
});

test("only edited rows are applied, twice is harmless, and stale rows are told", async () => {
  const env = await load();
  const table = writeStringTable(listStrings(env), "csv");
  const rows = read(table.replace(",odd,", ",even,").replace("戻る,", "戻る,Back"));
  expect(applyStrings(env, rows)).toEqual([env.objects[0]]);
  expect(env.objects[0].read()).toEqual({ m_Name: "n", "a.b[0]": "even", lines: ["", "Back"] });
  expect(applyStrings(env, rows)).toEqual([]);
  expect(applyStrings(env, read(table))).toEqual([]);
  const stale = read(table.replace(",odd,", ",other,").replace("hello", "bye"));
  expect(failureOf(() => applyStrings(env, stale))).toContain('the row is stale: the game now has "even"');
  expect(env.objects[1].read().m_Script).toBe("hello");
});

test("rows that name nothing, disagree or lost their letters are faults", async () => {
  const env = await load();
  const [odd, japanese] = listStrings(env);
  const edited = { ...odd, text: "x" };
  const rows = [{ ...edited, key: "no#1" }, { ...edited, field: "__proto__" }, edited, { ...odd, text: "y" }];
  const { faults } = planStrings(env, [...rows, { ...japanese, text: "??" }]);
  expect(faults.map(({ code }) => code)).toEqual(["NOT_FOUND", "NOT_FOUND", "AMBIGUOUS", "INVALID_VALUE"]);
});

test.each(["csv", "json"] as const)("any text comes back from %s unchanged", (format) => {
  const part = fc.oneof(
    fc.constantFrom(..."'\"=+-@,;\t\r\n\0 \ufeff", "007", "{U+0041}", "TRUE"),
    fc.uint8Array({ maxLength: 3 }).map((bytes) => decodeUtf8(bytes)),
  );
  const texts = fc.array(part).map((parts) => decodeUtf8(encodeUtf8(parts.join(""))));
  const comesBack = (text: string) => {
    expect(read(writeStringTable([rowOf(text)], format))).toEqual([rowOf(text)]);
  };
  fc.assert(fc.property(texts, comesBack), { seed: 1, numRuns: 1000 });
});

test.each(["=1+1", "+1", "-x", "@a", "007", "1/2", "TRUE", "May 5"])("%s stays text in a spreadsheet", (text) => {
  expect(writeStringTable([rowOf(text)], "csv")).toContain(`k,f,'${text},`);
});

test.each([",", ";", "\t"])("a table saved with %j, a title and other columns is read", (mark) => {
  const table = `Title\r\n"Text"|note|Field| Key\r\n\r\n"'Tis ""so""\r\nb"|x|f|k\r\n|||\r\n`.replaceAll("|", mark);
  expect(readStringTable(Buffer.from(`\ufeff${table}`, "utf16le"))).toEqual([rowOf('\'Tis "so"\nb')]);
});

test.each([
  ["key,field,text\nk,f,caf\xe9", "line 2 is not UTF-8, but probably in a legacy code page"],
  ["key, field, text\nk, f, a", "a space follows each separator"],
  ["key,field,text\nk,f,a, b", "row 2: it has more cells"],
  ['key,field,text\nk,f,"a\nk,f,b', "row 2: a quoted cell does not end"],
  ["key,field,text,checksum (unity-asset-kit/strings 3)\n", "has version 3"],
  ['{"format":"unity-asset-kit/strings","version":3}', "has version 3"],
  [`key,field,text\nk,f,${"a".repeat(32_767)}`, "has cut its text"],
])("bad table %# is refused", (table, message) => {
  expect(failureOf(() => readStringTable(Buffer.from(table, "latin1")))).toContain(message);
});
