// Field values as a mod stores them. What JSON cannot hold becomes an object with a key that starts with `$`.
import { type AnyPointer, asPointer, checksumOf, isBytes, isNullPointer, StreamedData } from "@unity-asset-kit/compare";
import {
  type ByteSource,
  encodeUtf8,
  type Fields,
  fromBase64,
  isTextFile,
  toBase64,
  toSource,
  UnityError,
  type UnityFile,
  type UnityObject,
} from "@unity-asset-kit/core";
import { damaged, isRecord } from "./mod-file";

const MOST_INLINE_BYTES = 256;
const LONGEST_OLD_VALUE = 200;

export interface Encoding {
  owner: UnityObject;
  /** The object's place in the mod's list, or `undefined` if it is outside the game. */
  indexOf(target: UnityObject): number | undefined;
  /** Keeps bytes in a file and gives its name. Without it, only sizes and checksums are written. */
  store?(data: ByteSource): string;
}

export function encodeValue(value: unknown, encoding: Encoding): unknown {
  if (typeof value === "bigint") return { $integer: String(value) };
  if (Object.is(value, -0)) return { $float: "-0" };
  if (typeof value === "number" && !Number.isFinite(value)) return { $float: String(value) };
  if (value === undefined) return { $absent: true };
  if (typeof value !== "object" || value === null) return value;
  if (value instanceof StreamedData) return { $stream: encodeValue(value.source, encoding) };
  if (isBytes(value)) {
    const source = toSource(value);
    const summary = { $bytes: source.length, crc32: checksumOf(source) };
    if (!encoding.store) return summary;
    if (source.length > MOST_INLINE_BYTES) return { ...summary, $file: encoding.store(source) };
    return { ...summary, $data: toBase64(source.read(0, source.length)) };
  }
  if (Array.isArray(value) || ArrayBuffer.isView(value)) {
    return Array.from(value as unknown[], (item) => encodeValue(item, encoding));
  }
  const pointer = asPointer(value);
  if (pointer) return encodePointer(pointer, encoding);
  return Object.fromEntries(Object.entries(value).map(([name, field]) => [name, encodeValue(field, encoding)]));
}

function encodePointer(pointer: AnyPointer, { owner, indexOf }: Encoding): unknown {
  if (isNullPointer(pointer)) return { $object: null };
  const target = owner.resolve(pointer);
  const index = target && indexOf(target);
  if (index !== undefined) return { $object: index };
  // A path id that leads nowhere might lead to any object in another version, so it becomes null.
  if ("fileID" in pointer) {
    return pointer.guid ? { ...pointer, fileID: { $integer: String(pointer.fileID) } } : { $object: null };
  }
  const path = owner.file.externals[pointer.m_FileID - 1];
  return path === undefined ? { $object: null } : { $external: path, pathId: String(pointer.m_PathID) };
}

/**
 * The form in which an old value is stored to detect conflicts. A long one becomes a checksum, so that a mod holds
 * little of the game.
 */
export function fingerprintOf(encoded: unknown): unknown {
  const text = JSON.stringify(encoded, (key, value) => (key === "$file" || key === "$data" ? undefined : value));
  return text.length > LONGEST_OLD_VALUE ? { $crc32: checksumOf(encodeUtf8(text)) } : JSON.parse(text);
}

export interface Decoding {
  /** The file that the value goes into. */
  file: UnityFile;
  /** `undefined` gives a null pointer. */
  objectAt(index: number): UnityObject | undefined;
  load(name: string): Uint8Array;
}

export function decodeValue(value: unknown, decoding: Decoding): unknown {
  if (Array.isArray(value)) return value.map((item) => decodeValue(item, decoding));
  if (!isRecord(value)) return value;
  const { file } = decoding;
  if ("$absent" in value) return undefined;
  if ("$integer" in value) return integerOf(value.$integer);
  if ("$float" in value) {
    if (!["-0", "NaN", "Infinity", "-Infinity"].includes(value.$float)) throw damaged("a $float is not a number");
    return Number(value.$float);
  }
  if ("$bytes" in value) return bytesOf(value, decoding);
  if ("$stream" in value) return new StreamedData(toSource(bytesOf(Object(value.$stream), decoding)));
  if ("$object" in value) {
    if (value.$object !== null && !Number.isInteger(value.$object)) throw damaged("an $object is not an index");
    const target = value.$object === null ? undefined : decoding.objectAt(value.$object);
    if (target) return file.pointerTo(target);
    return isTextFile(file) ? { fileID: 0n } : { m_FileID: 0, m_PathID: 0n };
  }
  if ("$external" in value) {
    if (typeof value.$external !== "string") throw damaged("an $external is not a path");
    const m_FileID = file.externals.indexOf(value.$external) + 1;
    if (m_FileID > 0) return { m_FileID, m_PathID: integerOf(value.pathId) };
    throw new UnityError(
      "NOT_FOUND",
      `conflict: a pointer leads to ${value.$external}, which ${file.path} does not use`,
    );
  }
  return Object.fromEntries(Object.entries(value).map(([name, field]) => [name, decodeValue(field, decoding)]));
}

function integerOf(text: unknown): bigint {
  if (typeof text !== "string" || !/^-?\d{1,20}$/.test(text)) throw damaged("an integer has no digits");
  return BigInt(text);
}

function bytesOf({ $bytes, crc32, $file, $data }: Fields, { load }: Decoding): Uint8Array {
  if (typeof $file !== "string" && typeof $data !== "string") throw damaged("binary data is missing");
  const bytes = typeof $file === "string" ? load($file) : fromBase64($data);
  if (bytes.length === $bytes && checksumOf(bytes) === crc32) return bytes;
  throw damaged(`${typeof $file === "string" ? $file : "binary data"} does not fit its checksum`);
}
