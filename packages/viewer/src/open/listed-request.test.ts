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
  expect(() => parseListing('{ "files": [], }')).toThrow(/files\.json is not valid JSON/);
  expect(parseListing("<!doctype html>")).toEqual({});
});
