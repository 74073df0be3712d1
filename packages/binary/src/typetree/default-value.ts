import { DEFAULT_LIMITS, type Fields, structNode, type TypeTreeNode, UnityError } from "@unity-asset-kit/core";
import { objectShape } from "./classify";
import { TYPED_ARRAYS } from "./scalars";
import type { Shape } from "./shape";

/** No data vouches for the sizes in a tree here. Real classes stay far below this when empty. */
const LARGEST_EMPTY_VALUE = 2 ** 22;

/**
 * The empty value of a type: zeros, `false`, empty strings and arrays, and null pointers. `path` leads to a field
 * within it by names, and a number steps into an array's element or a pair's half.
 *
 * @example
 * const value = font.read();
 * value.m_GlyphTable.push({ ...defaultValue(font.typeTree(), ["m_GlyphTable", 0]), m_Index: 7 });
 * font.write(value);
 */
export function defaultValue(tree: TypeTreeNode, path: readonly (string | number)[] = []): Fields[string] {
  const shape = shapeOf(tree);
  return complete(path.reduce(stepInto, shape), undefined);
}

export function defaultOfShape(shape: Shape): unknown {
  return complete(shape, undefined);
}

/** `given`, with the default of every field that it leaves out, at any depth. What is wrong in it stays wrong. */
export function completeValue(tree: TypeTreeNode, given: object = {}): Fields {
  return complete(objectShape(tree, DEFAULT_LIMITS), given) as Fields;
}

/** Unity names every root `Base`. Any other node is classified as the field that it is. */
function shapeOf(node: TypeTreeNode): Shape {
  if (node.name === "Base") return objectShape(node, DEFAULT_LIMITS);
  const { fields } = objectShape(structNode("Holder", "Base", [node]), DEFAULT_LIMITS);
  return fields[fields.length - 1].shape;
}

function stepInto(shape: Shape, step: string | number): Shape {
  if (typeof step === "number" && shape.kind === "array") return shape.element;
  if (typeof step === "number" && shape.kind === "numbers") return { ...shape, kind: "scalar" };
  const fields = shape.kind === "struct" || shape.kind === "pair" ? shape.fields : [];
  const field = fields.find(({ key }, index) => key === step || (shape.kind === "pair" && index === step));
  if (field) return field.shape;
  const isList = shape.kind === "array" || shape.kind === "numbers";
  const choice = isList
    ? "0 stands for its element"
    : `its fields are ${fields.map(({ key }) => key).join(", ") || "none"}`;
  throw new UnityError("INVALID_ARGUMENT", `${shape.node.name} has no field ${step}; ${choice}`);
}

function complete(shape: Shape, given: unknown): unknown {
  if (shape.minSize > LARGEST_EMPTY_VALUE) {
    throw new UnityError("CORRUPT", `by its type tree, even an empty ${shape.node.type} has ${shape.minSize} bytes`);
  }
  if (shape.kind === "struct") {
    if (
      given !== undefined &&
      (typeof given !== "object" || !given || Array.isArray(given) || ArrayBuffer.isView(given))
    )
      return given;
    const values = new Map(Object.entries(given ?? {}));
    for (const field of shape.fields) values.set(field.key, complete(field.shape, values.get(field.key)));
    const known = shape.fields.map(({ key }): [string, unknown] => [key, values.get(key)]);
    return Object.fromEntries([...known, ...values]);
  }
  if (given === undefined) return emptyValue(shape);
  if (!Array.isArray(given)) return given;
  if (shape.kind === "array") return given.map((element) => complete(shape.element, element));
  if (shape.kind !== "pair" || given.length > 2) return given;
  return shape.fields.map((half, index) => complete(half.shape, given[index]));
}

function emptyValue(shape: Shape): unknown {
  switch (shape.kind) {
    case "scalar":
      return shape.type === "Bool" ? false : shape.type.startsWith("Big") ? 0n : 0;
    case "string":
      return "";
    case "numbers":
      return new TYPED_ARRAYS[shape.type](0);
    case "array":
      return [];
    case "pair":
      return complete(shape, []);
    case "opaque":
      return new Uint8Array(shape.minSize);
    case "registry":
      return { version: shape.node.children.some(({ name }) => name === "00000000") ? 1 : 2, RefIds: [] };
    default:
      throw new UnityError("UNSUPPORTED", "$registryFrame has no known empty value; copy it from another object");
  }
}
