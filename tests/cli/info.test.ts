import { gzipSync } from "node:zlib";
import { writeBundle, writeWebFile } from "@unity-asset-kit/binary";
import { crc32 } from "@unity-asset-kit/core";
import { expect, test } from "vitest";
import { buildFile } from "../samples/build-file";
import { runCli, scratchFile } from "./run-cli";

const level = buildFile([{ type: "GameObject" }, { type: "TextAsset" }, { type: "TextAsset" }]);
const build = gzipSync(writeWebFile([{ name: "level0", data: level }]));

test("shows nested files and counts by type", () => {
  const { stdout } = runCli("info", scratchFile("web.data", build));
  expect(stdout).toMatch(/web\.data +gzip .*\n {2}web\.data +WebFile.*\n {4}level0 +SerializedFile 22 +2022\.3\.5f1 /);
  expect(stdout).toMatch(/\nTextAsset +2 +16\nGameObject +1 +\d+\n3 objects\n$/);
});

test("--json has the same, and filters narrow the counts", () => {
  const { stdout } = runCli("info", scratchFile("web.data", build), "--json", "--type", "TextAsset");
  const file = { name: "level0", formatVersion: 22, size: level.length, objects: 3, platform: 19 };
  expect(JSON.parse(stdout)).toMatchObject({
    files: [{ kind: "gzip", size: build.length, members: [{ kind: "WebFile", members: [file] }] }],
    objects: 2,
    types: [{ type: "TextAsset", count: 2, size: 16 }],
  });
});

test("--crc gives the CRC-32 of a bundle's data", () => {
  const bundle = scratchFile(
    "a.bundle",
    writeBundle([{ name: "level0", data: level }], { unityVersion: "2022.3.5f1" }),
  );
  expect(JSON.parse(runCli("info", bundle, "--crc", "--json").stdout).files[0].crc).toBe(crc32(level));
  expect(runCli("info", bundle, "--crc").stdout).toContain(` ${crc32(level)}\n`);
});
