import type { Cursor } from "./cursor";
import { readRegistry } from "./registry";
import { scalarSize } from "./scalars";
import type { Shape } from "./shape";

/** Moves past one value, fetching only the counts in it. */
export function skipValue(shape: Shape, cursor: Cursor): void {
  if (shape.fixed) cursor.skip(shape.minSize);
  else if (canJump(shape.paddedSize, cursor)) cursor.skip(shape.paddedSize);
  else skipVarying(shape, cursor);
  if (shape.align) cursor.align();
}

export function skipElements(element: Shape, count: number, cursor: Cursor): void {
  if (element.fixed && !element.align) cursor.skip(count * element.minSize);
  else if (element.paddedSize % 4 === 0 && canJump(count * element.paddedSize, cursor)) {
    cursor.skip(count * element.paddedSize);
  } else for (let i = 0; i < count; i++) skipValue(element, cursor);
}

/**
 * Whether a value can be skipped in one step. One that overruns the object is walked, so that the error gives its
 * offset.
 */
function canJump(paddedSize: number, { position, length }: Cursor): boolean {
  return paddedSize >= 0 && position % 4 === 0 && position + paddedSize <= length;
}

function skipVarying(shape: Shape, cursor: Cursor): void {
  switch (shape.kind) {
    case "struct":
    case "pair":
      for (let i = 0, { fields } = shape; i < fields.length; i++) skipValue(fields[i].shape, cursor);
      break;
    case "string":
      cursor.skip(cursor.count(1));
      break;
    case "numbers": {
      const size = scalarSize(shape.type);
      cursor.skip(cursor.count(size) * size);
      break;
    }
    case "array":
      skipElements(shape.element, cursor.elementCount(shape.element.minSize, shape.element.empties), cursor);
      break;
    case "frame":
      cursor.skip(cursor.frameSize());
      break;
    case "registry":
      readRegistry(cursor, shape, (data) => skipValue(data, cursor));
      break;
  }
}
