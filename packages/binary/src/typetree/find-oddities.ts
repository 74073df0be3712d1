import type { ByteSource, TypeTreeNode } from "@unity-asset-kit/core";
import { objectShape } from "./classify";
import { Cursor } from "./cursor";
import type { Shape, ValueContext } from "./shape";
import { skipElements, skipValue } from "./skip";

/** The first few elements of an array are enough to reveal a wrong layout. */
const ELEMENTS_EXAMINED = 4;
/** A float whose bits are a number below this is far more likely an integer that was read in the wrong place. */
const SMALL_INTEGER = 1 << 20;

/** A value that the engine rarely writes. It suggests that the tree has a missing or an extra field. */
export interface Oddity {
  kind: "boolean" | "padding" | "float";
  /** A clause that names the field, for a message. */
  text: string;
}

/** The first oddity of each kind, and the offset at which the tree ends. Throws if the tree overruns the bytes. */
export function findOddities(
  tree: TypeTreeNode,
  source: ByteSource,
  context: ValueContext,
): { oddities: Oddity[]; end: number } {
  const cursor = Cursor.over(source, context);
  const oddities: Oddity[] = [];
  const note = (kind: Oddity["kind"], text: string): void => {
    if (!oddities.some((oddity) => oddity.kind === kind)) oddities.push({ kind, text });
  };
  const visit = (shape: Shape, name: string): void => {
    if (shape.kind === "struct" || shape.kind === "pair") {
      for (const field of shape.fields) visit(field.shape, field.key);
    } else if (shape.kind === "array") {
      const count = cursor.elementCount(shape.element.minSize, shape.element.empties);
      const examined = Math.min(count, ELEMENTS_EXAMINED);
      for (let i = 0; i < examined; i++) visit(shape.element, name);
      skipElements(shape.element, count - examined, cursor);
    } else if (shape.kind === "scalar" && shape.type === "Bool") {
      const at = cursor.take(1);
      if (cursor.bytes[at] > 1) note("boolean", `the boolean ${name} is ${cursor.bytes[at]}`);
    } else if (shape.kind === "scalar" && shape.type === "Float32") {
      const bits = cursor.int32();
      if (bits > 0 && bits < SMALL_INTEGER) note("float", `the float ${name} holds the integer ${bits}`);
    } else if (shape.kind === "string") cursor.skip(cursor.count(1));
    else skipValue(shape, cursor);
    while (shape.align && cursor.position & 3) {
      const at = cursor.take(1);
      if (cursor.bytes[at] !== 0) note("padding", `the padding after ${name} is not zero`);
    }
  };
  visit(objectShape(tree, context.limits), tree.type);
  return { oddities, end: cursor.position };
}
