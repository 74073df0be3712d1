import { encodeUtf8 } from "@unity-asset-kit/core";
import { checkDump } from "@unity-asset-kit/decode";
import { manifestHeader, parseManifest } from "@unity-asset-kit/export";
import { expect, test } from "vitest";
import { failureOf } from "../../../../tests/samples/failure";
import { readStringTable, readTextEdits } from ".";
import { parseUabeText } from "./read-uabe-text";

const odd = { toString: 0 };
const json = (value: unknown) => encodeUtf8(JSON.stringify(value));
const entry = { key: "a", type: "Texture2D", status: "written", files: [], options: { mip: odd } };

test.each([
  ["a dump's version", () => checkDump({ format: "unity-asset-kit/object", version: odd })],
  ["a table's version", () => readStringTable(json({ format: "unity-asset-kit/strings", version: odd }))],
  ["a manifest's version", () => parseManifest(JSON.stringify({ format: "unity-asset-kit/export", version: odd }))],
  ["a manifest's option", () => parseManifest(`${manifestHeader(1)}${JSON.stringify(entry)}\n`)],
  ["a discriminator", () => readTextEdits(json([{ CurrentEnglish: "a", NewEnglish: "b", Discriminator: odd }]))],
])("an object that cannot become text is refused as %s", (_, read) => {
  expect(failureOf(read)).toMatch(/version none|no plain value|Discriminator/);
});

test("a million CRs are a million lines", () => {
  const gap = "\r".repeat(1e6);
  expect(readStringTable(encodeUtf8(`key,field,text${gap}a,b,c`))).toEqual([{ key: "a", field: "b", text: "c" }]);
  expect(failureOf(() => parseUabeText(`${gap}?`, true))).toContain("line 1000001");
});
