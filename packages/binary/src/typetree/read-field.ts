import type { ByteSource, TypeTreeNode } from "@unity-asset-kit/core";
import { objectShape } from "./classify";
import { Cursor } from "./cursor";
import { errorAtField, type FieldPath } from "./field-path";
import { interpret } from "./interpret";
import type { Field, Shape, ValueContext } from "./shape";
import { skipValue } from "./skip";

const NAME = ["m_Name"];
const SHADER_NAME = ["m_ParsedForm", "m_Name"];

/**
 * Reads one field and skips those before it. `path` may lead through structs. Returns `undefined` if there is no such
 * field.
 */
export function readField(
  tree: TypeTreeNode,
  source: ByteSource,
  context: ValueContext,
  path: readonly string[],
): unknown {
  const reached: FieldPath = [];
  try {
    const root = objectShape(tree, context.limits);
    const target = path.reduce(fieldShape, root);
    if (!target) return undefined;
    const cursor = Cursor.over(source, context);
    let parent: Shape | undefined = root;
    for (const key of path) {
      for (const field of fieldsOf(parent)) {
        reached.push(field.key);
        if (field.key === key) break;
        skipValue(field.shape, cursor);
        reached.pop();
      }
      parent = fieldShape(parent, key);
    }
    return interpret(target, cursor, reached);
  } catch (error) {
    throw errorAtField(error, reached);
  }
}

/** An object's `m_Name`, or `""`. From Unity 5.5, a built shader has its name in `m_ParsedForm` instead. */
export function readName(tree: TypeTreeNode, source: ByteSource, context: ValueContext): string {
  let name = readField(tree, source, context, NAME);
  if (name === "" && tree.type === "Shader") name = readField(tree, source, context, SHADER_NAME);
  return typeof name === "string" ? name : "";
}

function fieldsOf(shape: Shape | undefined): readonly Field[] {
  return shape?.kind === "struct" ? shape.fields : [];
}

function fieldShape(shape: Shape | undefined, key: string): Shape | undefined {
  return fieldsOf(shape).find((field) => field.key === key)?.shape;
}
