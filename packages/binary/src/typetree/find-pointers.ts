import type { ByteSource, PPtr, Reference, TypeTreeNode } from "@unity-asset-kit/core";
import { objectShape } from "./classify";
import { Cursor, mismatch } from "./cursor";
import { errorAtField, extendField, type FieldPath, formatFieldPath } from "./field-path";
import { interpret } from "./interpret";
import { readRegistry } from "./registry";
import type { Shape, ValueContext } from "./shape";
import { skipValue } from "./skip";

/** Whether a value is a pointer, may have some inside, or has none. */
type Role = "usual pointer" | "pointer" | "holder" | "plain";

/** Where the pointers of a shape are. */
interface Plan {
  readonly shape: Shape;
  readonly role: Role;
  /** The plans of a struct's fields, or the single plan of an array's element. */
  readonly parts: readonly Plan[];
}

const plans = new WeakMap<Shape, Plan>();

export interface FoundPointers {
  references: Reference[];
  /** The size of `$unparsed` and `$registryFrame`. No tree describes those bytes, so they may hide more pointers. */
  hiddenBytes: number;
}

/**
 * Lists the pointers of an object that are not null. Other data is skipped by its counts, so a mesh costs no more than
 * a material. The tree must fit the bytes, as for `readValue`. With `rootFieldsOnly`, `field` names only the top-level
 * field or the registry entry, which saves building a path for each pointer.
 */
export function findPointers(
  tree: TypeTreeNode,
  data: Uint8Array | ByteSource,
  context: ValueContext,
  options?: { allowRest?: boolean; rootFieldsOnly?: boolean },
): FoundPointers {
  const path: FieldPath = [];
  try {
    const cursor = ArrayBuffer.isView(data) ? new Cursor(data, context) : Cursor.over(data, context);
    const search = new PointerSearch(cursor, path, options?.rootFieldsOnly === true);
    search.walk(planOf(objectShape(tree, context.limits)), "");
    const rest = data.length - cursor.position;
    if (rest > 0 && !options?.allowRest) {
      throw mismatch(`the fields end at offset ${cursor.position}, but ${rest} more bytes follow`);
    }
    return { references: search.references, hiddenBytes: search.hiddenBytes + rest };
  } catch (error) {
    throw errorAtField(error, path);
  }
}

class PointerSearch {
  readonly references: Reference[] = [];
  hiddenBytes = 0;

  constructor(
    private readonly cursor: Cursor,
    private readonly path: FieldPath,
    private readonly rootFieldsOnly: boolean,
  ) {}

  /** `field` is the text of the path to the value. */
  walk({ shape, role, parts }: Plan, field: string): void {
    const { cursor } = this;
    if (role === "plain") {
      skipValue(shape, cursor);
    } else if (role === "holder") {
      this.walkInside(shape, parts, field);
      if (shape.align) cursor.align();
    } else {
      const pointer = this.pointer(shape, role);
      if (pointer.m_PathID) this.references.push({ field, pointer });
    }
  }

  private pointer(shape: Shape, role: Role): PPtr {
    const { cursor } = this;
    // A pointer that is cut short goes to the interpreter too, whose error names the field.
    if (role !== "usual pointer" || cursor.position + shape.minSize > cursor.length) {
      return interpret(shape, cursor, this.path) as PPtr;
    }
    return { m_FileID: cursor.int32(), m_PathID: cursor.int64() };
  }

  private walkInside(shape: Shape, parts: readonly Plan[], field: string): void {
    const { cursor, path } = this;
    if (shape.kind === "struct" || shape.kind === "pair") {
      for (let i = 0; i < parts.length; i++)
        this.walkPart(parts[i], field, shape.kind === "pair" ? i : shape.fields[i].key);
    } else if (shape.kind === "array") {
      const count = cursor.elementCount(shape.element.minSize, shape.element.empties);
      for (let i = 0; i < count; i++) this.walkPart(parts[0], field, i);
    } else if (shape.kind === "registry") {
      readRegistry(cursor, shape, (data) => this.walk(planOf(data), formatFieldPath(path)), path);
    } else {
      const size = cursor.frameSize();
      cursor.skip(size);
      this.hiddenBytes += size;
    }
  }

  private walkPart(part: Plan, parent: string, step: string | number): void {
    this.path.push(step);
    if (part.role === "plain") skipValue(part.shape, this.cursor);
    else this.walk(part, this.rootFieldsOnly && parent ? parent : extendField(parent, step));
    this.path.pop();
  }
}

function planOf(shape: Shape): Plan {
  if (shape.kind === "scalar" || shape.kind === "string" || shape.kind === "numbers")
    return { shape, role: "plain", parts: [] };
  let plan = plans.get(shape);
  if (!plan) {
    const parts = partsOf(shape).map(planOf);
    plan = { shape, role: roleOf(shape, parts), parts };
    plans.set(shape, plan);
  }
  return plan;
}

function partsOf(shape: Shape): Shape[] {
  if (shape.kind === "array") return [shape.element];
  return shape.kind === "struct" || shape.kind === "pair" ? shape.fields.map((field) => field.shape) : [];
}

function roleOf(shape: Shape, parts: readonly Plan[]): Role {
  if (isPointerShape(shape)) return isUsualPointer(shape) ? "usual pointer" : "pointer";
  const holds = shape.kind === "registry" || shape.kind === "frame" || parts.some(({ role }) => role !== "plain");
  return holds ? "holder" : "plain";
}

/** A script may have a struct with these two field names, but only the engine names a type `PPtr<…>`. */
function isPointerShape(shape: Shape): boolean {
  if (shape.kind !== "struct" || !shape.node.type.startsWith("PPtr<")) return false;
  const has = (name: string, types: RegExp): boolean =>
    shape.fields.some(({ key, shape }) => key === name && shape.kind === "scalar" && types.test(shape.type));
  // A file id is never a bigint.
  return has("m_FileID", /^u?int/i) && has("m_PathID", /int/i);
}

/** Whether a pointer has the form of Unity 5 and later: a 32-bit file id and a 64-bit path id, with no padding. */
function isUsualPointer(shape: Shape): boolean {
  if (shape.kind !== "struct" || !shape.fixed || shape.align) return false;
  const fields = shape.fields.map(({ key, shape }) => `${shape.kind === "scalar" && shape.type} ${key}`);
  return fields.join() === "Int32 m_FileID,BigInt64 m_PathID";
}
