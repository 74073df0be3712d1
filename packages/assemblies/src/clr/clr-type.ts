import { type ManagedType, UnityError } from "@unity-asset-kit/core";

/** A generic type can refer to ever larger instances of itself. This limit stops such an expansion. */
const LONGEST_KEY = 8192;

/** A reference to a type by name, which needs no assembly to be opened. A nested class is named `Outer/Inner`. */
export interface NamedType extends ManagedType {
  kind: "named";
  fullName: string;
  /** True if a signature says so. It is false for a type that was not read from a signature. */
  isValueType: boolean;
  typeArguments: readonly ClrType[];
  /** Identifies the type together with its assembly and type arguments. */
  key: string;
}

/** `other` is whatever Unity never stores: pointers, arrays of several dimensions, unbound parameters. */
export type ClrType = NamedType | { kind: "array"; element: ClrType; key: string } | { kind: "other"; key: string };

export const OTHER_TYPE: ClrType = { kind: "other", key: "?" };

export function fullNameOf(type: Pick<ManagedType, "ns" | "class">): string {
  return type.ns ? `${type.ns}.${type.class}` : type.class;
}

/** The name without its namespace and outer classes, which is how type trees name a class. */
export function simpleNameOf(type: ManagedType): string {
  return type.class.slice(type.class.lastIndexOf("/") + 1);
}

export function namedType(
  name: ManagedType,
  isValueType: boolean = false,
  typeArguments: readonly ClrType[] = [],
): NamedType {
  const fullName = fullNameOf(name);
  let key = `${name.asm}:${fullName}`;
  for (const argument of typeArguments) key = checkedKey(`${key}<${argument.key}>`);
  return { kind: "named", asm: name.asm, ns: name.ns, class: name.class, fullName, isValueType, typeArguments, key };
}

export function arrayType(element: ClrType): ClrType {
  return { kind: "array", element, key: checkedKey(`${element.key}[]`) };
}

function checkedKey(key: string): string {
  if (key.length <= LONGEST_KEY) return key;
  throw new UnityError("CORRUPT", `the generic type ${key.slice(0, 80)}… expands without end`);
}

/** The element of `T[]` or `List<T>`, the two collections that Unity stores. */
export function elementOf(type: ClrType): ClrType | undefined {
  if (type.kind === "array") return type.element;
  return type.kind === "named" && type.fullName === "System.Collections.Generic.List`1"
    ? type.typeArguments[0]
    : undefined;
}

/** Only `Dictionary<K, V>` itself, not a class derived from it. */
export function isDictionary(type: ClrType): boolean {
  return (
    type.kind === "named" &&
    type.fullName === "System.Collections.Generic.Dictionary`2" &&
    type.typeArguments.length === 2
  );
}

export function isFrameworkType(type: ManagedType): boolean {
  return /^(mscorlib|netstandard|System(\..+)?)$/i.test(type.asm);
}
