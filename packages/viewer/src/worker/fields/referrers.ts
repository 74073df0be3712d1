import { type Environment, referrersOf, type UnityObject } from "unity-asset-kit";
import { type Row, rowOf } from "../row";

export interface Referrers {
  total: number;
  first: { from: Row; field: string }[];
}

/** A script or a material can have tens of thousands. */
const MOST_SHOWN = 500;
const SEARCHED_UNASKED = { objects: 20_000, bytes: 256 * 2 ** 20 };

const searched = new WeakSet<Environment>();

/** The first search reads every object and holds up the previews, so in a large game it waits to be asked for. */
export function findReferrers(env: Environment, object: UnityObject, insists: boolean): Referrers | undefined {
  if (!insists && !searched.has(env) && isLarge(env.objects)) return undefined;
  const links = referrersOf(env, object);
  searched.add(env);
  return {
    total: links.length,
    first: links.slice(0, MOST_SHOWN).map(({ from, field }) => ({ from: rowOf(from), field })),
  };
}

function isLarge(objects: readonly UnityObject[]): boolean {
  if (objects.length > SEARCHED_UNASKED.objects) return true;
  return objects.reduce((sum, { byteSize }) => sum + byteSize, 0) > SEARCHED_UNASKED.bytes;
}
