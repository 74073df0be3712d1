import { readFileSync } from "node:fs";
import { join } from "node:path";
import { encodeUtf8, toHex, UnityError } from "@unity-asset-kit/core";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { archivePath, buildBundle } from "../../../tests/samples/build-bundle";
import { buildProject } from "../../../tests/samples/build-project";
import { samplePath } from "../../../tests/samples/sample-files";
import { tempFolder } from "../../../tests/samples/temp-folder";
import { Environment } from "./environment";
import { referrersOf } from "./graph";
import { appendResource } from "./objects/append-resource";

const sample = (name: string) => ({ name, data: readFileSync(samplePath(name)) });
const project = Object.entries(buildProject("project/")).map(([name, data]) => ({
  name,
  data: typeof data === "string" ? encodeUtf8(data) : data,
}));
const clips = [0n, 48n].map((m_Offset) => ({
  type: "AudioClip",
  value: { m_Resource: { m_Source: archivePath("sounds", ".resS"), m_Offset, m_Size: 48n } },
}));
const sounds = {
  name: "sounds.bundle",
  data: buildBundle(clips, { name: "sounds", resource: new Uint8Array(96).fill(7) }),
};
const INPUTS = [
  sounds,
  ...["hello.bundle", "shared.bundle", "latin-font.bundle", "no-trees.assets"].map(sample),
  ...project,
];

async function load(inputs: Parameters<typeof Environment.load>[0] = INPUTS) {
  const env = await Environment.load(inputs);
  onTestFinished(() => env.close());
  return env;
}

const pick = <Item>(items: readonly Item[], n: number) => items[n % items.length];

const EDITS = {
  rename: (env, a, b) => pick(env.objects, a).write({ ...pick(env.objects, a).read(), m_Name: `name ${b}` }),
  remove: (env, a) => pick(env.objects, a).remove(),
  add: (env, a, b) => pick(env.files, a).addObject(pick(["TextAsset", "Shader", "Mesh"], b), { m_Name: `new ${b}` }),
  addAtPath: (env, a, b) => pick(env.files, a).addObject("TextAsset", {}, { containerPath: `assets/${b}.txt` }),
  addWithId: (env, a, b) => pick(env.files, a).addObject("TextAsset", {}, { pathId: 1 + (b % 8) }),
  point: (env, a, b) => pick(env.files, a).pointerTo(pick(env.objects, b)),
  append: (env, a, b) => appendResource(pick(env.files, a), Uint8Array.of(b)),
  replaceSound: (env, a, b) => {
    const clip = pick(env.ofType("AudioClip"), a);
    if (!clip) return;
    const value = clip.read();
    const { path, offset, size } = appendResource(clip.file, new Uint8Array(1 + b).fill(b), {
      path: value.m_Resource.m_Source,
    });
    clip.write({ ...value, m_Resource: { m_Source: path, m_Offset: BigInt(offset), m_Size: BigInt(size) } });
  },
  // Reading fills the caches that an undo must drop.
  look: (env) => stateOf(env),
};

type Step = { edit: keyof typeof EDITS; a: number; b: number } | { steps: Step[]; fails: boolean };

const { step } = fc.letrec<{ step: Step }>((self) => ({
  step: fc.oneof(
    { maxDepth: 3 },
    { weight: 3, arbitrary: fc.record({ edit: fc.constantFrom(...Object.keys(EDITS)), a: fc.nat(99), b: fc.nat(99) }) },
    { weight: 1, arbitrary: fc.record({ steps: fc.array(self("step"), { maxLength: 8 }), fails: fc.boolean() }) },
  ),
}));

/** With `skipsFailures`, no transaction is used: the steps of those that fail are never taken. */
function run(env: Environment, steps: Step[], skipsFailures: boolean): void {
  for (const next of steps) {
    try {
      if ("edit" in next) EDITS[next.edit](env, next.a, next.b);
      else if (skipsFailures) run(env, next.fails ? [] : next.steps, true);
      else {
        env.transaction(() => {
          run(env, next.steps, false);
          if (next.fails) throw new UnityError("IO", "on purpose");
        });
      }
    } catch (error) {
      if (!(error instanceof UnityError)) throw error;
    }
  }
}

function stateOf(env: Environment) {
  return {
    objects: env.objects.map((object) => [
      object.key,
      object.name,
      object.containerPath,
      toHex(object.raw()),
      env.object(object.pathId, object.file) === object,
      referrersOf(env, object)
        .map(({ from }) => from.key)
        .sort(),
    ]),
    container: [...env.container].map(([path, { key }]) => `${path} ${key}`),
    externals: env.files.map(({ externals }) => externals),
    members: env.inputs.map(({ members }) => members.map(({ name, size }) => `${name} ${size}`)),
  };
}

const savedBy = async (env: Environment) =>
  Object.fromEntries((await env.saveToMemory()).files.map(({ name, data }) => [name, toHex(data)]));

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
