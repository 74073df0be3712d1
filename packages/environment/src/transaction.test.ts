import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { load, run, sample, savedBy, stateOf, step } from "../../../tests/samples/random-edits";
import { tempFolder } from "../../../tests/samples/temp-folder";

test("failed transactions leave what an environment has that never saw their edits", async () => {
  const property = fc.asyncProperty(fc.array(step, { minLength: 4, maxLength: 12 }), async (steps) => {
    const [tried, spared] = [await load(), await load()];
    run(tried, steps, false);
    run(spared, steps, true);
    expect(stateOf(tried)).toEqual(stateOf(spared));
    expect(await savedBy(tried)).toEqual(await savedBy(spared));
  });
  await fc.assert(property, { numRuns: 60, seed: 13 });
});

test("a rejection undoes edits from both sides of an await, and the same objects are back", async () => {
  const env = await load();
  const before = env.objects;
  const [text] = env.ofType("TextAsset");
  let added = text;
  const failure = env.transaction(async () => {
    added = text.file.addObject("TextAsset");
    await new Promise((resume) => setTimeout(resume));
    for (const object of env.objects) object.remove();
    throw new RangeError("mine");
  });
  await expect(failure).rejects.toThrow(RangeError);
  expect(env.objects.length === before.length && env.objects.every((object, i) => object === before[i])).toBe(true);
  expect(text.read().m_Name).toBe("hello");
  expect(() => added.read()).toThrow("the object was removed");
  expect(await savedBy(env)).toEqual({});
});

test("gives the action's result, at once if the action is not async", async () => {
  const env = await load();
  expect(env.transaction(() => 1)).toBe(1);
  expect(await env.transaction(async () => 2)).toBe(2);
});

test("transactions that overlap are both undone, and both say so", async () => {
  const env = await load();
  const [first, second] = env.ofType("TextAsset");
  const rename = (text: typeof first, wait: number) =>
    env.transaction(async () => {
      text.write({ ...text.read(), m_Name: "early" });
      await new Promise((resume) => setTimeout(resume, wait));
      text.write({ ...text.read(), m_Name: "late" });
    });
  const results = await Promise.allSettled([rename(first, 0), rename(second, 20)]);
  for (const { reason } of results) expect(reason.message).toContain("two transactions overlapped");
  expect(await savedBy(env)).toEqual({});
});

test("the next save takes back an edit that was saved and then undone", async () => {
  const folder = tempFolder({ "a.assets": sample("no-trees.assets").data });
  const env = await load(folder);
  const failure = env.transaction(async () => {
    env.ofType("TextAsset")[0].remove();
    await env.save({ inPlace: true, backup: false });
    throw new Error("mine");
  });
  await expect(failure).rejects.toThrow("mine");
  await env.save({ inPlace: true, backup: false });
  expect(readFileSync(join(folder, "a.assets"))).toEqual(sample("no-trees.assets").data);
});
