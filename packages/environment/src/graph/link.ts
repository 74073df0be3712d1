import type { UnityObject } from "@unity-asset-kit/core";

/**
 * Where a reference leads. The three that start with `missing-` are broken. Later releases may add more.
 *
 * - `found`: to an object.
 * - `asset`: to a file of the project, but to no object that is stored in it: a script, a picture, a whole prefab.
 * - `builtin`: to something that comes with Unity.
 * - `missing-script`: a MonoBehaviour's script is not set, or not to be found.
 * - `missing-file`: no file has that name or GUID.
 * - `missing-object`: the file is there, and has no such object.
 *
 * @example
 * const lost = brokenReferences(env.objects).filter(({ status }) => status === "missing-script");
 */
export type LinkStatus = "found" | "asset" | "builtin" | "missing-script" | "missing-file" | "missing-object";

/**
 * A reference, followed.
 *
 * @example
 * for (const { field, to, file } of dependenciesOf(material)) console.log(field, to?.name ?? file);
 */
export interface Link {
  readonly from: UnityObject;
  /** The field of `from` that holds the pointer. */
  readonly field: string;
  readonly status: LinkStatus;
  /** Only if it is `found`. */
  readonly to: UnityObject | undefined;
  /** The path of the file that it leads to, in a project its asset path. If it is absent, its name or GUID. */
  readonly file: string;
  /** The id that it asks for in that file. */
  readonly pathId: bigint;
}

/** Links that follow one another in an object, and lead to the same file with the same status. */
export interface LinkRun extends Pick<Link, "from" | "file" | "status"> {
  count: number;
}

export function isBroken({ status }: Pick<Link, "status">): boolean {
  return status !== "found" && status.startsWith("missing-");
}
