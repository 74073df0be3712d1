import { deepStrictEqual } from "node:assert";
import type { UnityObject } from "@unity-asset-kit/core";
import { assetFacts, exportObject } from "@unity-asset-kit/decode";
import {
  brokenReferences,
  dependenciesOf,
  Environment,
  type Input,
  type InspectedField,
  inspectObject,
  type LoadOptions,
  referrersOf,
  sceneHierarchy,
} from "@unity-asset-kit/environment";
import { attempt, passRefusal } from "../target";

/** Opens each field, and the first item of each list, as an inspector would. */
function unfold(field: InspectedField): void {
  const { kind, value, text } = field;
  if (text !== undefined) attempt(() => field.parse(text));
  if (kind === "array") attempt(() => field.emptyElement());
  const steps =
    kind === "struct" ? Object.keys(value) : kind === "pair" ? [0, 1] : kind === "array" && value.length ? [0] : [];
  for (const step of steps) attempt(() => unfold(field.child(step)));
}

function inspect(object: UnityObject): void {
  for (const property of ["name", "containerPath", "layoutSource", "script"] as const) attempt(() => object[property]);
  attempt(() => object.raw());
  attempt(() => assetFacts(object));
  attempt(() => unfold(inspectObject(object)));
  attempt(() => object.readDeferringBulk?.());
  for (const { pointer } of attempt(() => object.references()) ?? []) attempt(() => object.resolve(pointer));
}

function rewrite(object: UnityObject): void {
  const value = object.read();
  object.write(value);
  deepStrictEqual(object.read(), value);
}

/** Loads, looks at everything, edits and saves. */
export async function useEnvironment(input: Input | Input[], options?: LoadOptions): Promise<void> {
  using env = await Environment.load(input, options);
  const { objects } = env;
  for (const object of objects) inspect(object);
  for (const object of objects.slice(0, 2)) await exportObject(object, { as: "json" }).catch(passRefusal);
  for (const [path] of attempt(() => [...env.container]) ?? []) attempt(() => env.container.getAll(path));
  attempt(() => env.find({ name: "*o*" }));
  attempt(() => dependenciesOf(objects));
  attempt(() => brokenReferences(objects));
  attempt(() => referrersOf(env, objects.slice(0, 3)));
  for (const file of env.files) attempt(() => sceneHierarchy(file));
  for (const object of objects) attempt(() => rewrite(object));
  attempt(() => objects.at(-1)?.remove());
  for (const file of env.files) {
    attempt(() => file.addObject("TextAsset", { m_Name: "added" }));
    attempt(() => file.addObject("TextAsset", {}, { containerPath: "assets/added.txt" }));
  }
  await env.saveToMemory();
}
