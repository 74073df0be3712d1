// An object's value in the form that is compared: with its streamed data, and without what a rebuild alone changes.
import {
  asText,
  type ByteSource,
  bufferSource,
  compareText,
  crc32Of,
  type Fields,
  isTextFile,
  orFault,
  sameBytes,
  sliceSource,
  toSource,
  UnityError,
  type UnityObject,
} from "@unity-asset-kit/core";
import { STREAMING_CLASSES, streamFieldOf, streamOf } from "@unity-asset-kit/environment";

/** The one field of an object that no layout fits. It holds all of the object's bytes. */
export const RAW_FIELD: string = "$bytes";

const CHUNK_SIZE = 1 << 17;

/**
 * Replaces the field that points into a `.resS` or `.resource` file, so that the data is compared and not its offset.
 */
export class StreamedData {
  constructor(readonly source: ByteSource) {}
}

export const mayStream = (object: UnityObject): boolean =>
  STREAMING_CLASSES.has(object.type) && !isTextFile(object.file);

export const bytesOf = (object: UnityObject): ByteSource => object.source?.() ?? bufferSource(object.raw());

export const sumOfObject = (object: UnityObject): string => checksumOf(bytesOf(object));

export function checksumOf(bytes: Uint8Array | ByteSource): string {
  return crc32Of(toSource(bytes)).toString(16).padStart(8, "0");
}

export function isBytes(value: unknown): value is Uint8Array | ByteSource {
  return value instanceof Uint8Array || typeof (value as ByteSource | undefined)?.read === "function";
}

/** Compares chunk by chunk, so that neither source has to fit in memory. */
export function sameContent(a: ByteSource, b: ByteSource): boolean {
  if (a.length !== b.length) return false;
  for (let at = 0; at < a.length; at += CHUNK_SIZE) {
    const length = Math.min(CHUNK_SIZE, a.length - at);
    if (!sameBytes(a.read(at, length), b.read(at, length))) return false;
  }
  return true;
}

/** Takes out the content hashes that builds put into the names of bundles. */
export const withoutHashes = (name: string): string => name.replace(/[_.-]?[0-9a-f]{16,}/gi, "");

/**
 * Reads an object for comparing. Preload tables are left out, because they follow from the objects' pointers and their
 * order follows from the path ids.
 */
export function readComparable(object: UnityObject, onFault: (fault: UnityError) => void): Fields {
  const value = object.readDeferringBulk?.() ?? object.read();
  if (object.type === "AssetBundle") return bundleContents(value);
  if (object.type === "ResourceManager") delete value.m_DependentAssets;
  const stream = mayStream(object) ? streamOf(value) : undefined;
  if (!stream) return value;
  const data = orFault(() => sliceSource(object.file.openResource(stream.path), stream.offset, stream.length));
  if (!(data instanceof UnityError)) return { ...value, [streamFieldOf(value)]: new StreamedData(data) };
  onFault(new UnityError(data.code, `${object.key}: its streamed data is not compared: ${data.message}`));
  return value;
}

function bundleContents({ m_PreloadTable, ...value }: Fields): Fields {
  for (const name of ["m_Name", "m_AssetBundleName"]) {
    if (typeof value[name] === "string") value[name] = withoutHashes(value[name]);
  }
  if (Array.isArray(value.m_Dependencies)) {
    value.m_Dependencies = value.m_Dependencies.map((name) => withoutHashes(asText(name))).sort(compareText);
  }
  if (Array.isArray(value.m_Container)) {
    value.m_Container = value.m_Container.map((entry) => [entry?.[0], entry?.[1]?.asset]);
  }
  if (value.m_MainAsset) value.m_MainAsset = value.m_MainAsset.asset;
  return value;
}
