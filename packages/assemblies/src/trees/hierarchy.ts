import { UnityError, type UnityVersion } from "@unity-asset-kit/core";
import type { AssemblySet } from "../assembly-set";
import { isFrameworkType, type NamedType } from "../clr/clr-type";
import type { FieldDefinition, TypeDefinition } from "../clr/definitions";
import { standIn } from "./stand-ins";

const MAX_BASES = 256;

/** The search through a script's base classes ends at these classes. */
const OBJECT_ROOTS = new Set(
  ["Object", "Component", "Behaviour", "MonoBehaviour", "ScriptableObject"].map((name) => `UnityEngine.${name}`),
);

/** The base of every delegate, and the common delegates for when the framework's assemblies are not there. */
const SYSTEM_DELEGATE =
  /^System\.(MulticastDelegate|Delegate|Action|Func|Predicate|Comparison|Converter|EventHandler|AsyncCallback)(`\d+)?$/;

export interface Lineage {
  /** The type itself, followed by its base classes. Framework classes and `OBJECT_ROOTS` are left out. */
  definitions: TypeDefinition[];
  /** Whether the type derives from `UnityEngine.Object`. */
  isObject: boolean;
  isEnum: boolean;
  isStruct: boolean;
}

/** Throws if the type or one of its base classes cannot be found. */
export function lineageOf(type: NamedType, assemblies: AssemblySet, version: UnityVersion): Lineage {
  const definitions: TypeDefinition[] = [];
  let next: NamedType | undefined = type;
  while (next && !OBJECT_ROOTS.has(next.fullName)) {
    // Of the framework's types Unity stores only enums, so its assemblies are opened for nothing else.
    const isFramework = isFrameworkType(next);
    if (isFramework && !next.isValueType) break;
    if (definitions.length === MAX_BASES)
      throw new UnityError("CORRUPT", `${type.asm}.dll: ${type.fullName} derives from itself`);
    const found = assemblies.find(next);
    const definition: TypeDefinition | undefined = typeof found === "object" ? found : standIn(next, version);
    if (isFramework && definition?.base?.fullName !== "System.Enum") break;
    if (!definition) throw assemblies.notFound(next);
    definitions.push(definition);
    next = definition.base;
  }
  const root = next?.fullName ?? "";
  return {
    definitions,
    isObject: OBJECT_ROOTS.has(root),
    isEnum: root === "System.Enum",
    isStruct: root === "System.ValueType",
  };
}

export function isDelegate(type: NamedType, assemblies: AssemblySet, version: UnityVersion): boolean {
  if (SYSTEM_DELEGATE.test(type.fullName)) return true;
  const found = assemblies.find(type);
  const definition = typeof found === "object" ? found : standIn(type, version);
  return definition?.base?.fullName === "System.MulticastDelegate";
}

export function hasAttribute(field: FieldDefinition, name: string): boolean {
  return field.attributes.includes(`UnityEngine.${name}`);
}
