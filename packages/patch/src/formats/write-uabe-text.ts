// UABE's text dump: a line for each type tree node. It is made from the bytes, which keeps a NaN's payload.

import {
  entryShape,
  getScalar,
  isTerminus,
  objectShape,
  type ScalarType,
  type Shape,
  type ShapeOf,
  type StructShape,
  scalarSize,
  UNPARSED,
  type ValueContext,
} from "@unity-asset-kit/binary";
import {
  ByteReader,
  decodeUtf8,
  type ManagedType,
  MetaFlag,
  TextPieces,
  type TypeTreeNode,
  type UnityObject,
} from "@unity-asset-kit/core";
import { binaryLayoutOf } from "@unity-asset-kit/environment";
import { formatFloat, quoteString, TYPE_NAMES } from "./uabe-scalars";

/** Returns the dump in pieces, because it can be too long for one string: every byte of an array takes two lines. */
export function uabeTextPieces(object: UnityObject): string[] {
  const { tree, context } = binaryLayoutOf(object);
  return new DumpWriter(object.raw(), context).root(objectShape(tree, context.limits));
}

const aligns = (node: TypeTreeNode): boolean => (node.metaFlags & MetaFlag.align) !== 0;

/** A name must not end its line, or make it look like a value or an array. */
const label = (type: string, name: string): string => `${type} ${name}`.replace(/[\r\n=(]/g, "_");

class DumpWriter {
  private readonly out = new TextPieces();
  private readonly reader: ByteReader;

  constructor(
    bytes: Uint8Array,
    private readonly context: ValueContext,
  ) {
    this.reader = new ByteReader(bytes, context.littleEndian);
  }

  root(shape: StructShape): string[] {
    this.line(0, false, label(shape.node.type, "Base"));
    this.fields(shape, 1);
    if (this.reader.remaining > 0) this.bareBytes(UNPARSED, this.reader.remaining, 1, false);
    return this.out.finish();
  }

  private line(depth: number, align: boolean, text: string): void {
    this.out.add(`${" ".repeat(depth)}${align ? 1 : 0} ${text}\r\n`);
  }

  private fields(shape: StructShape, depth: number): void {
    for (const field of shape.fields) this.value(field.shape, depth);
  }

  private value(shape: Shape, depth: number): void {
    const { node, align } = shape;
    if (shape.kind === "scalar") this.scalar(shape.type, node.type, node.name, depth, align);
    else if (shape.kind === "string") this.string(node.name, depth, align);
    else if (shape.kind === "numbers" || shape.kind === "array") this.array(shape, depth);
    else if (shape.kind === "opaque") this.bareBytes(node.name, shape.minSize, depth, align);
    else if (shape.kind === "frame") {
      const size = this.reader.view.getUint32(this.reader.position + 4, this.context.littleEndian);
      this.bareBytes("$registryFrame", 8 + size, depth, align);
    } else {
      this.line(depth, align, label(node.type, node.name));
      if (shape.kind === "registry") this.registry(shape, depth + 1);
      else this.fields(shape, depth + 1);
    }
    if (align) this.align();
  }

  /** An object may end before its last padding. */
  private align(): void {
    this.reader.skip(Math.min(-this.reader.position & 3, this.reader.remaining));
  }

  private scalar(type: ScalarType, typeName: string, name: string, depth: number, align: boolean): void {
    const { littleEndian } = this.context;
    const at = this.reader.position;
    this.reader.skip(scalarSize(type));
    const value = getScalar(this.reader.view, at, type, littleEndian);
    let text = String(value);
    if (Number.isNaN(value)) {
      const bits = getScalar(this.reader.view, at, type === "Float32" ? "Uint32" : "BigUint64", littleEndian);
      text = `"0x${BigInt(bits).toString(16).toUpperCase()}"`;
    } else if (typeof value === "number" && type.startsWith("Float")) {
      if (Number.isFinite(value)) text = formatFloat(value, type === "Float32" ? 9 : 17);
      else text = value > 0 ? '"+Infinity"' : '"-Infinity"';
    }
    const names = TYPE_NAMES[type];
    this.line(depth, align, `${label(names.includes(typeName) ? typeName : names[0], name)} = ${text}`);
  }

  private string(name: string, depth: number, align: boolean): string {
    const text = decodeUtf8(this.reader.bytes(this.reader.i32()));
    this.line(depth, align, `${label("string", name)} = ${quoteString(text)}`);
    return text;
  }

  private array(shape: ShapeOf<"numbers" | "array">, outerDepth: number): void {
    const { node } = shape;
    const isWrapped = node.children.length === 1 && node.type !== "TypelessData";
    const array = isWrapped ? node.children[0] : node;
    const depth = isWrapped ? outerDepth + 1 : outerDepth;
    if (isWrapped) this.line(outerDepth, aligns(node), label(node.type, node.name));
    const count = this.reader.i32();
    const align = aligns(array) || (shape.align && !aligns(node));
    this.line(depth, align, `${label(array.type, array.name)} (${count} items)`);
    this.line(depth + 1, false, `int size = ${count}`);
    const margin = " ".repeat(depth + 1);
    for (let i = 0; i < count; i++) {
      this.out.add(`${margin}[${i}]\r\n`);
      if (shape.kind === "array") this.value(shape.element, depth + 2);
      else this.scalar(shape.type, array.children.at(1)?.type ?? "", "data", depth + 2, false);
    }
  }

  /** Bytes that no tree describes. With no `size` line, any importer gives them back as they are. */
  private bareBytes(name: string, count: number, depth: number, align: boolean): void {
    this.line(depth, align, label("Bytes", name));
    for (let i = 0; i < count; i++) this.scalar("Uint8", "UInt8", "data", depth + 1, false);
  }

  private registry(shape: ShapeOf<"registry">, depth: number): void {
    const version = this.reader.i32();
    this.line(depth, false, `int version = ${version}`);
    if (version === 1) {
      for (let i = 0; this.reference(shape, depth, i); i++);
      return;
    }
    const count = this.reader.i32();
    this.line(depth, false, "vector RefIds");
    this.line(depth + 1, shape.align, "Array Array");
    this.line(depth + 2, false, `int size = ${count}`);
    for (let i = 0; i < count; i++) this.reference(shape, depth + 2, undefined);
  }

  /** `index` is the id in a version 1 registry. Returns false for the entry that ends such a registry. */
  private reference({ alignEntries }: ShapeOf<"registry">, depth: number, index: number | undefined): boolean {
    this.line(depth, alignEntries, `ReferencedObject ${index?.toString().padStart(8, "0") ?? "data"}`);
    const rid = index === undefined ? this.reader.i64() : BigInt(index);
    if (index === undefined) this.line(depth + 1, false, `SInt64 rid = ${rid}`);
    this.line(depth + 1, false, "ReferencedManagedType type");
    const type: ManagedType = { class: "", ns: "", asm: "" };
    for (const key of ["class", "ns", "asm"] as const) {
      type[key] = this.string(key, depth + 2, true);
      this.align();
    }
    const isLast = index !== undefined && isTerminus(type);
    const data = isLast ? undefined : entryShape(rid, type, this.context);
    this.line(depth + 1, data?.align ?? false, "ReferencedObjectData data");
    if (data) this.fields(data, depth + 2);
    if (alignEntries || data?.align) this.align();
    return !isLast;
  }
}
