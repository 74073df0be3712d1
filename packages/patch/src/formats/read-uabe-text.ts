// Reads UABE's text dump. No type tree is needed, because each line names the type of its value.

import { type ScalarType, scalarSize } from "@unity-asset-kit/binary";
import {
  ByteWriter,
  classIdOf,
  decodeText,
  encodeUtf8,
  locateError,
  UnityError,
  type UnityObject,
} from "@unity-asset-kit/core";
import { checkFit } from "./check-fit";
import { expected, parseBoolean, parseFloatText, parseInteger, TYPE_NAMES, unquoteString } from "./uabe-scalars";

const TYPES = new Map<string, ScalarType>([
  ["long long", "BigInt64"],
  ["Type*", "Uint32"],
  ...Object.entries(TYPE_NAMES).flatMap(([type, names]) => names.map((name) => [name, type] as [string, ScalarType])),
]);
const TYPE_AND_NAME = /^(unsigned long long|long long|unsigned \S+|\S+) ?(.*)$/s;

/** A struct or array whose lines have not ended. */
interface Level {
  depth: number;
  align: boolean;
  name: string;
  line: number;
  isArray: boolean;
  size?: number;
  elements: number;
}

/** The target's new bytes, for `writeRaw`. */
export function readUabeText(bytes: Uint8Array, target: UnityObject): Uint8Array {
  const { className, data } = parseUabeText(decodeText(bytes), target.file.littleEndian);
  if (isOtherClass(className, target)) {
    throw new UnityError("INVALID_VALUE", `it is a dump of a ${className}, but ${target.key} is a ${target.type}`);
  }
  checkFit(data, target);
  return data;
}

/** The root of a dump may also be named for the script, or in old files for a base class. */
function isOtherClass(className: string, target: UnityObject): boolean {
  if ((classIdOf(className) ?? target.classId) === target.classId || target.script?.class === className) return false;
  return target.layoutSource === undefined || target.typeTree().type !== className;
}

export function parseUabeText(text: string, littleEndian: boolean): { className: string; data: Uint8Array } {
  const parser = new DumpParser(littleEndian);
  let number = 0;
  // The look behind keeps a run of CRs from being scanned once for each.
  for (const [, line] of text.matchAll(/([^\r\n]*)(?:(?<!\r)\r*\n|\r|$)/g)) parser.line(line.trimEnd(), ++number);
  parser.close(0);
  if (parser.className === undefined) throw new UnityError("INVALID_VALUE", "the dump is empty");
  return { className: parser.className, data: parser.out.toBytes() };
}

class DumpParser {
  readonly out: ByteWriter;
  className: string | undefined;
  private readonly open: Level[] = [];

  constructor(littleEndian: boolean) {
    this.out = new ByteWriter(littleEndian);
  }

  line(line: string, number: number): void {
    if (line === "") return;
    const body = line.trimStart();
    const depth = line.length - body.length;
    this.close(depth);
    const parent = this.open.at(-1);
    let name = "";
    try {
      if (parent && /^\[\d+\]$/.test(body)) {
        parent.elements++;
        return;
      }
      if (!/^[01] \S/.test(body))
        throw expected("a line such as 0 int m_Width = 4 (a line break in text is \\n)", body);
      if (!parent && this.className !== undefined)
        throw expected("an indented field, as a dump holds one object", body);
      const equals = body.indexOf(" =");
      const head = body.slice(2, equals < 0 ? undefined : equals);
      const [, type = "", rest = ""] = TYPE_AND_NAME.exec(head) ?? [];
      name = rest.replace(/ \(\d+ items?\)$/, "");
      const align = body[0] === "1";
      if (equals < 0) {
        const isArray = name !== rest;
        if (!isArray && (TYPES.has(type) || type === "string")) throw expected('" = " and a value', body);
        this.className ??= type;
        this.open.push({ depth, align, name, line: number, isArray, elements: 0 });
        return;
      }
      if (!parent) throw expected('a first line such as "0 Material Base"', body);
      const value = body.slice(equals + 2).trimStart();
      this.value(type, value);
      if (parent.isArray && parent.elements === 0 && name === "size") parent.size = Number(value);
      if (align) this.out.align(4);
    } catch (error) {
      throw locateError(error, this.place(number, name));
    }
  }

  /** Ends the levels at this depth and below it. */
  close(depth: number): void {
    for (let level = this.open.at(-1); level && level.depth >= depth; level = this.open.at(-1)) {
      const { isArray, size, elements, line, align } = level;
      if (isArray && size !== elements) {
        const fault = `the array has ${elements} elements, but its size line says ${size ?? "nothing"}`;
        throw new UnityError("INVALID_VALUE", `${this.place(line, "")}: ${fault}`);
      }
      if (align) this.out.align(4);
      this.open.pop();
    }
  }

  private place(line: number, name: string): string {
    const steps = this.open.slice(1).map((level) => {
      const index = level.isArray && level.elements > 0 && name ? `[${level.elements - 1}]` : "";
      return (level.name === "Array" || level.name === "data" ? "" : `.${level.name}`) + index;
    });
    const field = (steps.join("") + (name && `.${name}`)).slice(1);
    return `line ${line}${field && `, field ${field}`}`;
  }

  private value(typeName: string, text: string): void {
    const { out } = this;
    const type = TYPES.get(typeName);
    if (typeName === "string") {
      const bytes = encodeUtf8(unquoteString(text));
      out.i32(bytes.length).bytes(bytes);
    } else if (!type) throw expected("the name of a number type, bool or string", typeName);
    else if (type === "Bool") out.u8(Number(parseBoolean(text)));
    else if (type === "Float32" || type === "Float64") this.float(type, text.replace(/^"(.*)"$/, "$1"));
    else {
      const size = scalarSize(type);
      // Whether `char` has a sign depends on the tool.
      const value = parseInteger(text, size * 8, type.includes("Int") || (typeName === "char" && text[0] === "-"));
      if (size === 8) out.u64(value);
      else if (size === 4) out.u32(Number(value));
      else if (size === 2) out.u16(Number(value));
      else out.u8(Number(value));
    }
  }

  private float(type: "Float32" | "Float64", text: string): void {
    if (type === "Float32") {
      if (/^0x[0-9a-f]{8}$/i.test(text)) this.out.u32(Number(text));
      else this.out.f32(parseFloatText(text, type));
    } else if (/^0x[0-9a-f]{16}$/i.test(text)) this.out.u64(BigInt(text));
    else this.out.f64(parseFloatText(text, type));
  }
}
