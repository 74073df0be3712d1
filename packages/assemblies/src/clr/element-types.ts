// The codes for the kinds of type (ECMA-335, II.23.1.16). Signatures and IL2CPP's type table both use them.

import { type ClrType, namedType, OTHER_TYPE } from "./clr-type";

export const Element = {
  pointer: 0x0f,
  byReference: 0x10,
  valueType: 0x11,
  class: 0x12,
  typeParameter: 0x13,
  matrix: 0x14,
  genericInstance: 0x15,
  object: 0x1c,
  array: 0x1d,
  requiredModifier: 0x1f,
  optionalModifier: 0x20,
} as const;

/** The names of the element types from code 2 on. */
const BUILT_IN = "Boolean Char SByte Byte Int16 UInt16 Int32 UInt32 Int64 UInt64 Single Double String".split(" ");

/** The type of a code that needs no further data. */
export function builtInType(element: number): ClrType {
  const name = element === Element.object ? "Object" : BUILT_IN[element - 2];
  return name ? namedType({ asm: "mscorlib", ns: "System", class: name }) : OTHER_TYPE;
}
