import { DEFAULT_LIMITS, type Fields, structNode, type TypeTreeNode, UnityError } from "@unity-asset-kit/core";
import { objectShape } from "./classify";
import { TYPED_ARRAYS } from "./scalars";
import type { Shape } from "./shape";

/** Bounds the sizes in a tree, since there are no bytes to check them against. Real classes stay far below this. */
const LARGEST_EMPTY_VALUE = 2 ** 22;

/**
 * Returns the empty value of a type, or of one field in it. Numbers are 0, booleans are `false`, strings and arrays are
 * empty, and pointers are null. These are not the values that Unity's Editor starts with. Use it to make a new array
 * element that has exactly the fields of this file's Unity version.
 *
 * @param tree - A layout, such as {@link UnityObject.typeTree} returns, or any node of one.
 * @param path - The way to a field. A name selects a field, and a number selects the element of an array or one half of
 * a pair. By default the whole type is meant.
 * @throws `INVALID_ARGUMENT` if `path` leads to no field. The message lists the fields that exist.
 * @throws `UNSUPPORTED` if the type holds a `$registryFrame`, whose empty form is not known.
 *
 * @example
 * const value = material.read();
 * const slot = defaultValue(material.typeTree(), ["m_SavedProperties", "m_TexEnvs", 0, 1]);
 * slot.m_Texture = material.file.pointerTo(texture);
 * slot.m_Scale = { x: 1, y: 1 };
 * value.m_SavedProperties.m_TexEnvs.push(["_DetailTex", slot]);
 * material.write(value);
 */
export function defaultValue(tree: TypeTreeNode, path: readonly (string | number)[] = []): Fields[string] {
  const shape = shapeOf(tree);
  return complete(path.reduce(stepInto, shape), undefined);
}

export function defaultOfShape(shape: Shape): unknown {
  return complete(shape, undefined);
}

/**
 * Fills in the default of every field that `given` leaves out, at any depth. Wrong fields are left for the writer to
 * refuse.
 */
export function completeValue(tree: TypeTreeNode, given: object = {}): Fields {
  return complete(objectShape(tree, DEFAULT_LIMITS), given) as Fields;
}

/** Unity names every root `Base`. Any other node is wrapped in a root, so that it is classified as a field. */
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
    ? "It is an array, so use 0 for its element"
    : `Its fields are ${fields.map(({ key }) => key).join(", ") || "none"}`;
  throw new UnityError("INVALID_ARGUMENT", `${shape.node.name} has no field ${step}. ${choice}`);
}

function complete(shape: Shape, given: unknown): unknown {
  if (shape.minSize > LARGEST_EMPTY_VALUE) {
    throw new UnityError(
      "CORRUPT",
      `the type tree says that even an empty ${shape.node.type} has ${shape.minSize} bytes`,
    );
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
      throw new UnityError("UNSUPPORTED", "$registryFrame has no known empty value. Copy it from another object");
  }
}
