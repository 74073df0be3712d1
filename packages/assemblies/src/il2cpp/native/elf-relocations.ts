// A game has over a million relocations, so each is applied as it is decoded and none is kept.
// At base 0, relative entries without an addend change nothing. A RELR table holds only those, so it is not read.

import { type ByteReader, UnityError } from "@unity-asset-kit/core";
import { readWord, type SegmentImage } from "./segment-image";

/** For each machine, the two relocation types that fill in a pointer to data. */
const POINTER_TYPES = new Map([
  [3, { relative: 8, absolute: 1 }], // x86
  [40, { relative: 23, absolute: 2 }], // ARM
  [62, { relative: 8, absolute: 1 }], // x86-64
  [183, { relative: 1027, absolute: 257 }], // AArch64
]);

/** The dynamic tag of each table's address. The next tag has its size. */
const TABLES = [
  { tag: 7, hasAddends: true, isPacked: false },
  { tag: 17, hasAddends: false, isPacked: false },
  { tag: 0x6000000f, hasAddends: false, isPacked: true },
  { tag: 0x60000011, hasAddends: true, isPacked: true },
];
const SYMBOLS_TAG = 6;
const ENTRIES_PER_READ = 1 << 16;

const SHARED_INFO = 1;
const SHARED_STEP = 2;
const SHARED_ADDEND = 4;
const HAS_ADDENDS = 8;

type Apply = (address: number, info: number, addend: number) => void;

export function applyElfRelocations(image: SegmentImage, machine: number, tags: ReadonlyMap<number, number>): void {
  const types = POINTER_TYPES.get(machine);
  if (!types) {
    throw new UnityError("UNSUPPORTED", `the binary is for ELF machine ${machine}. Only x86 and ARM can be read`);
  }
  const typeRange = image.pointerSize === 4 ? 2 ** 8 : 2 ** 32;
  for (const { tag, hasAddends, isPacked } of TABLES) {
    const [start, size] = [tags.get(tag), tags.get(tag + 1)];
    if (start === undefined || !size) continue;
    const apply: Apply = (address, info, addend) => {
      const symbol = Math.floor(info / typeRange);
      const type = info - symbol * typeRange;
      if (type === types.relative && hasAddends) image.relocate(address, addend, false);
      else if (type === types.absolute) image.relocate(address, symbolValue(image, tags, symbol) + addend, !hasAddends);
    };
    if (isPacked) readPacked(image.tableAt(start, size, "a relocation table"), image, apply);
    else readPlain(image, start, size, hasAddends, apply);
  }
}

/** An imported symbol has the value 0. */
function symbolValue(image: SegmentImage, tags: ReadonlyMap<number, number>, index: number): number {
  const { pointerSize } = image;
  const table = tags.get(SYMBOLS_TAG) ?? Number.NaN;
  const bytes = image.read(table + index * (8 + 2 * pointerSize) + pointerSize, pointerSize);
  if (!bytes) throw new UnityError("CORRUPT", `a relocation names symbol ${index}, which the binary does not have`);
  return bytes.reduceRight((value, byte) => value * 256 + byte, 0);
}

function readPlain(image: SegmentImage, start: number, size: number, hasAddends: boolean, apply: Apply): void {
  const { pointerSize } = image;
  const entrySize = pointerSize * (hasAddends ? 3 : 2);
  const pieceSize = entrySize * ENTRIES_PER_READ;
  for (let done = 0; done < size; done += pieceSize) {
    const table = image.tableAt(start + done, Math.min(pieceSize, size - done), "a relocation table");
    while (table.remaining > 0) {
      const address = readWord(table, pointerSize);
      const info = readWord(table, pointerSize);
      let addend = 0;
      if (hasAddends) addend = pointerSize === 4 ? table.i32() : table.u32() + table.i32() * 2 ** 32;
      apply(address, info, addend);
    }
  }
}

/** Reads Android's packed table. Its entries come in groups that share some values, and are stored as differences. */
function readPacked(table: ByteReader, { dataRanges, pointerSize }: SegmentImage, apply: Apply): void {
  const damaged = (): UnityError => new UnityError("CORRUPT", "the binary's packed relocations are damaged");
  if (table.string(4) !== "APS2") throw damaged();
  // A 32-bit linker may write a step backwards as a large step forwards.
  const wrap = (value: number): number => (pointerSize === 4 ? value >>> 0 : value);
  let left = readSignedLeb(table);
  // A group takes a few bytes however many entries it claims, but each entry needs a slot of its own.
  if (left > dataRanges.reduce((sum, { size }) => sum + size, 0)) throw damaged();
  let address = readSignedLeb(table);
  let addend = 0;
  while (left > 0) {
    const [count, flags] = [readSignedLeb(table), readSignedLeb(table)];
    if (count < 0 || count > left) throw damaged();
    const step = flags & SHARED_STEP ? readSignedLeb(table) : undefined;
    const sharedInfo = flags & SHARED_INFO ? readSignedLeb(table) : undefined;
    if (!(flags & HAS_ADDENDS)) addend = 0;
    else if (flags & SHARED_ADDEND) addend += readSignedLeb(table);
    for (let i = 0; i < count; i++) {
      address = wrap(address + (step ?? readSignedLeb(table)));
      const info = wrap(sharedInfo ?? readSignedLeb(table));
      if (flags & HAS_ADDENDS && !(flags & SHARED_ADDEND)) addend += readSignedLeb(table);
      apply(address, info, addend);
    }
    left -= count;
  }
}

function readSignedLeb(reader: ByteReader): number {
  for (let value = 0, scale = 1; scale < 2 ** 70; scale *= 128) {
    const byte = reader.u8();
    if (byte < 0x80) return value + (byte & 0x40 ? byte - 0x80 : byte) * scale;
    value += (byte & 0x7f) * scale;
  }
  throw new UnityError("CORRUPT", "a number in the binary's packed relocations is too long");
}
