// Random edits of every kind on a small mixed environment, and what an undo of them must restore.

import { readFileSync } from "node:fs";
import { encodeUtf8, toHex, UnityError } from "@unity-asset-kit/core";
import { appendResource, Environment, referrersOf } from "@unity-asset-kit/environment";
import fc from "fast-check";
import { onTestFinished } from "vitest";
import { archivePath, buildBundle } from "./build-bundle";
import { buildProject } from "./build-project";
import { samplePath } from "./sample-files";

export const sample = (name: string) => ({ name, data: readFileSync(samplePath(name)) });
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

export async function load(inputs: Parameters<typeof Environment.load>[0] = INPUTS) {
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

export type Step = { edit: keyof typeof EDITS; a: number; b: number } | { steps: Step[]; fails: boolean };

export const { step } = fc.letrec<{ step: Step }>((self) => ({
  step: fc.oneof(
    { maxDepth: 3 },
    { weight: 3, arbitrary: fc.record({ edit: fc.constantFrom(...Object.keys(EDITS)), a: fc.nat(99), b: fc.nat(99) }) },
    { weight: 1, arbitrary: fc.record({ steps: fc.array(self("step"), { maxLength: 8 }), fails: fc.boolean() }) },
  ),
}));

/** With `skipsFailures`, no transaction is used: the steps of those that fail are never taken. */
export function run(env: Environment, steps: Step[], skipsFailures: boolean): void {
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

export function stateOf(env: Environment) {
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

export const savedBy = async (env: Environment) =>
  Object.fromEntries((await env.saveToMemory()).files.map(({ name, data }) => [name, toHex(data)]));
