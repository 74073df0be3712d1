import { PackedRows, RowCell, type RowLayout } from "@unity-asset-kit/core";
import type { Cursor } from "./cursor";
import { getScalar } from "./scalars";
import type { Shape } from "./shape";

const layouts = new WeakMap<Shape, RowLayout | undefined>();

/**
 * Reads `count` fixed structs of scalars as `PackedRows`. For other elements it reads nothing and returns `undefined`.
 */
export function packRows(element: Shape, count: number, cursor: Cursor): PackedRows | undefined {
  if (count < 2 || element.align) return undefined;
  if (!layouts.has(element)) layouts.set(element, layoutOf(element, 0));
  const layout = layouts.get(element);
  return layout && new PackedRows(layout, element.minSize, cursor.copy(count * element.minSize), cursor.littleEndian);
}

function layoutOf(shape: Shape, start: number): RowLayout | undefined {
  if (shape.kind !== "struct" || !shape.fixed || shape.fields.length === 0) return undefined;
  const entries: [string, RowCell | RowLayout][] = [];
  let offset = start;
  for (const { key, shape: field } of shape.fields) {
    const part =
      field.kind === "scalar"
        ? new RowCell(offset, field.type === "Float32", (view, at, little) => getScalar(view, at, field.type, little))
        : layoutOf(field, offset);
    if (!part) return undefined;
    entries.push([key, part]);
    offset += field.minSize;
  }
  return Object.fromEntries(entries);
}
