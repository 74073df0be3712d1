import { Environment } from "@unity-asset-kit/environment";
import { listStrings } from "@unity-asset-kit/patch";
import { expect, test } from "vitest";
import { markupFault } from "../../packages/patch/src/formats/lost-markup";
import { corpusPath, describeCorpus } from "./corpus";

describeCorpus("Unity Localization", () => {
  test.each([
    ["localization-bin", 89, { entryKey: "Label_RequestAdminAccess", text: "Administrator access requested" }],
    ["localization-json", 232, { entryKey: "shop", entryLanguage: "ru", text: "ЛАРЕК" }],
  ])("%s has its keys, and its own translations raise no warning", async (set, count, sample) => {
    using env = await Environment.load(corpusPath(`games/${set}`));
    const rows = listStrings(env, { context: true }).filter(({ entryKey }) => entryKey);
    expect(rows).toContainEqual(expect.objectContaining(sample));
    const idOf = ({ objectPath, entryKey }) => `${objectPath.replace(/_\w+$/, "")}/${entryKey}`;
    const english = new Map(rows.filter((row) => row.entryLanguage === "en").map((row) => [idOf(row), row.text]));
    const others = rows.filter((row) => row.entryLanguage !== "en" && english.has(idOf(row)));
    expect(others).toHaveLength(count);
    expect(others.filter((row) => markupFault(row.text, english.get(idOf(row))))).toEqual([]);
  });
});
