// Compares the strings that are guessed without a game's code with those that its layouts give.
// docs/reference/translation.md states these counts as percentages, so change both together.
import { join } from "node:path";
import { Environment } from "@unity-asset-kit/environment";
import { applyStrings, listStrings, type StringRow } from "@unity-asset-kit/patch";
import { expect, onTestFinished, test } from "vitest";
import { productionBuild } from "./builds";
import { loadBuild } from "./load-build";

/** The rows whose text is not among `others` of the same object. Each of those matches only once. */
function unmatched(rows: StringRow[], others: StringRow[]): StringRow[] {
  const counts = new Map<string, number>();
  for (const { key, text } of others) counts.set(`${key} ${text}`, (counts.get(`${key} ${text}`) ?? 0) + 1);
  return rows.filter(({ key, text }) => {
    const left = counts.get(`${key} ${text}`) ?? 0;
    counts.set(`${key} ${text}`, left - 1);
    return left <= 0;
  });
}

const isGuess = ({ field }: StringRow) => field.startsWith("$guess");

test.each([
  ["explorer", { guesses: 5358, noStrings: 0, notListed: 106, listed: 5533, missed: 281 }],
  ["renderer", { guesses: 2706, noStrings: 0, notListed: 141, listed: 2834, missed: 269 }],
] as const)("the guesses in the %s are as good as the manual says, and can be put back", async (name, expected) => {
  const known = await loadBuild(`${name}/unity.data`);
  const blind = await Environment.load(join(await productionBuild(name), "unity.data"), { il2cpp: false });
  onTestFinished(() => blind.close());
  const isCompared = ({ key }: StringRow) => blind.byKey(key).read().$unparsed && !known.byKey(key).read().$unparsed;
  const type = "MonoBehaviour";
  const guesses = listStrings(blind, { type }).filter(isGuess).filter(isCompared);
  const listed = listStrings(known, { type }).filter(isCompared);
  const every = listStrings(known, { type, all: true }).filter(({ field }) => field !== "m_Name");
  const noStrings = unmatched(guesses, every);
  expect({
    guesses: guesses.length,
    noStrings: noStrings.length,
    notListed: unmatched(guesses, listed).length,
    listed: listed.length,
    missed: unmatched(listed, guesses).length,
  }).toEqual(expected);

  // The same table must give the same bytes by splicing as by writing the fields through their layout.
  const table = guesses.map((row, index) => ({ ...row, translation: index % 2 ? `${row.text} übersetzt` : "→" }));
  const changed = applyStrings(blind, table);
  expect(applyStrings(known, table)).toHaveLength(changed.length);
  const differing = changed.filter((object) => Buffer.compare(object.raw(), known.byKey(object.key).raw()) !== 0);
  expect(differing.map(({ key }) => key)).toEqual([]);
});
