// Compiles a shape to a JavaScript function. In that code, `c` is the cursor, `v` its view and `p` the position. Field
// names appear only as quoted keys, so a file cannot inject code. Bounds checks are left to `DataView`. After a
// failure, the caller runs the interpreter to find out which field is wrong.

import type { Fields } from "@unity-asset-kit/core";
import type { Cursor } from "./cursor";
import type { Field, Shape, StructShape } from "./shape";

/** The cursor must hold the whole object in memory, and not a window on a source. */
export type CompiledReader = (cursor: Cursor) => Fields;

/** Reads a kind of value that is too rare to be worth compiling, and the padding after it. */
export type ShapeReader = (shape: Shape, cursor: Cursor) => unknown;

/** Fixed structs up to this weight are written out in place; larger ones are worth a function. */
const INLINE_WEIGHT = 24;

const ALIGN = "p += -p & 3;";

/** Two fifths of a keyframe's numbers are weights, and nearly all of those have this default value. */
const DEFAULT_WEIGHT = Math.fround(1 / 3);

/** The `null` makes V8 keep the number as an object, which all the fields that have this value can then share. */
const SHARED_NUMBERS = [DEFAULT_WEIGHT, null];

/** Throws if the platform forbids generated code, as a Content Security Policy may. */
export function compileReader(shape: StructShape, littleEndian: boolean, readRare: ShapeReader): CompiledReader {
  const program = new Program(littleEndian);
  const main = program.functionFor(shape);
  const source = `"use strict";\n${program.source()}\nreturn readers[${main}];`;
  const scope = { readArray, readRare, plainConstructor, rare: program.rare, sharedNumbers: SHARED_NUMBERS };
  return new Function(...Object.keys(scope), source)(...Object.values(scope));
}

/**
 * Makes a constructor return plain objects. In an object literal, V8 allocates a box for every float, even for 0. It
 * does not do so for a field that has once held another kind of value, so one object is made here without arguments.
 */
function plainConstructor(Struct: new () => Fields): new () => Fields {
  Struct.prototype = Object.prototype;
  // V8 forgets what the fields have held once no such object is left.
  return Object.assign(Struct, { first: new Struct() });
}

/**
 * One loop is shared by the arrays of all trees. The engine then cannot inline the element's reader, and optimizes each
 * reader only once. A loop for each array would be optimized again in every enclosing reader, which costs more than the
 * reading itself.
 */
function readArray(cursor: Cursor, readElement: (cursor: Cursor) => unknown, size: number, empties: number): unknown[] {
  const count = cursor.elementCount(size, empties);
  if (count === 0) return [];
  const items: unknown[] = new Array(count);
  for (let i = 0; i < count; i++) items[i] = readElement(cursor);
  return items;
}

class Program {
  readonly rare: Shape[] = [];
  /**
   * Maps a function's body to its index. A tree repeats its structs, and equal ones should warm up the same function.
   */
  private readonly functions = new Map<string, number>();
  private readonly indices = new Map<Shape, number>();
  /** Maps a constructor's code to its name. */
  private readonly constructors = new Map<string, string>();

  constructor(private readonly littleEndian: boolean) {}

  source(): string {
    const functions = Array.from(this.functions, ([body, index]) => `function read${index}(c) {\n${body}\n}`);
    const constructors = Array.from(this.constructors, ([code, name]) => `var ${name} = plainConstructor(${code});`);
    return `${constructors.join("\n")}\nconst readers = [${functions.join(",\n")}];`;
  }

  /** The index in `readers` of a function that reads the value and the alignment after it. */
  functionFor(shape: Shape): number {
    const known = this.indices.get(shape);
    if (known !== undefined) return known;
    const isStruct = shape.kind === "struct" || shape.kind === "pair";
    const steps = isStruct ? this.structSteps(shape) : this.step(shape, "const value");
    const body = `const v = c.view; let p = c.position;\n${steps}\nc.position = p; return value;`;
    const index = this.functions.get(body) ?? this.functions.size;
    this.functions.set(body, index);
    this.indices.set(shape, index);
    return index;
  }

  private structSteps(shape: StructShape): string {
    const steps = shape.fields.map((field, i) => this.step(field.shape, `const f${i}`));
    const values = shape.fields.map((_, i) => `f${i}`);
    return `${steps.join("\n")}\nconst value = ${this.struct(shape, values)}; ${shape.align ? ALIGN : ""}`;
  }

  /** Statements that read a value into `target` and move `p` past it. */
  private step(shape: Shape, target: string): string {
    const align = shape.align ? ALIGN : "";
    const inline = shape.weight <= INLINE_WEIGHT ? this.fixedValue(shape, 0) : undefined;
    if (inline) return `${target} = ${inline}; p += ${shape.minSize}; ${align}`;
    const viaCursor = (call: string): string => `c.position = p; ${target} = ${call}; p = c.position;`;
    switch (shape.kind) {
      case "string":
        return viaCursor("c.string()") + align;
      case "numbers":
        return viaCursor(`c.numbers("${shape.type}")`) + align;
      case "struct":
      case "pair":
        return viaCursor(`readers[${this.functionFor(shape)}](c)`);
      case "array": {
        const { element } = shape;
        const reader = `readers[${this.functionFor(element)}]`;
        const call = `readArray(c, ${reader}, ${element.minSize}, ${element.empties})`;
        if (!element.fixed || element.kind !== "struct") return viaCursor(call) + align;
        return viaCursor(`c.packsRows ? readRare(rare[${this.rare.push(shape) - 1}], c) : ${call}`) + align;
      }
      default:
        return viaCursor(`readRare(rare[${this.rare.push(shape) - 1}], c)`);
    }
  }

  /** One expression for a value that is made of scalars at known offsets from `p`. */
  private fixedValue(shape: Shape, offset: number): string | undefined {
    if (shape.kind === "scalar") {
      const at = offset ? `p + ${offset}` : "p";
      return shape.type === "Bool" ? `v.getUint8(${at}) !== 0` : `v.get${shape.type}(${at}, ${this.littleEndian})`;
    }
    if (!shape.fixed || (shape.kind !== "struct" && shape.kind !== "pair")) return undefined;
    const values: string[] = [];
    let fieldOffset = offset;
    for (const field of shape.fields) {
      const value = this.fixedValue(field.shape, fieldOffset);
      if (!value) return undefined;
      values.push(value);
      fieldOffset += field.shape.minSize;
    }
    return this.struct(shape, values);
  }

  /** One expression that makes a struct of these values. */
  private struct(shape: StructShape, values: readonly string[]): string {
    const { kind, fields } = shape;
    // Assigning to an inherited name such as `__proto__` may not create a field, so such a struct uses a literal.
    if (kind === "pair" || !fields.some(isFloat) || fields.some(({ key }) => key in Object.prototype)) {
      return literal(shape, values);
    }
    const assignments = fields.map((field, i) => {
      const value = isFloat(field) ? `f${i} === ${DEFAULT_WEIGHT} ? weight : f${i}` : `f${i}`;
      return `this[${JSON.stringify(field.key)}] = ${value};`;
    });
    const code = `function (${fields.map((_, i) => `f${i}`).join(", ")}) {\nconst weight = sharedNumbers[0]; ${assignments.join(" ")} }`;
    const name = this.constructors.get(code) ?? `Struct${this.constructors.size}`;
    this.constructors.set(code, name);
    return `new ${name}(${values.join(", ")})`;
  }
}

function isFloat({ shape }: Field): boolean {
  return shape.kind === "scalar" && shape.type === "Float32";
}

function literal(shape: StructShape, values: readonly string[]): string {
  if (shape.kind === "pair") return `[${values.join(", ")}]`;
  // In a literal, `__proto__` sets the prototype unless it is a computed key.
  const keys = shape.fields.map(({ key }) => (key === "__proto__" ? '["__proto__"]' : JSON.stringify(key)));
  return `{ ${keys.map((key, i) => `${key}: ${values[i]}`).join(", ")} }`;
}
