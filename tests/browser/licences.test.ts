// What an application's bundler takes from the built package.

import { readdirSync, readFileSync } from "node:fs";
import { type BuildOptions, build } from "esbuild";
import { expect, test } from "vitest";

/** The packages under the GPL or LGPL that have code in a bundle. */
async function copyleftIn(options: BuildOptions): Promise<string[]> {
  const { metafile } = await build({
    ...options,
    bundle: true,
    format: "esm",
    outdir: "unwritten",
    write: false,
    metafile: true,
  });
  const folders = Object.keys(metafile.inputs).flatMap(
    (path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
  );
  const packages = [...new Set(folders)].map((folder) => JSON.parse(readFileSync(`${folder}/package.json`, "utf8")));
  // This package says MIT, but its script has LAME in it.
  const hasLame = (name: string) => name === "wasm-media-encoders";
  return packages.filter(({ name, license }) => /GPL/.test(license) || hasLame(name)).map(({ name }) => name);
}

test("no entry point brings LGPL code into a page", async () => {
  const entryPoints = readdirSync("entries").map((name) => `dist/browser/${name.replace(/\.ts$/, ".js")}`);
  expect(await copyleftIn({ entryPoints, splitting: true })).toEqual([]);
});

test.each(["browser", "viewer"])("no LGPL package is built into dist/%s", (folder) => {
  const notices = readFileSync(`dist/${folder}/licenses.txt`, "utf8");
  expect(notices).toContain("minimp3-wasm");
  expect(notices).not.toMatch(/^\S+ \S+ \(.*GPL.*\)/m);
});

test("the check finds the LGPL parser of the Vorbis decoder's own script", async () => {
  const stdin = { contents: 'export * from "@wasm-audio-decoders/ogg-vorbis";', resolveDir: "." };
  expect(await copyleftIn({ stdin })).toEqual(["codec-parser"]);
});
