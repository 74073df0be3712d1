// The SerializeReference registry. Version 1 is a list that ends at a terminus, in which an entry's id is its
// position. Version 2, from Unity 2021.2, has a count and stores the ids.

import { checkLimit, type Fields, type ManagedType, UnityError } from "@unity-asset-kit/core";
import { referenceShape } from "./classify";
import { type Cursor, mismatch } from "./cursor";
import type { FieldPath } from "./field-path";
import type { ShapeOf, StructShape, ValueContext } from "./shape";

export const TERMINUS: Readonly<ManagedType> = { class: "Terminus", ns: "UnityEngine.DMAT", asm: "FAKE_ASM" };

const UNKNOWN_RID = -1n;
const NULL_RID = -2n;

/** An id and three empty strings. */
const SMALLEST_ENTRY = 20;

export interface Registry<Data> {
  version: number;
  RefIds: { rid: bigint; type: ManagedType; data: Data | null }[];
}

export function isTerminus(type: ManagedType): boolean {
  return type.class === TERMINUS.class && type.ns === TERMINUS.ns && type.asm === TERMINUS.asm;
}

/** The shape of an entry's data; `undefined` if it has none. */
export function entryShape(rid: bigint, type: ManagedType, context: ValueContext): StructShape | undefined {
  if (type.class === "" || rid === NULL_RID || rid === UNKNOWN_RID) return undefined;
  const tree = context.referenceTree(type);
  if (tree) return referenceShape(tree, context.limits);
  const name = `${type.ns && `${type.ns}.`}${type.class} of ${type.asm}`;
  throw new UnityError(
    "NO_LAYOUT",
    `the file has no type tree for the referenced class ${name}. Give the game's code with assemblies (--assemblies)`,
  );
}

/** `readData` moves the cursor past one entry's data. */
export function readRegistry<Data = Fields>(
  cursor: Cursor,
  shape: ShapeOf<"registry">,
  readData: (shape: StructShape) => Data,
  path: FieldPath = [],
): Registry<Data> {
  const version = cursor.int32();
  if (version !== 1 && version !== 2) {
    throw mismatch(`the reference registry at offset ${cursor.position - 4} has version ${version}, not 1 or 2`);
  }
  const count = version === 1 ? Number.POSITIVE_INFINITY : cursor.elementCount(SMALLEST_ENTRY, 0);
  const RefIds: Registry<Data>["RefIds"] = [];
  const level = path.length;
  for (let i = 0; i < count; i++) {
    checkLimit(cursor.context.limits, "arrayLength", i, "the number of references");
    path.push("RefIds", i);
    const rid = version === 1 ? BigInt(i) : cursor.int64();
    const type = { class: alignedString(cursor), ns: alignedString(cursor), asm: alignedString(cursor) };
    if (version === 1 && isTerminus(type)) break;
    path.push("data");
    const dataShape = entryShape(rid, type, cursor.context);
    if (dataShape) cursor.countEmpties(dataShape.empties);
    RefIds.push({ rid, type, data: dataShape ? readData(dataShape) : null });
    if (shape.alignEntries) cursor.align();
    path.length = level;
  }
  path.length = level;
  return { version, RefIds };
}

function alignedString(cursor: Cursor): string {
  const text = cursor.string();
  cursor.align();
  return text;
}
