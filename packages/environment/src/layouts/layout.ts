import type { ValueContext } from "@unity-asset-kit/binary";
import type { LayoutSource, TypeTreeNode } from "@unity-asset-kit/core";

export const MONO_BEHAVIOUR = 114;

/** One way to read an object, and to write it back. */
export interface Layout {
  readonly tree: TypeTreeNode;
  readonly source: LayoutSource;
  readonly context: ValueContext;
  /** Bytes after the tree's last field go to `$unparsed`. */
  readonly allowRest?: boolean;
  /** A warning to give when the layout is used, because its field names may be wrong although it fits. */
  readonly doubt?: string;
  /**
   * Set if the layout was not checked against the file's release. Its values must then be plausible, and writing with
   * it gives a warning. `strict` allows no odd value at all.
   */
  readonly scrutiny?: "lenient" | "strict";
}

/** Files from before hashes have none, and some tools write zeros. */
export function isHash(hash: string | undefined): hash is string {
  return hash !== undefined && /[^0]/.test(hash);
}
