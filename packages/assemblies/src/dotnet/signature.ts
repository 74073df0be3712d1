// Types as signatures encode them: ECMA-335, II.23.2.

import { type ByteReader, type ManagedType, UnityError } from "@unity-asset-kit/core";
import { arrayType, type ClrType, namedType, OTHER_TYPE } from "../clr/clr-type";
import { builtInType, Element } from "../clr/element-types";
import { readCompressed } from "./metadata";
import { decodeToken, type Token } from "./table-schema";

const MAX_NESTING = 64;

export interface SignatureScope {
  nameOf(token: Token): ManagedType;
  /** What the declaring type's parameters stand for. */
  typeArguments: readonly ClrType[];
}

export function readType(reader: ByteReader, scope: SignatureScope, depth: number = 0): ClrType {
  if (depth > MAX_NESTING)
    throw new UnityError("CORRUPT", `a signature has more than ${MAX_NESTING} levels of nested types`);
  const inner = (): ClrType => readType(reader, scope, depth + 1);
  const name = (): ManagedType => scope.nameOf(decodeToken("TypeDefOrRef", readCompressed(reader)));
  const element = reader.u8();
  switch (element) {
    case Element.valueType:
    case Element.class:
      return namedType(name(), element === Element.valueType);
    case Element.genericInstance: {
      const isValueType = reader.u8() === Element.valueType;
      const generic = name();
      const typeArguments: ClrType[] = [];
      for (let left = readCompressed(reader); left > 0; left--) typeArguments.push(inner());
      return namedType(generic, isValueType, typeArguments);
    }
    case Element.typeParameter:
      return scope.typeArguments[readCompressed(reader)] ?? OTHER_TYPE;
    case Element.array:
      return arrayType(inner());
    case Element.requiredModifier:
    case Element.optionalModifier:
      readCompressed(reader);
      return inner();
    case Element.matrix:
      inner();
      skipArrayShape(reader);
      return OTHER_TYPE;
    case Element.pointer:
    case Element.byReference:
      inner();
      return OTHER_TYPE;
    default:
      return builtInType(element);
  }
}

/** A shape is the rank, a list of sizes and a list of lower bounds. */
function skipArrayShape(reader: ByteReader): void {
  readCompressed(reader);
  for (let list = 0; list < 2; list++) {
    for (let left = readCompressed(reader); left > 0; left--) readCompressed(reader);
  }
}
