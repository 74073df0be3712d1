import { type Environment, gameObjectOf, type Query, UnityError, type UnityObject } from "unity-asset-kit";
import type { Terms } from "../../shared/search-terms";
import { unlessBroken } from "../row";
import type { Entry } from "./row-table";

type Test = (entry: Entry) => boolean;

/** The entries of these types, or of any if none is given, that meet every term which needs no reading of fields. */
export function filterEntries(
  env: Environment,
  entries: readonly Entry[],
  terms: Terms,
  types: readonly string[],
): readonly Entry[] {
  const tests: Test[] = [];
  const wantedTypes = new Set(types);
  if (types.length > 0) tests.push(({ row }) => wantedTypes.has(row.type));
  const query = queryOf(terms);
  if (Object.keys(query).length > 0) {
    const found = new Set(env.find(query));
    tests.push(({ object }) => found.has(object));
  }
  const files = terms.file.map((file) => file.toLowerCase());
  if (files.length > 0) tests.push(({ object }) => files.some((file) => object.file.path.toLowerCase().includes(file)));
  for (const state of terms.is) {
    if (state.toLowerCase() !== "changed") refuse(`is:${state} is not known. Write is:changed.`);
    tests.push(({ row }) => row.change !== undefined);
  }
  for (const word of terms.words) tests.push(/[*?]/.test(word) ? globTest(env, word) : wordTest(env, word));
  return tests.length === 0 ? entries : entries.filter((entry) => tests.every((test) => test(entry)));
}

/** The library answers these terms, so that they find what the command's flags find. */
function queryOf(terms: Terms): Query {
  const query: Query = {};
  for (const prefix of ["name", "path", "script", "address", "label"] as const) {
    if (terms[prefix].length > 0) query[prefix] = terms[prefix];
  }
  const listed = (values: string[]): string[] => values.flatMap((value) => value.split(",")).filter(Boolean);
  if (terms.type.length > 0) query.type = listed(terms.type);
  if (terms.id.length > 0) {
    query.pathId = listed(terms.id).map((id) =>
      /^-?\d+$/.test(id) ? BigInt(id) : refuse(`${id} is not a path ID. Write a whole number, such as id:42.`),
    );
  }
  return query;
}

function wordTest(env: Environment, word: string): Test {
  const addressed = new Set(withAddressOrLabel(env, word));
  const part = folded(word);
  return (entry) => {
    const { name, type, script = "", containerPath = "", pathId } = entry.row;
    entry.text ??= folded(`${name}\n${type}\n${script}\n${containerPath}`);
    return entry.text.includes(part) || pathId === word || addressed.has(entry.object);
  };
}

function globTest(env: Environment, glob: string): Test {
  const named = new Set(env.find({ name: glob }));
  const others = [{ type: glob }, { path: glob }, { script: glob }].flatMap((query) => env.find(query));
  const found = new Set([...named, ...others, ...withAddressOrLabel(env, glob)]);
  // A component is listed under its GameObject's name, so it is found by that name too.
  const hasOwners = [...named].some(({ type }) => type === "GameObject");
  const isOwned = (object: UnityObject): boolean => named.has(gameObjectOf(object) ?? object);
  return ({ object }) => found.has(object) || (hasOwners && !object.name && isOwned(object));
}

/** A catalog that cannot be read must not stop a search for names. `address:` shows its error. */
function withAddressOrLabel(env: Environment, glob: string): UnityObject[] {
  return [{ address: glob }, { label: glob }].flatMap(
    (query) => unlessBroken(() => (env.addresses.find(query).length > 0 ? env.find(query) : [])) ?? [],
  );
}

function folded(text: string): string {
  return text.normalize().toLowerCase();
}

function refuse(message: string): never {
  throw new UnityError("INVALID_ARGUMENT", message);
}
