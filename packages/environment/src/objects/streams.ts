// The field by which an object points into a `.resS` or `.resource` file. Its name and shape depend on the class.

import { asNumber, asText, type ByteRange, type Fields } from "@unity-asset-kit/core";

export interface Stream extends ByteRange {
  path: string;
}

const SOUND_OR_VIDEO = { path: "m_Source", offset: "m_Offset", length: "m_Size" };
const STREAM_FIELDS = [
  { name: "m_StreamData", path: "path", offset: "offset", length: "size" },
  { name: "m_Resource", ...SOUND_OR_VIDEO },
  { name: "m_ExternalResources", ...SOUND_OR_VIDEO },
  { name: "m_StreamingInfo", path: "path", offset: "offset", length: "size" },
];

/** `undefined` if the object's data is not in a resource. */
export function streamOf(value: Fields): Stream | undefined {
  const field = STREAM_FIELDS.find(({ name, path }) => value[name]?.[path]);
  if (!field) return undefined;
  const { [field.path]: path, [field.offset]: offset, [field.length]: length } = value[field.name];
  const stream = { path: asText(path), offset: asNumber(offset), length: asNumber(length) };
  return stream.length > 0 ? stream : undefined;
}

/** The name of the field that points to the stream, or would. */
export function streamFieldOf(value: Fields): string {
  return (STREAM_FIELDS.find(({ name }) => value[name]) ?? STREAM_FIELDS[0]).name;
}

/** A copy of the value that points to another stream. */
export function withStream(value: Fields, stream: Stream): Fields {
  const field = STREAM_FIELDS.find(({ name }) => value[name]) ?? STREAM_FIELDS[0];
  const changed = { ...value[field.name], [field.path]: stream.path };
  for (const part of ["offset", "length"] as const) {
    changed[field[part]] = typeof changed[field[part]] === "bigint" ? BigInt(stream[part]) : stream[part];
  }
  return { ...value, [field.name]: changed };
}
