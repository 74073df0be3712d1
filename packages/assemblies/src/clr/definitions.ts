// Classes and fields as the tree generator sees them, whether they come from a DLL or from IL2CPP's files.

import type { ManagedType } from "@unity-asset-kit/core";
import type { ClrType, NamedType } from "./clr-type";

const TypeAttribute = { abstract: 0x80, serializable: 0x2000 } as const;
const FieldAttribute = {
  access: 7,
  public: 6,
  static: 0x10,
  initOnly: 0x20,
  literal: 0x40,
  notSerialized: 0x80,
} as const;

export interface FieldDefinition {
  name: string;
  isPublic: boolean;
  /** Whether the field is `readonly` or `[NonSerialized]`, and so is never stored. */
  isExcluded: boolean;
  /** The full names of its attributes. */
  attributes: readonly string[];
  type(): ClrType;
}

/** A class or struct with its type arguments filled in. */
export interface TypeDefinition {
  type: NamedType;
  /** This is also true of interfaces. */
  isAbstract: boolean;
  isSerializable: boolean;
  /** True for a stand-in whose fields are not known. */
  isPartial?: boolean;
  base: NamedType | undefined;
  /** Its own instance fields, in the order of their declaration. */
  fields(): FieldDefinition[];
}

/** The types that one assembly defines or forwards. */
export interface Assembly {
  define(type: NamedType): TypeDefinition | undefined;
  /** The assembly to which a type has moved. */
  forwardOf(type: NamedType): string | undefined;
  /** The nested class with this simple name, if there is just one. */
  findNested(name: string): ManagedType | undefined;
}

/** What a type's flags (ECMA-335, II.23.1.15) say. */
export function typeTraits(flags: number): Pick<TypeDefinition, "isAbstract" | "isSerializable"> {
  return {
    isAbstract: (flags & TypeAttribute.abstract) !== 0,
    isSerializable: (flags & TypeAttribute.serializable) !== 0,
  };
}

/** What a field's flags (ECMA-335, II.23.1.5) say. Gives `undefined` for a static field or a constant. */
export function instanceFieldTraits(flags: number): Pick<FieldDefinition, "isPublic" | "isExcluded"> | undefined {
  if (flags & (FieldAttribute.static | FieldAttribute.literal)) return undefined;
  return {
    isPublic: (flags & FieldAttribute.access) === FieldAttribute.public,
    isExcluded: (flags & (FieldAttribute.initOnly | FieldAttribute.notSerialized)) !== 0,
  };
}
