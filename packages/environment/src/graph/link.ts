import type { UnityObject } from "@unity-asset-kit/core";

/**
 * Where a {@link Link} leads. The statuses that start with `missing-` are broken. Later releases may add more.
 *
 * - `found`: the target object is in {@link Link.to}.
 * - `asset`: the target is in a project's file but is not stored as an object, like a script, a picture or a whole
 *   prefab. The asset's `.meta` file is enough for this status, and the id is not checked.
 * - `builtin`: the target comes with Unity.
 * - `missing-script`: a MonoBehaviour's script is not set or was not found.
 * - `missing-file`: no file has that name or GUID. Load the file too, or give its folder as {@link LoadOptions.root}.
 * - `missing-object`: the file was found, but has no such object.
 *
 * @example
 * const lost = brokenReferences(env.objects).filter(({ status }) => status === "missing-script");
 */
export type LinkStatus = "found" | "asset" | "builtin" | "missing-script" | "missing-file" | "missing-object";

/**
 * One pointer and where it leads. {@link dependenciesOf}, {@link referrersOf} and {@link brokenReferences} return
 * links.
 *
 * @example
 * for (const { field, to, file } of dependenciesOf(material)) console.log(field, to?.name ?? file);
 */
export interface Link {
  /** The object that holds the pointer. */
  readonly from: UnityObject;
  /** The path of the pointer's field in `from`, such as `m_Materials[2]`. */
  readonly field: string;
  /** Whether the target was found, and if not, why. */
  readonly status: LinkStatus;
  /** The target object. It is `undefined` unless the status is `found`. */
  readonly to: UnityObject | undefined;
  /** The path of the target's file, which in a project is its asset path. For a missing file, its name or GUID. */
  readonly file: string;
  /** The target's path id in that file. YAML calls it `fileID`. */
  readonly pathId: bigint;
}

/** Links that follow one another in an object, and lead to the same file with the same status. */
export interface LinkRun extends Pick<Link, "from" | "file" | "status"> {
  count: number;
}

export function isBroken({ status }: Pick<Link, "status">): boolean {
  return status !== "found" && status.startsWith("missing-");
}
