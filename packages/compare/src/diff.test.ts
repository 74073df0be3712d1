import { Environment } from "@unity-asset-kit/environment";
import { expect, test } from "vitest";
import { buildFile } from "../../../tests/samples/build-file";
import { diffAsync } from "./diff";

const load = (texts: Record<string, string>) =>
  Environment.load(
    buildFile(Object.entries(texts).map(([m_Name, m_Script]) => ({ type: "TextAsset", value: { m_Name, m_Script } }))),
  );
const [before, after] = [await load({ same: "1", edited: "old" }), await load({ same: "1", edited: "new", more: "" })];

test("diffAsync finds the differences, and tells how far it is", async () => {
  const heard = [];
  const differences = await diffAsync(before, after, { onProgress: (progress) => heard.push(progress) });
  expect(differences.map(({ change, name, fields }) => [change, name, fields])).toEqual([
    ["changed", "edited", [{ path: "m_Script", old: "old", new: "new" }]],
    ["added", "more", []],
  ]);
  expect(heard[0]).toMatchObject({ done: 0, total: 3 });
});

test("diffAsync lets another task stop it", async () => {
  const stopper = new AbortController();
  setTimeout(() => stopper.abort(new Error("enough")));
  await expect(diffAsync(before, after, { signal: stopper.signal })).rejects.toThrow("enough");
});
