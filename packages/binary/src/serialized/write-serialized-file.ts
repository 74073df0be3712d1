import {
  alignUp,
  type ByteSource,
  ByteWriter,
  bufferSource,
  concatBytes,
  joinSources,
  UnityError,
} from "@unity-asset-kit/core";
import { checkFormat, Since } from "./formats";
import { headerSize, writeHeader } from "./header";
import { writeObjects } from "./object-table";
import { writeExternals, writeScripts } from "./reference-tables";
import type { ObjectEntry, SerializedFile } from "./serialized-file";
import { sameEncoding, writeStoredTree, writeTypes } from "./type-table";

export const DATA_ALIGNMENT = 16;
const LARGEST_32_BIT_SIZE = 2 ** 32 - 1;

/** An object to write. Data is laid out in the order of the former offsets; objects with none come last. */
export interface ObjectToWrite extends Omit<ObjectEntry, "classId" | "offset" | "size"> {
  classId?: number;
  offset?: number;
  data: Uint8Array | ByteSource;
}

/** What to write: a file that was read, or just the required fields of a new one. */
export interface SerializedFileToWrite extends Partial<Omit<SerializedFile, "objects">> {
  format: number;
  unityVersion: string;
  objects: readonly ObjectToWrite[];
}

/** Writes a SerializedFile. `types` defaults to the objects' types. A given `dataOffset` is kept if the tables fit. */
export function writeSerializedFile(description: SerializedFileToWrite): Uint8Array {
  const source = serializedFileSource(description);
  return source.read(0, source.length);
}

/** The same bytes as `writeSerializedFile`, with each object's data fetched only when its range is read. */
export function serializedFileSource(description: SerializedFileToWrite): ByteSource {
  checkFormat(description.format);
  const file = withDefaults(description);
  const { format, objects } = file;
  const metadataFirst = format >= Since.metadataFirst;
  // Offsets have a fixed width, so the tables can be measured before the data is placed.
  const types = writeUpToObjects(file);
  const metadataSize = writeMetadata({ ...file, dataOffset: 0 }, types).length;
  const headEnd = headerSize(format) + (metadataFirst ? metadataSize : 0);
  if (!metadataFirst) file.dataOffset = 0;
  else if (file.dataOffset < headEnd) file.dataOffset = alignUp(headEnd, DATA_ALIGNMENT);

  const data = placeData(description.objects, objects, headEnd, Math.max(headEnd, file.dataOffset));
  file.fileSize = headEnd + data.length + (metadataFirst ? 0 : metadataSize);
  objects.sort(byPathId);
  const repeated = objects.find((entry, i) => i > 0 && entry.pathId === objects[i - 1].pathId);
  if (repeated) throw new UnityError("INVALID_VALUE", `two objects have the path id ${repeated.pathId}`);

  const { head, tail } = frameOf(file, types);
  return joinSources([bufferSource(head), data, bufferSource(tail)]);
}

/**
 * Writes the header and the metadata, with every offset and size as given. Before format 9, the metadata comes at the
 * end of the file, and is returned as `tail`.
 */
export function writeSerializedFrame(file: SerializedFile): { head: Uint8Array; tail: Uint8Array } {
  return frameOf(file, writeUpToObjects(file));
}

function frameOf(file: SerializedFile, types: Uint8Array): { head: Uint8Array; tail: Uint8Array } {
  if (file.format < Since.largeFiles && file.fileSize > LARGEST_32_BIT_SIZE) {
    throw new UnityError(
      "LIMIT",
      `format ${file.format} cannot hold ${file.fileSize} bytes. Only format 22 and later can`,
    );
  }
  const metadata = writeMetadata(file, types);
  const header = writeHeader({ ...file, metadataSize: metadata.length, byteOrder: file.littleEndian ? 0 : 1 });
  if (file.format < Since.metadataFirst) return { head: header, tail: metadata };
  return { head: concatBytes([header, metadata]), tail: new Uint8Array(0) };
}

function withDefaults(description: SerializedFileToWrite): SerializedFile {
  const types = description.types ?? [...new Set(description.objects.map((object) => object.type))];
  return {
    format: description.format,
    unityVersion: description.unityVersion,
    littleEndian: description.littleEndian ?? true,
    platform: description.platform ?? -1,
    hasTypeTrees: description.hasTypeTrees ?? types.some((type) => type.stored ?? type.tree()),
    types,
    referenceTypes: description.referenceTypes ?? [],
    sharedSubtrees: description.sharedSubtrees ?? [],
    objects: description.objects.map(toEntry),
    scripts: description.scripts ?? [],
    externals: description.externals ?? [],
    bigIds: description.format >= Since.bigIdSwitch ? (description.bigIds ?? 0) : 0,
    userInformation: description.userInformation ?? "",
    dataOffset: description.dataOffset ?? 0,
    fileSize: 0,
    reserved: description.reserved ?? new Uint8Array(0),
    trailingMetadata: description.trailingMetadata ?? new Uint8Array(0),
  };
}

function toEntry({ pathId, type, classId, data, destroyed, scriptIndex, stripped }: ObjectToWrite): ObjectEntry {
  if (data.length > LARGEST_32_BIT_SIZE) throw new UnityError("LIMIT", `object ${pathId} is larger than 4 GB`);
  const size = data.length;
  return { pathId, classId: classId ?? type.classId, type, offset: 0, size, destroyed, scriptIndex, stripped };
}

/** Gives each entry its offset, and returns the file's bytes from `headEnd` to the end of the last object. */
function placeData(
  objects: readonly ObjectToWrite[],
  entries: ObjectEntry[],
  headEnd: number,
  start: number,
): ByteSource {
  const formerOffset = (index: number): number => objects[index].offset ?? Number.MAX_SAFE_INTEGER;
  const order = objects.map((_, index) => index).sort((a, b) => formerOffset(a) - formerOffset(b));
  const alignment = objectAlignment(objects);
  const paddings = Array.from({ length: alignment }, (_, size) => bufferSource(new Uint8Array(size)));
  const parts = [bufferSource(new Uint8Array(start - headEnd))];
  let size = 0;
  for (const index of order) {
    const { data } = objects[index];
    const aligned = alignUp(size, alignment);
    parts.push(paddings[aligned - size], "read" in data ? data : bufferSource(data));
    entries[index].offset = start + aligned;
    size = aligned + data.length;
  }
  return joinSources(parts);
}

/** Newer engines align objects to 16 bytes, and older ones to 8. A file keeps its alignment, and a new file gets 16. */
export function objectAlignment(objects: readonly { offset?: number }[]): number {
  return objects.every(({ offset = 0 }) => offset % 16 === 0) ? 16 : 8;
}

/** Unity finds an object by binary search over the signed ids. */
export function byPathId(a: { pathId: bigint }, b: { pathId: bigint }): number {
  return a.pathId < b.pathId ? -1 : a.pathId > b.pathId ? 1 : 0;
}

/** The start of the metadata, with the type trees. It does not depend on where the objects lie, so it is written once. */
function writeUpToObjects(file: SerializedFile): Uint8Array {
  const { format } = file;
  const writer = new ByteWriter(file.littleEndian);
  if (format < Since.metadataFirst) writer.u8(file.littleEndian ? 0 : 1);
  if (format >= Since.unityVersion) writer.cstring(file.unityVersion);
  if (format >= Since.platform) writer.i32(file.platform);
  if (format >= Since.typeHashes) writer.u8(file.hasTypeTrees ? 1 : 0);
  writeTypes(writer, file, "types");
  if (format >= Since.bigIdSwitch && format < Since.widePathIds) writer.i32(file.bigIds);
  return writer.toBytes();
}

function writeMetadata(file: SerializedFile, upToObjects: Uint8Array): Uint8Array {
  const { format } = file;
  const writer = new ByteWriter(file.littleEndian).bytes(upToObjects);
  writeObjects(writer, file);
  if (format >= Since.scripts) writeScripts(writer, file);
  writeExternals(writer, file);
  if (format >= Since.referenceTypes) writeTypes(writer, file, "referenceTypes");
  if (format >= Since.sharedSubtrees) {
    // Trees in another encoding are written anew with their subtrees expanded, and need none of these.
    const subtrees = file.sharedSubtrees.filter((subtree) => sameEncoding(subtree.encoding, file));
    writer.i32(subtrees.length);
    for (const subtree of subtrees) writeStoredTree(writer, subtree);
  }
  return writer.cstring(file.userInformation).bytes(file.trailingMetadata).toBytes();
}
