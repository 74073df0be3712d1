// Parses the class names in a SerializeReference registry, such as
// Pair`2[[System.Int32, mscorlib],[Game.Outer/Inner[], Main]].

import { type ManagedType, UnityError } from "@unity-asset-kit/core";
import { arrayType, type ClrType, fullNameOf, type NamedType, namedType, OTHER_TYPE } from "./clr-type";
import { assemblyName } from "./code-file";

const MAX_NESTING = 32;

export function parseTypeName(type: ManagedType): ClrType {
  return parse(fullNameOf(type), assemblyName(type.asm), 0);
}

function parse(text: string, asm: string, depth: number): ClrType {
  if (depth > MAX_NESTING)
    throw new UnityError("CORRUPT", `a class name has more than ${MAX_NESTING} levels of nested types`);
  if (text.endsWith("[]")) return arrayType(parse(text.slice(0, -2), asm, depth + 1));
  const open = text.indexOf("[");
  if (open < 0) return plainType(text, asm, []);
  if (!text.endsWith("]]")) return OTHER_TYPE;
  const typeArguments = splitAtCommas(text.slice(open + 1, -1)).map((argument) => {
    const [name, assembly = asm] = splitAtCommas(argument.slice(1, -1));
    return parse(name, assembly, depth + 1);
  });
  return plainType(text.slice(0, open), asm, typeArguments);
}

function plainType(text: string, asm: string, typeArguments: ClrType[]): NamedType {
  const fullName = text.replaceAll("+", "/");
  const dot = fullName.split("/")[0].lastIndexOf(".");
  return namedType(
    { asm, ns: fullName.slice(0, Math.max(dot, 0)), class: fullName.slice(dot + 1) },
    false,
    typeArguments,
  );
}

/** Commas inside brackets do not count. */
function splitAtCommas(text: string): string[] {
  const parts: string[] = [];
  let [start, level] = [0, 0];
  for (let i = 0; i <= text.length; i++) {
    if (text[i] === "[") level++;
    else if (text[i] === "]") level--;
    else if (i === text.length || (text[i] === "," && level === 0)) {
      parts.push(text.slice(start, i).trim());
      start = i + 1;
    }
  }
  return parts;
}
