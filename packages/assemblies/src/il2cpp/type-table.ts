// The binary's table of types, which the metadata's type indices point into. It is found without symbols.

import { ByteReader, UnityError } from "@unity-asset-kit/core";
import type { GlobalMetadata } from "./global-metadata";
import { type MemoryImage, readPointer, readUint32 } from "./memory-image";

/** The registration is a structure of pointer-sized slots. Two of them hold the number of type definitions. */
const Slot = { typeCount: 6, types: 7, definitionCount: 10, definitionCountAgain: 12 } as const;
const CHUNK_SIZE = 1 << 20;
/** A real binary has one place that looks like the registration. */
const MAX_CANDIDATES = 256;

/** A type as one field or signature uses it. */
export interface TypeRecord {
  /** Where the record is. Its first slot holds an index or a pointer, as `kind` says. */
  address: number;
  /** An element type code. */
  kind: number;
  fieldFlags: number;
}

export class TypeTable {
  constructor(
    private readonly image: MemoryImage,
    private readonly address: number,
    private readonly count: number,
  ) {}

  at(index: number): TypeRecord {
    if (index >= 0 && index < this.count) return this.recordAt(this.pointer(this.address, index));
    throw new UnityError("CORRUPT", `the metadata refers to type ${index}, but the binary has only ${this.count}`);
  }

  recordAt(address: number): TypeRecord {
    const bits = this.integer(address, 1);
    return { address, kind: (bits >>> 16) & 0xff, fieldFlags: bits & 0xffff };
  }

  /** The pointer in a slot of the structure at `address`. */
  pointer(address: number, slot: number = 0): number {
    return readPointer(this.image, address + slot * this.image.pointerSize) ?? unmapped(address);
  }

  /** The low 32 bits of a slot of the structure at `address`. */
  integer(address: number, slot: number = 0): number {
    return readUint32(this.image, address + slot * this.image.pointerSize) ?? unmapped(address);
  }
}

function unmapped(address: number): never {
  throw new UnityError("CORRUPT", `a type leads to the address 0x${address.toString(16)}, which is not in the binary`);
}

/** Gives `undefined` if the binary was not built together with this metadata. */
export function findTypeTable(image: MemoryImage, metadata: GlobalMetadata): TypeTable | undefined {
  const { pointerSize } = image;
  let candidates = 0;
  for (const registration of possibleRegistrations(image, metadata.definitions.count)) {
    const count = readUint32(image, registration + Slot.typeCount * pointerSize) ?? 0;
    const address = readPointer(image, registration + Slot.types * pointerSize);
    if (address === undefined || count < metadata.definitions.count) continue;
    if (!image.read(address + (count - 1) * pointerSize, pointerSize)) continue;
    if (fitsDefinitions(image, address, count, metadata)) return new TypeTable(image, address, count);
    if (++candidates === MAX_CANDIDATES) break;
  }
  return undefined;
}

function* possibleRegistrations(image: MemoryImage, definitionCount: number): Generator<number> {
  const { pointerSize } = image;
  const gap = (Slot.definitionCountAgain - Slot.definitionCount) * pointerSize;
  for (const range of image.dataRanges) {
    const end = range.address + range.size;
    for (let start = Math.ceil(range.address / pointerSize) * pointerSize; start < end; start += CHUNK_SIZE) {
      const chunk = image.read(start, Math.min(CHUNK_SIZE + gap, end - start));
      if (!chunk) continue;
      for (const offset of pairsIn(chunk, definitionCount, gap, pointerSize)) {
        yield start + offset - Slot.definitionCount * pointerSize;
      }
    }
  }
}

/** The offsets at which `value` occurs, and occurs again `gap` bytes later. */
function pairsIn(chunk: Uint8Array, value: number, gap: number, step: number): number[] {
  const { view } = new ByteReader(chunk, true);
  const offsets: number[] = [];
  for (let at = 0, last = chunk.length - gap - 4; at <= last; at += step) {
    if (view.getInt32(at, true) === value && view.getInt32(at + gap, true) === value) offsets.push(at);
  }
  return offsets;
}

/** Each definition's own type must lead back to that definition. */
function fitsDefinitions(image: MemoryImage, table: number, count: number, { definitions }: GlobalMetadata): boolean {
  for (let definition = 0; definition < definitions.count; definition++) {
    const index = definitions.get(definition, "ownType");
    const record = index >= 0 && index < count ? readPointer(image, table + index * image.pointerSize) : undefined;
    if (record === undefined || readUint32(image, record) !== definition) return false;
  }
  return true;
}
