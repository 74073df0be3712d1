import { ByteReader, checkLimit, DEFAULT_LIMITS, hasSignature, type Limits, UnityError } from "@unity-asset-kit/core";
import {
  EMIP_MAGIC,
  type Emip,
  type EmipFile,
  type EmipMemberEdit,
  type EmipObjectEdit,
  FILE_KINDS,
  MEMBER_ACTIONS,
  OBJECT_ACTIONS,
  RangeFlag,
} from "./emip";

/** Reads versions 0 to 2. Payloads are views of `bytes`. */
export function readEmip(bytes: Uint8Array, limits: Limits = DEFAULT_LIMITS): Emip {
  if (!hasSignature(bytes, EMIP_MAGIC)) throw new UnityError("INVALID_VALUE", `it does not start with "${EMIP_MAGIC}"`);
  const reader = new ByteReader(bytes, true);
  reader.skip(EMIP_MAGIC.length);
  const version = readVersion(reader, "the EMIP package", 2);
  const [name, creators, description] = [readText(reader), readText(reader), readText(reader)];
  if (version >= 1) skipClassDatabase(reader);
  const files = readList(reader, reader.u32(), () => readFile(reader, limits));
  if (reader.remaining > 0) throw new UnityError("CORRUPT", `${reader.remaining} bytes follow the last EMIP record`);
  return { name, creators, description, files };
}

function readVersion(reader: ByteReader, what: string, newest: number): number {
  const version = reader.u8();
  if (version <= newest) return version;
  const place = `${what} has version ${version} (offset ${reader.position - 1})`;
  throw new UnityError("UNSUPPORTED", `${place}. This release reads up to ${newest}`);
}

function readText(reader: ByteReader): string {
  return reader.string(reader.u16());
}

/** Every item takes bytes, so a false count runs into the end of the file. */
function readList<Item>(reader: ByteReader, count: number, readItem: (reader: ByteReader) => Item): Item[] {
  const items: Item[] = [];
  while (items.length < count) items.push(readItem(reader));
  return items;
}

function named<Name>(names: readonly Name[], number: number, what: string, reader: ByteReader): Name {
  if (number < names.length) return names[number];
  throw new UnityError("CORRUPT", `unknown EMIP ${what} ${number} before offset ${reader.position}`);
}

function readFile(reader: ByteReader, limits: Limits): EmipFile {
  const kind = named(FILE_KINDS, reader.u8(), "file kind", reader);
  const path = readText(reader);
  if (kind === "serialized") return { kind, path, edits: readList(reader, reader.u32(), readObjectEdit) };
  return { kind, path, edits: readList(reader, reader.u32(), () => readMemberEdit(reader, limits, 0)) };
}

function readObjectEdit(reader: ByteReader): EmipObjectEdit {
  const action = named(OBJECT_ACTIONS, reader.u16(), "asset record type", reader);
  const version = readVersion(reader, "an asset record", 1);
  if (action === "externals") {
    reader.skip(4);
    const externals = readList(reader, reader.u32(), () => {
      reader.cstring();
      return { guid: reader.bytes(16), type: reader.i32(), path: reader.cstring() };
    });
    return { action, externals };
  }
  const hasPreloads = version === 1 && readVersion(reader, "an asset record's base", 1) === 1;
  reader.skip(4);
  const target = { pathId: reader.i64(), classId: reader.i32(), scriptIndex: reader.u16() };
  const preloadCount = hasPreloads ? reader.u32() : 0;
  reader.skip(preloadCount * 12);
  if (action === "remove") return { action, ...target };
  if (version === 1) {
    reader.skip(1);
    // The hashes of the properties and of the script.
    if (reader.u8()) reader.skip(16);
    if (reader.u8()) reader.skip(16);
    if (reader.u8()) skipClassDatabase(reader);
  }
  return { action, ...target, data: reader.bytes(reader.size64()), ...(preloadCount > 0 ? { preloadCount } : {}) };
}

function readMemberEdit(reader: ByteReader, limits: Limits, depth: number): EmipMemberEdit {
  checkLimit(limits, "archiveDepth", depth, "the nesting of bundles in an EMIP package");
  const action = named(MEMBER_ACTIONS, reader.u16(), "bundle record type", reader);
  const version = readVersion(reader, "a bundle record", 1);
  const readName = (): string => (version === 0 || reader.u8() ? readText(reader) : "");
  const name = readName();
  if (action === "remove") return { action, name, newName: name };
  const newName = readName() || name;
  const member = { name: name || newName, newName, isSerialized: reader.u8() !== 0 };
  if (action === "rename") return { action, ...member };
  if (action === "write") return { action, ...member, data: reader.bytes(reader.size64()) };
  if (action === "ranges") return { action, ...member, pieces: readList(reader, reader.u32(), readRange) };
  const count = reader.size64();
  if (action === "objects") return { action, ...member, edits: readList(reader, count, readObjectEdit) };
  return { action, ...member, edits: readList(reader, count, () => readMemberEdit(reader, limits, depth + 1)) };
}

function readRange(reader: ByteReader): Uint8Array | { offset: number; length: number } {
  const length = reader.size64();
  const flags = reader.u8();
  const inline = flags & RangeFlag.inline ? reader.bytes(length) : undefined;
  const original = flags & RangeFlag.original ? { offset: reader.size64(), length } : undefined;
  const piece = inline ?? original;
  if (piece) return piece;
  throw new UnityError("UNSUPPORTED", `the EMIP range before offset ${reader.position} has no source for its bytes`);
}

/** Records hold whole objects, so the layouts in UABE's class database are not needed. */
function skipClassDatabase(reader: ByteReader): void {
  if (reader.string(4) !== "cldb")
    throw new UnityError("CORRUPT", `no class database at offset ${reader.position - 4}`);
  const version = readVersion(reader, "the class database", 4);
  const hasAssemblyNames = version >= 4 && (reader.u8() & 1) !== 0;
  const [compression, storedSize] = version >= 2 ? [reader.u8(), reader.u32(), reader.u32()] : [0, 0];
  readList(reader, reader.u8(), () => reader.skip(reader.u8()));
  const [stringsSize] = [reader.u32(), reader.u32()];
  if (compression === 0) {
    readList(reader, reader.u32(), () => {
      reader.skip(hasAssemblyNames ? 16 : 12);
      reader.skip(reader.u32() * (version >= 3 ? 20 : 18));
    });
  }
  reader.skip(compression === 0 ? stringsSize : storedSize);
}
