import { UnityError } from "../errors";
import type { UnityObject } from "./unity-object";

const MONO_BEHAVIOUR = 114;

/**
 * The class of a MonoBehaviour with its namespace, such as `TMPro.TextMeshProUGUI`. It is `undefined` for other
 * objects, and where the class cannot be found out: a broken script must not stop a listing.
 */
export function scriptNameOf(object: UnityObject<unknown>): string | undefined {
  if (object.classId !== MONO_BEHAVIOUR) return undefined;
  try {
    const { script } = object;
    return script && (script.ns ? `${script.ns}.${script.class}` : script.class);
  } catch (error) {
    if (error instanceof UnityError && error.code !== "CLOSED") return undefined;
    throw error;
  }
}
