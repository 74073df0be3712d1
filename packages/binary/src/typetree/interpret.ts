import type { Fields } from "@unity-asset-kit/core";
import type { Cursor } from "./cursor";
import type { FieldPath } from "./field-path";
import { packRows } from "./pack-rows";
import { readRegistry } from "./registry";
import { getScalar } from "./scalars";
import type { Shape, StructShape } from "./shape";

/** Reads one value by walking its shape. After a failure, `path` leads to the field at fault. */
export function interpret(shape: Shape, cursor: Cursor, path: FieldPath): unknown {
  const value = unalignedValue(shape, cursor, path);
  if (shape.align) cursor.align();
  return value;
}

function unalignedValue(shape: Shape, cursor: Cursor, path: FieldPath): unknown {
  switch (shape.kind) {
    case "scalar": {
      const at = cursor.take(shape.minSize);
      return getScalar(cursor.view, at, shape.type, cursor.littleEndian);
    }
    case "struct":
      return structValue(shape, cursor, path);
    case "string":
      return cursor.string();
    case "numbers":
      return shape.node.type === "TypelessData" ? cursor.bulk() : cursor.numbers(shape.type);
    case "array": {
      const count = cursor.elementCount(shape.element.minSize, shape.element.empties);
      const packed = cursor.packsRows && packRows(shape.element, count, cursor);
      if (packed) return packed;
      const items: unknown[] = [];
      for (let i = 0; i < count; i++) items.push(child(i, shape.element, cursor, path));
      return items;
    }
    case "pair":
      return shape.fields.map((field, i) => child(i, field.shape, cursor, path));
    case "opaque":
      return cursor.copy(shape.minSize);
    case "frame":
      return cursor.copy(cursor.frameSize());
    case "registry":
      return readRegistry(cursor, shape, (data) => interpret(data, cursor, path), path);
  }
}

function structValue(shape: StructShape, cursor: Cursor, path: FieldPath): Fields {
  const fields: Fields = {};
  for (const field of shape.fields) {
    const value = child(field.key, field.shape, cursor, path);
    if (field.key !== "__proto__") fields[field.key] = value;
    else Object.defineProperty(fields, field.key, { value, enumerable: true, writable: true, configurable: true });
  }
  return fields;
}

function child(step: string | number, shape: Shape, cursor: Cursor, path: FieldPath): unknown {
  path.push(step);
  const value = interpret(shape, cursor, path);
  path.pop();
  return value;
}
