import { existsSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { PAGES, PROJECT, readPage } from "./pages";

/** As GitHub makes them. */
const anchorsOf = (path: string) =>
  [...readPage(path).prose.matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );

const LINKS = PAGES.flatMap(({ path: from, prose }) =>
  [...prose.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].map(([, target, anchor]) => ({
    from,
    to: target ? posix.join(posix.dirname(from), target) : from,
    anchor,
  })),
);

test("every link leads to a file, and to a heading of it", () => {
  expect(LINKS.length).toBeGreaterThan(100);
  expect(
    LINKS.filter(({ to, anchor }) => !existsSync(join(PROJECT, to)) || (anchor && !anchorsOf(to).includes(anchor))),
  ).toEqual([]);
});

test("every path of the repository that a page names exists", () => {
  const named = PAGES.flatMap(({ prose }) =>
    [...prose.matchAll(/`((?:packages|tests|scripts|examples|entries|bench)\/[a-z0-9./-]+)`/g)].map(([, path]) => path),
  );
  expect(named).not.toEqual([]);
  expect(named.filter((path) => !existsSync(join(PROJECT, path)))).toEqual([]);
});

test("the README or the page for contributors links to every page", () => {
  const linked = LINKS.filter(({ from }) => from === "README.md" || from === "CONTRIBUTING.md").map(({ to }) => to);
  expect(PAGES.map(({ path }) => path).filter((path) => path.startsWith("docs/") && !linked.includes(path))).toEqual(
    [],
  );
});

test("the links of the manual also hold in the installed package", () => {
  const { files } = JSON.parse(readFileSync(join(PROJECT, "package.json"), "utf8"));
  const isPacked = (path: string) => ["README.md", ...files].some((name) => `${path}/`.startsWith(`${name}/`));
  expect(LINKS.filter(({ from, to }) => isPacked(from) && !isPacked(to))).toEqual([]);
});
