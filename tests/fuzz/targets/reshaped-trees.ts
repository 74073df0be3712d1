// Files whose trees are well stored, fit their data, and make no sense. Damage to stored bytes seldom gives those.

import { defaultValue, objectShape, type Shape, writeValue } from "@unity-asset-kit/binary";
import { classIdOf, DEFAULT_LIMITS, leafNode, parseUnityVersion, type TypeTreeNode } from "@unity-asset-kit/core";
import { builtinLayout } from "@unity-asset-kit/layouts";
import { buildFile, pointer, SAMPLE_VERSION, type SampleObject } from "../../samples/build-file";
import { contextWith } from "../../samples/value-trees";
import { Random } from "../random";
import { attempt, type Seed } from "../target";

/** The classes whose fields the library itself looks at. */
const CLASSES = [
  "GameObject",
  "Transform",
  "MonoBehaviour",
  "MonoScript",
  "AssetBundle",
  "ResourceManager",
  "PreloadData",
];
const ODD_LEAVES = [
  leafNode("float", "__proto__", 4),
  leafNode("SInt64", "toString", 8),
  leafNode("bool", "length", 1),
];
const EDIT_SIZE = 4;
const EDITS = 12;

const NEIGHBOURS: SampleObject[] = [
  { type: "GameObject", value: { m_Component: [{ component: pointer(1) }, { component: pointer(3) }] } },
  { type: "Transform", value: { m_GameObject: pointer(2), m_Children: [pointer(1)] } },
  { type: "MonoBehaviour", value: { m_GameObject: pointer(1), m_Script: pointer(1) } },
];

const flatten = (node: TypeTreeNode): TypeTreeNode[] => [node, ...node.children.flatMap(flatten)];
const copyOf = (node: TypeTreeNode): TypeTreeNode => ({ ...node, children: node.children.map(copyOf) });

function changeFor(node: TypeTreeNode, kind: number, other: TypeTreeNode): Partial<TypeTreeNode> {
  const changes = [
    { ...other, name: node.name },
    { ...other, name: node.name },
    { name: other.name },
    { type: other.type },
    { byteSize: other.byteSize, typeFlags: other.typeFlags, metaFlags: other.metaFlags },
    { children: node.children.slice(1) },
    { children: [...node.children, other] },
    { children: [other] },
  ];
  return changes[kind % changes.length];
}

/** Each four bytes that are not all zero are an edit, with a node of `pool`. */
function reshape(original: TypeTreeNode, pool: TypeTreeNode[], edits: Uint8Array): TypeTreeNode {
  const tree = copyOf(original);
  for (let at = 0; at < EDITS * EDIT_SIZE; at += EDIT_SIZE) {
    const edit = edits.subarray(at, at + EDIT_SIZE);
    if (!edit.some(Boolean)) continue;
    const random = new Random(`${at} ${edit} ${edits.at(-1)} ${edits.length}`);
    const node = random.pick(flatten(tree));
    Object.assign(node, changeFor(node, random.below(256), copyOf(random.pick(random.pick([ODD_LEAVES, pool])))));
  }
  return tree;
}

/** Pointers mostly lead to the file's own few objects. */
function smallValue(shape: Shape, random: Random): unknown {
  const number = shape.node.name === "m_FileID" ? Number(random.below(8) === 0) : random.below(5);
  if (shape.kind === "scalar") return shape.type === "Bool" ? number > 1 : number;
  if (shape.kind === "string") return "a".repeat(number);
  if (shape.kind === "array") return Array.from({ length: 1 + (number & 1) }, () => smallValue(shape.element, random));
  if (shape.kind === "pair") return shape.fields.map((half) => smallValue(half.shape, random));
  if (shape.kind !== "struct") return defaultValue(shape.node);
  return Object.fromEntries(shape.fields.map((field) => [field.key, smallValue(field.shape, random)]));
}

function reshapedFile(type: string, original: TypeTreeNode, pool: TypeTreeNode[]): Seed {
  const wrap = (edits: Uint8Array) => {
    const layout = reshape(original, [...flatten(original), ...pool], edits);
    const value = () => smallValue(objectShape(layout, DEFAULT_LIMITS), new Random(`${edits.subarray(0, 64)}`));
    const data = attempt(() => writeValue(layout, value(), contextWith())) ?? edits;
    return buildFile([{ type, layout, data }, ...NEIGHBOURS]);
  };
  return { bytes: new Uint8Array(EDITS * EDIT_SIZE), wrap };
}

export function reshapedFiles(scripts: TypeTreeNode[]): Seed[] {
  const pool = scripts.flatMap(flatten);
  const version = parseUnityVersion(SAMPLE_VERSION);
  return [
    ...scripts.map((tree) => reshapedFile("MonoBehaviour", tree, pool)),
    ...CLASSES.map((type) => reshapedFile(type, builtinLayout(classIdOf(type), version), pool)),
  ];
}
