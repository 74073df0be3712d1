import { expect, test } from "vitest";
import { failureOf } from "../../../tests/samples/failure";
import {
  isManifestName,
  type ManifestEntry,
  manifestChunks,
  manifestHeader,
  manifestLine,
  manifestName,
  parseManifest,
} from "./manifest";

const entry = (key: string, ...paths: string[]): ManifestEntry => ({
  key,
  type: "TextAsset",
  status: paths.length > 0 ? "written" : "failed",
  files: paths.map((path) => ({ path, kind: "text", size: 0, sha256: "00" })),
});
const manifest = (...entries: ManifestEntry[]) => manifestHeader(1) + entries.map(manifestLine).join("");

test("later entries replace failures and files of the same path, and keep other files", () => {
  const kept = [entry("a", "a.txt"), entry("a", "a.bin"), entry("c", "B.txt")];
  expect(parseManifest(manifest(entry("a"), entry("b", "b.txt"), ...kept))).toEqual(kept);
});

test("a last line that a kill cut off is passed over, and a broken line elsewhere is not", () => {
  const text = manifest(entry("a", "a.txt"), entry("b", "b.txt"));
  expect(parseManifest(text.slice(0, -9))).toEqual([entry("a", "a.txt")]);
  expect(parseManifest(`\ufeff${text.replaceAll("\n", "\r\n")}`)).toHaveLength(2);
  expect(failureOf(() => parseManifest(text.replace('"a"', "a")))).toContain("line 2");
});

test.each(["../a", "/a", "a/../../b", "C:/a", "a\\..\\b", ""])("the path %j is refused", (path) => {
  expect(failureOf(() => parseManifest(manifest(entry("a", path))))).toContain("INVALID_VALUE: line 2");
});

test("a newer version and another format are refused", () => {
  expect(failureOf(() => parseManifest(manifestHeader(3)))).toMatch(/^UNSUPPORTED.*version 3/);
  expect(failureOf(() => parseManifest("null"))).toContain("not a manifest");
});

test("the manifests of shards are known by their names", () => {
  const names = [manifestName(), manifestName({ index: 2, count: 8 }), "unity-asset-manifest.json"];
  expect(names.map(isManifestName)).toEqual([true, true, false]);
});

test("only a manifest with unpacked normal maps has version 2", () => {
  const plain = entry("a", "a.png");
  const unpacked = { ...entry("b", "b.png"), options: { unpackNormals: true } };
  expect(JSON.parse(manifestChunks([plain])[0]).version).toBe(1);
  expect(JSON.parse(manifestChunks([plain, unpacked])[0]).version).toBe(2);
  expect(parseManifest(manifestChunks([plain, unpacked]).join(""))).toEqual([plain, unpacked]);
});
