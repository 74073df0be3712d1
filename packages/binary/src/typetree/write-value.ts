import {
  ByteWriter,
  bytesOfView,
  encodeUtf8,
  type Fields,
  type ManagedType,
  type TypeTreeNode,
  UnityError,
} from "@unity-asset-kit/core";
import { checkBoolean, checkFloat, checkInteger, checkList, checkString, checkStruct, invalid } from "./check-value";
import { objectShape } from "./classify";
import { Cursor } from "./cursor";
import { errorAtField, type FieldPath } from "./field-path";
import { entryShape, isTerminus, readRegistry, TERMINUS } from "./registry";
import { getScalar, matchByteOrder, type NumberType, type ScalarType, scalarSize, TYPED_ARRAYS } from "./scalars";
import { type Shape, type ShapeOf, type StructShape, UNPARSED, type ValueContext } from "./shape";
import { skipElements, skipValue } from "./skip";

/** A cursor at the same field in the object's previous bytes, or `undefined` if they do not have that field. */
type Old = Cursor | undefined;

/**
 * Encodes a value, as the inverse of `readValue`. A value cannot express the payload of a NaN, a `true` that is not 1,
 * or padding that is not zero. Those bytes are copied from the same field of `previous`, even if the field has moved.
 */
export function writeValue(
  tree: TypeTreeNode,
  value: Fields,
  context: ValueContext,
  previous?: Uint8Array,
): Uint8Array {
  const writer = new ValueWriter(context, previous?.length);
  try {
    const shape = objectShape(tree, context.limits);
    const { [UNPARSED]: rest, ...fields } = checkStruct(value);
    const oldRest = previous && bytesAfter(shape, previous, context);
    writer.value(shape, fields, previous && oldRest !== undefined ? new Cursor(previous, context) : undefined);
    writer.path.push(UNPARSED);
    if (rest !== undefined) writer.packed("Uint8", checkList(rest), undefined);
    else if (oldRest)
      throw invalid(`the ${oldRest} bytes that were read into it, or an empty array to drop them`, rest);
    return writer.out.toBytes();
  } catch (error) {
    throw errorAtField(error, writer.path);
  }
}

/** How many of `bytes` follow the value; `undefined` if they hold no value of this shape. */
function bytesAfter(shape: Shape, bytes: Uint8Array, context: ValueContext): number | undefined {
  const cursor = new Cursor(bytes, context);
  try {
    skipValue(shape, cursor);
    return bytes.length - cursor.position;
  } catch {
    return undefined;
  }
}

class ValueWriter {
  readonly out: ByteWriter;
  readonly path: FieldPath = [];

  constructor(
    private readonly context: ValueContext,
    capacity: number | undefined,
  ) {
    this.out = new ByteWriter(context.littleEndian, capacity);
  }

  value(shape: Shape, value: unknown, old: Old): void {
    if (shape.kind === "scalar") this.scalar(shape.type, value, old);
    else if (shape.kind === "struct") this.struct(shape, checkStruct(value), old);
    else if (shape.kind === "string") this.string(value, old);
    else if (shape.kind === "numbers") this.numbers(shape.type, checkList(value), old);
    else if (shape.kind === "array") this.array(shape.element, checkList(value), old);
    else if (shape.kind === "pair") this.pair(shape, value, old);
    else if (shape.kind === "registry") this.registry(shape, value, old);
    else if (shape.kind === "opaque") this.opaque(shape.minSize, checkList(value), old);
    else this.frame(checkList(value), old);
    if (shape.align) this.align(old);
  }

  /**
   * Writes numbers without a count. `old` holds the previous bytes of the first `oldCount`, and is left where it was.
   */
  packed(type: NumberType, items: ArrayLike<unknown>, old: Old, oldCount: number = 0): void {
    if (items instanceof TYPED_ARRAYS[type]) {
      const at = this.out.length;
      this.out.bytes(bytesOfView(items));
      matchByteOrder(
        new Uint8Array(this.out.view.buffer, at, items.byteLength),
        scalarSize(type),
        this.out.littleEndian,
      );
      return;
    }
    const start = old?.position ?? 0;
    for (let i = 0; i < items.length; i++) {
      this.path.push(i);
      this.scalar(type, items[i], i < oldCount ? old : undefined);
      this.path.pop();
    }
    if (old) old.position = start;
  }

  private child(step: string | number, shape: Shape, value: unknown, old: Old): void {
    this.path.push(step);
    this.value(shape, value, old);
    this.path.pop();
  }

  private align(old: Old): void {
    const size = -this.out.length & 3;
    if (old && size > 0 && size === (-old.position & 3)) this.out.bytes(old.copy(size));
    else this.out.reserve(size);
    old?.align();
  }

  private scalar(type: ScalarType, value: unknown, old: Old): void {
    const size = scalarSize(type);
    const oldAt = old ? old.take(size) : 0;
    const isAmbiguous = value === true || Number.isNaN(value);
    if (old && isAmbiguous && Object.is(value, getScalar(old.view, oldAt, type, old.littleEndian))) {
      for (let i = 0; i < size; i++) this.out.u8(old.bytes[oldAt + i]);
      return;
    }
    if (type === "Bool") this.out.u8(checkBoolean(value) ? 1 : 0);
    else if (type === "Float32") this.out.f32(checkFloat(value, type));
    else if (type === "Float64") this.out.f64(checkFloat(value, type));
    else if (size === 4) this.out.u32(Number(checkInteger(value, type)));
    else if (size === 8) this.out.u64(BigInt(checkInteger(value, type)));
    else if (size === 2) this.out.u16(Number(checkInteger(value, type)));
    else this.out.u8(Number(checkInteger(value, type)));
  }

  private string(value: unknown, old: Old): void {
    const bytes = encodeUtf8(checkString(value));
    this.out.i32(bytes.length).bytes(bytes);
    old?.skip(old.count(1));
  }

  private numbers(type: NumberType, items: ArrayLike<unknown>, old: Old): void {
    const oldCount = old?.int32() ?? 0;
    this.out.i32(items.length);
    this.packed(type, items, old, oldCount);
    old?.skip(oldCount * scalarSize(type));
  }

  private array(element: Shape, items: ArrayLike<unknown>, old: Old): void {
    const oldCount = old?.int32() ?? 0;
    this.out.i32(items.length);
    for (let i = 0; i < items.length; i++) this.child(i, element, items[i], i < oldCount ? old : undefined);
    if (old && oldCount > items.length) skipElements(element, oldCount - items.length, old);
  }

  private pair(shape: StructShape, value: unknown, old: Old): void {
    if (!Array.isArray(value) || value.length !== shape.fields.length) throw invalid("a pair, [first, second]", value);
    for (let i = 0; i < value.length; i++) this.child(i, shape.fields[i].shape, value[i], old);
  }

  private struct(shape: StructShape, value: Fields, old: Old): void {
    const keys = Object.keys(value);
    const { fields } = shape;
    if (keys.length !== fields.length || fields.some((field, i) => field.key !== keys[i])) {
      this.refuseUnknown(
        value,
        fields.map((field) => field.key),
      );
    }
    for (const { key, shape } of fields)
      this.child(key, shape, Object.hasOwn(value, key) ? value[key] : undefined, old);
  }

  private refuseUnknown(value: Fields, keys: readonly string[]): Fields {
    const known = new Set(keys);
    const unknown = Object.keys(value).find((key) => !known.has(key));
    if (unknown === undefined) return value;
    this.path.push(unknown);
    throw new UnityError("INVALID_VALUE", `there is no such field. The fields are ${keys.join(", ") || "none"}`);
  }

  private opaque(size: number, bytes: ArrayLike<unknown>, old: Old): void {
    if (bytes.length !== size) throw invalid(`${size} bytes`, bytes);
    this.packed("Uint8", bytes, undefined);
    old?.skip(size);
  }

  private frame(bytes: ArrayLike<unknown>, old: Old): void {
    const at = this.out.length;
    this.packed("Uint8", bytes, undefined);
    const word = (offset: number): number => this.out.view.getUint32(at + offset, this.out.littleEndian);
    if (bytes.length < 8 || word(0) !== 3 || word(4) !== bytes.length - 8) {
      throw invalid("a registry frame: version 3, a byte count, and that many bytes", bytes);
    }
    old?.skip(old.frameSize());
  }

  private registry(shape: ShapeOf<"registry">, value: unknown, old: Old): void {
    const { version, RefIds } = this.refuseUnknown(checkStruct(value), ["version", "RefIds"]);
    if (version !== 1 && version !== 2) this.at("version", () => raise(invalid("1 or 2", version)));
    const entries = this.at("RefIds", () => checkList(RefIds));
    const oldData = old && locateData(shape, old);
    const oldEnd = old?.position ?? 0;
    this.out.i32(version);
    if (version === 2) this.out.i32(entries.length);
    for (let i = 0; i < entries.length; i++) {
      this.path.push("RefIds", i);
      const entry = this.refuseUnknown(checkStruct(entries[i]), ["rid", "type", "data"]);
      const rid = this.at("rid", () => this.rid(entry.rid, version, i));
      const type = this.at("type", () => this.managedType(entry.type));
      if (version === 1 && isTerminus(type))
        throw invalid("a reference other than the Terminus entry that ends the list", entry);
      const dataShape = this.at("type", () => entryShape(rid, type, this.context));
      const before = oldData?.get(rid);
      const oldEntry = before?.shape === dataShape ? old : undefined;
      if (oldEntry && before) oldEntry.position = before.position;
      if (dataShape) this.child("data", dataShape, entry.data, oldEntry);
      else if (entry.data != null) this.at("data", () => raise(invalid("null in a null reference", entry.data)));
      if (shape.alignEntries) this.out.align(4);
      this.path.length -= 2;
    }
    if (version === 1) this.managedType(TERMINUS);
    if (old) old.position = oldEnd;
  }

  private rid(value: unknown, version: number, index: number): bigint {
    const rid = BigInt(checkInteger(value, "BigInt64"));
    if (version === 2) this.out.i64(rid);
    else if (rid !== BigInt(index)) throw invalid(`${index}, its position in a version 1 registry`, value);
    return rid;
  }

  private managedType(value: unknown): ManagedType {
    const keys = ["class", "ns", "asm"];
    const type = this.refuseUnknown(checkStruct(value), keys);
    for (const key of keys) {
      this.at(key, () => this.string(type[key], undefined));
      this.out.align(4);
    }
    return type as ManagedType;
  }

  private at<Result>(key: string, work: () => Result): Result {
    this.path.push(key);
    const result = work();
    this.path.pop();
    return result;
  }
}

function raise(error: UnityError): never {
  throw error;
}

/** Moves past a registry, and tells where each reference's data is. */
function locateData(shape: ShapeOf<"registry">, old: Cursor): Map<bigint, { shape: Shape; position: number } | null> {
  const { RefIds } = readRegistry(old, shape, (data) => {
    const { position } = old;
    skipValue(data, old);
    return { shape: data, position };
  });
  return new Map(RefIds.map(({ rid, data }) => [rid, data]));
}
