import { expect, test } from "vitest";
import { listedRequest, parseListing } from "./listed-request";

test("a list may leave out any field", () => {
  expect(listedRequest({ typeTrees: ["a.tpk"] })).toEqual({
    files: [],
    options: {},
    typeTrees: [{ name: "a.tpk", url: "a.tpk" }],
    assemblies: [],
  });
});

test("a newer version and another format are refused", () => {
  expect(listedRequest({ format: "unity-asset-kit/files", version: 1 }).files).toEqual([]);
  expect(() => listedRequest({ version: 2 })).toThrow(/version 2; this page reads .* version 1/);
  expect(() => listedRequest({ format: "other" })).toThrow(/files\.json is other/);
});

test("a typing mistake is an error, and a host's start page is an empty list", () => {
  expect(() => parseListing(Buffer.from('{ "files": [], }'))).toThrow(/files\.json is not valid JSON/);
  expect(parseListing(Buffer.from("<!doctype html>"))).toEqual({});
});

test("a list may be UTF-16, and one in a legacy code page is refused", () => {
  const text = '{ "typeTrees": ["é"] }';
  expect(parseListing(Buffer.from(`\ufeff${text}`, "utf16le"))).toEqual({ typeTrees: ["é"] });
  expect(() => parseListing(Buffer.from(text, "latin1"))).toThrow("files.json is not UTF-8");
});

test.each([
  [["a.bundle"], "not a JSON object"],
  [{ files: ["a.bundle"] }, '"files" in files.json'],
  [{ typeTrees: "a.tpk" }, '"typeTrees" in files.json'],
])("%j is refused", (listing, message) => {
  expect(() => listedRequest(listing as never)).toThrow(message);
});
