import { unlessFaulty } from "../errors";
import type { UnityObject } from "./unity-object";

const MONO_BEHAVIOUR = 114;

/**
 * The class of a MonoBehaviour with its namespace, such as `TMPro.TextMeshProUGUI`. It is `undefined` for other
 * objects, and where the class cannot be found out: a broken script must not stop a listing.
 */
export function scriptNameOf(object: UnityObject<unknown>): string | undefined {
  if (object.classId !== MONO_BEHAVIOUR) return undefined;
  const script = unlessFaulty(() => object.script);
  return script && (script.ns ? `${script.ns}.${script.class}` : script.class);
}
