import type { UnityObject } from "@unity-asset-kit/core";

/**
 * One object that {@link applyEdits} or {@link addGlyphs} changed, added or removed.
 *
 * @example
 * const { changes } = await applyEdits(env, "mod");
 * for (const { action, object, sources } of changes) console.log(action, object.key, sources.join(", "));
 */
export interface EditChange {
  /** What happened to the object. */
  action: "changed" | "added" | "removed";
  /** The object, in its new state. It may have changed only because it depends on an edited one, as sprites do. */
  object: UnityObject;
  /** The edit files that caused the change, as messages name them. The list is empty for {@link addGlyphs}. */
  sources: string[];
}
