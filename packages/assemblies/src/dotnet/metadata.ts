import { ByteReader, checkRange, UnityError } from "@unity-asset-kit/core";
import type { PeFile } from "./pe-file";
import { CODED_INDEXES, decodeToken, TABLES, type TableName, type Token, tagBits } from "./table-schema";

const WIDE_HEAP: Readonly<Record<string, number>> = { string: 1, guid: 2, blob: 4 };
const EXTRA_DATA = 0x40;
/** C# compilers refuse longer names. */
const LONGEST_NAME = 1024;

interface Table {
  start: number;
  rowSize: number;
  columns: { kind: string; offset: number; size: number }[];
}

/** The tables and heaps of one assembly. Cells are decoded when they are asked for. */
export class Metadata {
  private readonly counts = new Map<string | undefined, number>();
  private readonly tables = new Map<TableName, Table>();
  private readonly view: DataView;
  private readonly strings: Uint8Array;
  private readonly blobs: Uint8Array;

  constructor(file: PeFile) {
    const reader = new ByteReader(file.stream("#~"), true);
    this.view = reader.view;
    this.strings = file.stream("#Strings");
    this.blobs = file.stream("#Blob");

    reader.skip(6);
    const heapFlags = reader.u8();
    reader.skip(1);
    const present = reader.u64();
    reader.skip(8);
    const names = Object.keys(TABLES) as TableName[];
    for (let i = 0; i < 64; i++) {
      if ((present >> BigInt(i)) & 1n) this.counts.set(names[i] ?? `unknown ${i}`, reader.u32());
    }
    if (heapFlags & EXTRA_DATA) reader.skip(4);
    for (const name of names) {
      const table: Table = { start: reader.position, rowSize: 0, columns: [] };
      for (const kind of TABLES[name].split(" ")) {
        const size = this.columnSize(kind, heapFlags);
        table.columns.push({ kind, offset: table.rowSize, size });
        table.rowSize += size;
      }
      reader.skip(table.rowSize * this.count(name));
      this.tables.set(name, table);
    }
  }

  count(table: TableName | undefined): number {
    return this.counts.get(table) ?? 0;
  }

  number(table: TableName, row: number, column: number): number {
    if (row < 1 || row > this.count(table))
      throw new UnityError("CORRUPT", `the DLL's ${table} table has no row ${row}`);
    const { start, rowSize, columns } = this.tables.get(table) as Table;
    const { offset, size } = columns[column];
    const at = start + (row - 1) * rowSize + offset;
    return size === 2 ? this.view.getUint16(at, true) : this.view.getUint32(at, true);
  }

  token(table: TableName, row: number, column: number): Token {
    return decodeToken((this.tables.get(table) as Table).columns[column].kind, this.number(table, row, column));
  }

  string(table: TableName, row: number, column: number): string {
    const start = this.number(table, row, column);
    checkRange(this.strings.length, start, 1);
    const text = this.strings.subarray(start, start + LONGEST_NAME * 4);
    return new ByteReader(text, true).cstring();
  }

  blob(table: TableName, row: number, column: number): ByteReader {
    const heap = new ByteReader(this.blobs, false);
    heap.skip(this.number(table, row, column));
    return new ByteReader(heap.bytes(readCompressed(heap)), false);
  }

  private columnSize(kind: string, heapFlags: number): number {
    if (kind === "2" || kind === "4") return Number(kind);
    if (kind in WIDE_HEAP) return heapFlags & WIDE_HEAP[kind] ? 4 : 2;
    if (kind in TABLES) return this.count(kind as TableName) < 2 ** 16 ? 2 : 4;
    return CODED_INDEXES[kind].every((table) => this.count(table) < 2 ** (16 - tagBits(kind))) ? 2 : 4;
  }
}

/** An integer of one, two or four bytes (II.23.2), from a big-endian reader. */
export function readCompressed(reader: ByteReader): number {
  const first = reader.u8();
  if (first < 0x80) return first;
  if (first < 0xc0) return ((first & 0x3f) << 8) | reader.u8();
  return ((first & 0x1f) << 24) | (reader.u8() << 16) | reader.u16();
}
