import { asText, type Derived, type ManagedType, orFault, UnityError, type UnityObject } from "@unity-asset-kit/core";
import type { BinaryObject } from "./binary-object";

const MONO_SCRIPT = 115;

class ScriptClasses extends Map<UnityObject, ManagedType> implements Derived {
  outlives(changed: UnityObject): boolean {
    this.delete(changed);
    return true;
  }
}

/** The class that a MonoScript names. The result is the same object each time, so it can be a cache key. */
export function managedTypeOf(script: BinaryObject | undefined): ManagedType | undefined {
  if (script?.classId !== MONO_SCRIPT) return undefined;
  const { context } = script.file.host;
  const known = context.derived.get(ScriptClasses);
  if (known.has(script)) return known.get(script);
  const value = orFault(() => script.read());
  if (value instanceof UnityError) {
    context.warnings.addOnce(`MonoScript of ${script.file.path}`, value);
    return undefined;
  }
  const { m_ClassName, m_Namespace, m_AssemblyName } = value;
  const asm = asText(m_AssemblyName).replace(/\.dll$/i, "");
  known.set(script, Object.freeze({ class: asText(m_ClassName), ns: asText(m_Namespace), asm }));
  return known.get(script);
}
