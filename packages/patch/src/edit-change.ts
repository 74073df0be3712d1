import type { UnityObject } from "@unity-asset-kit/core";

/**
 * An object that edits changed, and the edit files that did it.
 *
 * @example
 * for (const { action, object, sources } of changes) console.log(action, object.key, sources.join(", "));
 */
export interface EditChange {
  action: "changed" | "added" | "removed";
  object: UnityObject;
  sources: string[];
}
