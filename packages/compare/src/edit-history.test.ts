import { toHex } from "@unity-asset-kit/core";
import { appendResource } from "@unity-asset-kit/environment";
import fc from "fast-check";
import { expect, test } from "vitest";
import { buildFile } from "../../../tests/samples/build-file";
import { load, run, sample, savedBy, stateOf, step } from "../../../tests/samples/random-edits";
import { EditHistory } from "./edit-history";

const rename = (object, m_Name) => object.write({ ...object.read(), m_Name });

test("after random edits, undos and redos, it equals an environment that saw only the steps in effect", async () => {
  const move = fc.oneof(
    fc.array(step, { minLength: 1, maxLength: 4 }),
    fc.constantFrom("undo", "undo", "redo", "look"),
  );
  const property = fc.asyncProperty(fc.array(move, { minLength: 8, maxLength: 16 }), async (moves) => {
    const [tried, spared] = [await load(), await load()];
    const history = new EditHistory(tried);
    const states = [stateOf(tried)];
    for (const next of moves) {
      if (next === "look") {
        for (const index of history.steps.keys()) history.differences(index);
        expect(history.readAt(0, () => stateOf(tried))).toEqual(states[0]);
      } else if (typeof next === "string") history[next]();
      else {
        const { position } = history;
        history.record(JSON.stringify(next), () => run(tried, next, false));
        if (history.position > position) states[history.position] = stateOf(tried);
      }
      expect(stateOf(tried)).toEqual(states[history.position]);
    }
    // Edits that follow a redo must go the same way too.
    while (history.undo());
    expect(await savedBy(tried)).toEqual({});
    while (history.redo());
    for (const { label } of history.steps) run(spared, JSON.parse(label), true);
    for (const env of [tried, spared]) env.files[0].addObject("TextAsset");
    expect(stateOf(tried)).toEqual(stateOf(spared));
    expect(await savedBy(tried)).toEqual(await savedBy(spared));
  });
  await fc.assert(property, { numRuns: 30, seed: 21 });
});

test("a step names its objects, and gives their old and new values", async () => {
  const texts = ["a", "b", "c"].map((m_Name) => ({ type: "TextAsset", value: { m_Name, m_Script: "old" } }));
  const env = await load({ name: "texts.assets", data: buildFile(texts) });
  const [a, b, c] = env.objects;
  const history = new EditHistory(env);
  const added = await history.record("Three things", async () => {
    a.write({ m_Name: "a", m_Script: "new" });
    await null;
    b.remove();
    rename(c, "for a while");
    rename(c, "c");
    return a.file.addObject("TextAsset", { m_Name: "d" });
  });
  history.record("Later", () => a.remove());
  expect(history.steps[0].objects.map(({ key }) => key)).toEqual([a, b, c, added].map(({ key }) => key));
  expect(history.steps[0].files).toEqual(["texts.assets"]);
  expect(history.differences(0).map(({ change, name, fields }) => [change, name, fields])).toEqual([
    ["changed", "a", [{ path: "m_Script", old: "old", new: "new" }]],
    ["removed", "b", []],
    ["added", "d", []],
  ]);
  expect(history.readAt(1, () => a.read().m_Script)).toBe("new");
  expect(() => a.read()).toThrow("removed");
});

test("a failed or empty action adds no step and keeps what can be redone", async () => {
  const env = await load(sample("hello.bundle"));
  const [text] = env.ofType("TextAsset");
  const history = new EditHistory(env);
  history.record("Rename", () => rename(text, "new"));
  history.undo();
  history.record("Nothing", () => rename(text, "hello"));
  const fail = () => {
    rename(text, "lost");
    throw new RangeError("mine");
  };
  expect(() => history.record("Fails", fail)).toThrow(RangeError);
  expect([history.redo().label, text.name, history.redo()]).toEqual(["Rename", "new", undefined]);
});

test("undoing a saved step is unsaved, and the next save restores its files, resources included", async () => {
  const value = { m_Resource: { m_Source: "sounds.resource", m_Offset: 0n, m_Size: 32n } };
  const inputs = [
    { name: "sounds.assets", data: buildFile([{ type: "AudioClip", value }]) },
    { name: "sounds.resource", data: new Uint8Array(32).fill(1) },
  ];
  const originals = Object.fromEntries(inputs.map(({ name, data }) => [name, toHex(data)]));
  const env = await load(inputs);
  const [clip] = env.objects;
  const history = new EditHistory(env);
  history.record("Sound", () => {
    const { offset } = appendResource(clip.file, new Uint8Array(16).fill(2), { path: "sounds.resource" });
    clip.write({ ...clip.read(), m_Resource: { ...value.m_Resource, m_Offset: BigInt(offset), m_Size: 16n } });
  });
  expect(history.differences(0)[0].fields).toMatchObject([
    { path: "m_Resource", old: { bytes: 32 }, new: { bytes: 16 } },
  ]);
  expect(history.isSaved).toBe(false);
  const saved = await savedBy(env);
  // The new sound took the place of the old one, so the resource alone would be wrong for the original clip.
  expect(saved["sounds.resource"]).toMatch(/^0202/);
  history.markSaved();
  expect(history.isSaved).toBe(true);
  history.undo();
  expect([history.isSaved, await savedBy(env)]).toEqual([false, originals]);
  history.redo();
  expect([history.isSaved, await savedBy(env)]).toEqual([true, saved]);
  history.undo();
  history.record("Another", () => rename(clip, "other"));
  expect(history.isSaved).toBe(false);
});

test("an edit outside the history makes it refuse, and changes nothing more", async () => {
  const env = await load(sample("hello.bundle"));
  const [text] = env.ofType("TextAsset");
  for (const outside of [() => rename(text, "outside"), () => env.transaction(() => rename(text, "outside"))]) {
    const history = new EditHistory(env);
    history.record("Rename", () => rename(text, "inside"));
    outside();
    for (const use of [() => history.undo(), () => history.differences(0), () => history.record("More", () => {})]) {
      expect(use).toThrow("edited outside this history");
    }
    expect(text.name).toBe("outside");
  }
});

test("it cannot be used inside a transaction, and readAt cannot edit or wait", async () => {
  const env = await load(sample("hello.bundle"));
  const [text] = env.ofType("TextAsset");
  const history = new EditHistory(env);
  history.record("Rename", () => rename(text, "new"));
  expect(() => env.transaction(() => history.undo())).toThrow("while a transaction");
  expect(() => history.readAt(0, () => rename(text, "x"))).toThrow("nothing can be edited");
  expect(() => history.readAt(0, async () => {})).toThrow("async");
  expect(() => history.readAt(2, () => {})).toThrow("no position 2");
  expect([text.name, history.undo().label, text.name]).toEqual(["new", "Rename", "hello"]);
});
