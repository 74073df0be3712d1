import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { samplePath } from "../cli/run-cli";
import { tempFolder } from "../samples/temp-folder";
import { codeOf, linkPackage, PAGES } from "./pages";
import { typeFaults } from "./type-faults";

// Were a name of the prelude `any`, or the compiler too lax, every block would pass.
const MISTAKES = [
  'import { noSuchName } from "unity-asset-kit/decode";',
  'await Environment.load("a", { noSuchOption: true });',
  "await env.save({ outDir: 1 });",
  "env.noSuchMethod();",
  "file.noSuchMethod();",
  "object.noSuchMethod();",
  "texture.read().m_NoSuchField;",
];

test("every block of code fits the public types", () => {
  const blocks = PAGES.flatMap(({ path, blocks }) =>
    blocks
      .filter(({ language }) => /^(js|ts|javascript|typescript)$/.test(language))
      .map((block) => ({ path, ...block })),
  );
  const faults = typeFaults([...blocks.map(({ code }) => code), ...MISTAKES]);
  expect(blocks.length).toBeGreaterThan(20);
  expect(
    blocks.flatMap(({ path, line }, i) => faults[i].map((fault) => `${path}:${line + fault.line}: ${fault.message}`)),
  ).toEqual([]);
  expect(MISTAKES.filter((_, i) => faults[blocks.length + i].length === 0)).toEqual([]);
});

test("the README's program runs", () => {
  const folder = tempFolder({
    "main.mjs": codeOf("README.md", "js")[0],
    "hello.bundle": readFileSync(samplePath("hello.bundle")),
  });
  linkPackage(folder);
  expect(execFileSync(process.execPath, ["main.mjs"], { cwd: folder, encoding: "utf8" })).toContain("Texture2D logo");
  expect(readFileSync(join(folder, "logo.png"), "latin1")).toMatch(/^\x89PNG/);
  expect(readFileSync(join(folder, "patched/hello.bundle"), "latin1")).toMatch(/^UnityFS/);
});

test("the program of the library's guide prints what the guide shows", () => {
  const page = "docs/guide/use-the-library.md";
  const folder = tempFolder({
    "main.mjs": codeOf(page, "js").join("\n"),
    "hello.bundle": readFileSync(samplePath("hello.bundle")),
    "shared.bundle": readFileSync(samplePath("shared.bundle")),
  });
  linkPackage(folder);
  const { stdout, stderr } = spawnSync(process.execPath, ["main.mjs"], { cwd: folder, encoding: "utf8" });
  expect({ stdout, stderr }).toEqual({ stdout: codeOf(page, "text").join(""), stderr: "" });
});

test("without its file, the README's program fails with a message that fits on a screen", () => {
  const folder = tempFolder({ "main.mjs": codeOf("README.md", "js")[0] });
  linkPackage(folder);
  const { stderr } = spawnSync(process.execPath, ["main.mjs"], { cwd: folder, encoding: "utf8" });
  expect(stderr).toContain("UnityError: hello.bundle: ");
  expect(stderr.length).toBeLessThan(3000);
});
