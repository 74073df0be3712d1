import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { PROJECT, readPage } from "./pages";

test("the page of errors has a cause and a remedy for every code, and no other code", () => {
  const source = readFileSync(join(PROJECT, "packages/core/src/errors.ts"), "utf8");
  const codes = source.match(/type UnityErrorCode =([^;]*);/)[1].match(/(?<=")[A-Z_]+(?=")/g);
  const rows = readPage("docs/reference/errors.md").prose.matchAll(/^\| `([A-Z_]+)` \| [^|]+ \| [^|]+ \|$/gm);
  expect(new Set([...rows].map(([, code]) => code))).toEqual(new Set(codes));
});
