import { join, resolve } from "node:path";
import { makeOnce } from "../tests/samples/make-once";

export const CACHE: string = resolve(process.env.UNITY_BENCH_CACHE ?? ".cache/bench");

/** A job or a peer that cannot run here, which is reported and is no failure. */
export class Unavailable extends Error {}

/** A file or folder of the cache, made if it is missing. */
export function cached(name: string, make: (path: string) => unknown): Promise<string> {
  return makeOnce(join(CACHE, "data", name), make);
}
