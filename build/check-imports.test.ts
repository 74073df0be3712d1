import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";

const ALLOWED = {
  "environment/src/down.ts": 'import { a } from "@unity-asset-kit/binary";',
  "core/src/disk.node.ts": 'import "node:fs";',
  "core/src/disk.test.ts": 'import "node:fs";',
  "core/src/comment.ts": '// import "node:fs";',
  "cli/src/main.ts": 'import "node:fs";',
};
const REFUSED = {
  "core/src/up.ts": 'import type { A } from "@unity-asset-kit/binary";',
  "decode/src/sideways.ts": 'export * from "@unity-asset-kit/binary";',
  "binary/src/lazy.ts": 'await import("@unity-asset-kit/environment");',
  "binary/src/deep.ts": 'import "@unity-asset-kit/core/src/hex";',
  "binary/src/relative.ts": 'import "../../core/src/hex";',
  "core/src/builtin.ts": 'import "node:fs";',
  "core/src/bare.node.ts": 'import "fs";',
  "core/src/direct.ts": 'import "./disk.node.js";',
  "core/src/addon.node.ts": 'import "./disk.node";',
};

function check(files) {
  const project = mkdtempSync(join(tmpdir(), "imports-"));
  onTestFinished(() => rmSync(project, { recursive: true }));
  for (const [name, text] of Object.entries(files)) {
    const path = join(project, "packages", name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
  return spawnSync(process.execPath, ["build/check-imports.mjs", project], { encoding: "utf8" });
}

test("names each import that breaks a rule, and no other", () => {
  const { status, stderr } = check({ ...ALLOWED, ...REFUSED });
  expect(stderr.match(/(?<=^packages\/)\S+/gm)?.sort()).toEqual(Object.keys(REFUSED).sort());
  expect(status).toBe(1);
});

test("refuses a circle that closes through a type, another file of a folder and a platform's file", () => {
  const oneWay = {
    "core/package.json": '{ "imports": { "#disk": { "node": "./src/disk.node.ts", "default": "./src/disk.ts" } } }',
    "core/src/top.ts": 'import "./folder/first";',
    "core/src/folder/first.ts": 'import "./second";',
    "core/src/folder/second.ts": 'import "./first";',
    "core/src/folder/third.ts": 'import "#disk";',
  };
  expect(check(oneWay)).toMatchObject({ status: 0, stderr: "" });
  const { status, stderr } = check({ ...oneWay, "core/src/disk.ts": 'import type { Top } from "./top";' });
  expect(stderr.split("\n").map((line) => line.trim())).toEqual([
    "a circle of imports in core:",
    "packages/core/src/disk.ts imports ./top",
    "packages/core/src/top.ts imports ./folder/first",
    "packages/core/src/folder/third.ts imports #disk",
    "",
  ]);
  expect(status).toBe(1);
});
