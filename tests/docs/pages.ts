import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const PROJECT = fileURLToPath(new URL("../..", import.meta.url));

const FENCE = /^```(\w*)\n([\s\S]*?)^```$/gm;

export function readPage(path: string) {
  const text = readFileSync(join(PROJECT, path), "utf8").replaceAll("\r\n", "\n");
  const blocks = [...text.matchAll(FENCE)].map((match) => ({
    language: match[1],
    code: match[2],
    /** Of the code's first line, counted from 1. */
    line: text.slice(0, match.index).split("\n").length + 1,
  }));
  return { path, text, blocks, prose: text.replace(FENCE, "") };
}

export const PAGES = [
  "README.md",
  "CONTRIBUTING.md",
  "tests/samples/README.md",
  ...readdirSync(join(PROJECT, "docs"), { recursive: true })
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name.replaceAll("\\", "/")}`),
].map(readPage);

/** The code after each `@example` of the source's doc comments. */
export function docExamples() {
  const paths = readdirSync(join(PROJECT, "packages")).flatMap((owner) =>
    readdirSync(join(PROJECT, "packages", owner, "src"), { recursive: true }).map(
      (name) => `packages/${owner}/src/${name}`,
    ),
  );
  return paths
    .filter((path) => /(?<!\.test|\.generated)\.ts$/.test(path))
    .flatMap((path) => {
      const text = readFileSync(join(PROJECT, path), "utf8").replaceAll("\r\n", "\n");
      return [...text.matchAll(/\* @example\n([\s\S]*?)(?=^ *\*(?:\/| @))/gm)].map((match) => ({
        path,
        code: match[1].replace(/^ *\* ?/gm, ""),
        line: text.slice(0, match.index).split("\n").length + 1,
      }));
    });
}

export const codeOf = (path: string, language: string) =>
  readPage(path).blocks.flatMap((block) => (block.language === language ? [block.code] : []));

/** Lets a program in `folder` import the built package by its name. */
export function linkPackage(folder: string) {
  if (!existsSync(join(PROJECT, "dist/node"))) throw new Error("build the package first: npm run build:js");
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(PROJECT, join(folder, "node_modules/unity-asset-kit"), "junction");
}
