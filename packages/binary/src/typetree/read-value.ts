import type { ByteSource, Fields, TypeTreeNode } from "@unity-asset-kit/core";
import { objectShape } from "./classify";
import { type CompiledReader, compileReader } from "./compile";
import { Cursor, mismatch } from "./cursor";
import { errorAtField, type FieldPath } from "./field-path";
import { interpret } from "./interpret";
import { readRegistry } from "./registry";
import { type Shape, type StructShape, UNPARSED, type ValueContext } from "./shape";
import { skipValue } from "./skip";

/** Compiling one node costs about as much as interpreting this many bytes, so rarely used trees are never compiled. */
const BYTES_PER_COMPILED_NODE = 64;

interface Readers {
  bytesInterpreted: number;
  /** Big-endian, then little-endian. */
  compiled: [CompiledReader?, CompiledReader?];
}

const readersByShape = new WeakMap<StructShape, Readers>();

/**
 * Reads an object's value, which shares no memory with `data`. The tree must end exactly where the bytes do.
 *
 * - `allowRest` puts any remaining bytes in `$unparsed` instead of throwing.
 * - `deferBulk` returns bulk data, such as pixels, as an unread `ByteSource`. It needs a `ByteSource` as `data`.
 * - `packRows` allows `PackedRows` in the value.
 *
 * Pass a `ByteSource` for an object with few fields and much bulk data, which is then copied only once.
 */
export function readValue(
  tree: TypeTreeNode,
  data: Uint8Array | ByteSource,
  context: ValueContext,
  options?: { allowRest?: boolean; deferBulk?: boolean; packRows?: boolean },
): Fields {
  const path: FieldPath = [];
  try {
    const shape = objectShape(tree, context.limits);
    const isAtHand = ArrayBuffer.isView(data);
    let cursor = isAtHand ? new Cursor(data, context) : Cursor.over(data, context);
    cursor.defersBulk = options?.deferBulk === true;
    cursor.packsRows = options?.packRows === true;
    let value = isAtHand ? tryCompiled(shape, cursor) : undefined;
    if (!value) {
      if (isAtHand && cursor.position > 0) cursor = new Cursor(data, context);
      value = interpret(shape, cursor, path) as Fields;
    }
    const rest = data.length - cursor.position;
    if (rest === 0) return value;
    if (!options?.allowRest) {
      const last = shape.fields.at(-1)?.key ?? tree.type;
      throw mismatch(`the last field, ${last}, ends at offset ${cursor.position}, but ${rest} more bytes follow`);
    }
    value[UNPARSED] = cursor.copy(rest);
    return value;
  } catch (error) {
    throw errorAtField(error, path);
  }
}

/** Returns `undefined` if the shape is not compiled or the bytes do not fit. The interpreter then finds the cause. */
function tryCompiled(shape: StructShape, cursor: Cursor): Fields | undefined {
  try {
    const value = compiledReader(shape, cursor)?.(cursor);
    return cursor.position <= cursor.length ? value : undefined;
  } catch {
    return undefined;
  }
}

function compiledReader(shape: StructShape, cursor: Cursor): CompiledReader | undefined {
  let readers = readersByShape.get(shape);
  if (!readers) {
    readers = { bytesInterpreted: 0, compiled: [undefined, undefined] };
    readersByShape.set(shape, readers);
  }
  const order = cursor.littleEndian ? 1 : 0;
  if (readers.compiled[order]) return readers.compiled[order];
  readers.bytesInterpreted += cursor.length;
  if (readers.bytesInterpreted < shape.weight * BYTES_PER_COMPILED_NODE) return undefined;
  try {
    readers.compiled[order] = compileReader(shape, cursor.littleEndian, readRare);
  } catch {
    // A Content Security Policy forbids compiling and reports every attempt, so do not try this shape again.
    readers.bytesInterpreted = Number.NEGATIVE_INFINITY;
  }
  return readers.compiled[order];
}

function readRare(shape: Shape, cursor: Cursor): unknown {
  if (shape.kind !== "registry") return interpret(shape, cursor, []);
  const readData = (data: StructShape): unknown =>
    compiledReader(data, cursor)?.(cursor) ?? interpret(data, cursor, []);
  const registry = readRegistry(cursor, shape, readData);
  if (shape.align) cursor.align();
  return registry;
}

/** The offset at which a read with this tree would end. Only the counts in the object are fetched. */
export function measureValue(tree: TypeTreeNode, source: ByteSource, context: ValueContext): number {
  try {
    const cursor = Cursor.over(source, context);
    skipValue(objectShape(tree, context.limits), cursor);
    return cursor.position;
  } catch (error) {
    throw errorAtField(error, []);
  }
}
