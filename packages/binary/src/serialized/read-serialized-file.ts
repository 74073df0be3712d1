import {
  ByteReader,
  type ByteSource,
  type Limits,
  type OptionNames,
  resolveLimits,
  toSource,
  UnityError,
  warnOfUnknownOptions,
} from "@unity-asset-kit/core";
import { FileTrees } from "./file-trees";
import { Since } from "./formats";
import { type Header, headerSize, readHeader } from "./header";
import { readObjects } from "./object-table";
import { readExternals, readScripts } from "./reference-tables";
import type { SerializedEncoding, SerializedFile } from "./serialized-file";
import { TreeCache } from "./tree-cache";
import { readTypes } from "./type-table";

/**
 * The load options that bear on a file's tables; they mean what they do for `Environment.load`.
 *
 * @example
 * const file = readSerializedFile(upload, { limits: { objects: 100_000 } });
 */
export interface SerializedFileOptions {
  limits?: Partial<Limits>;
  /** @internal Pass the same one for files that belong together. */
  trees?: TreeCache;
}

const SERIALIZED_FILE_OPTIONS: OptionNames<SerializedFileOptions> = { limits: true, trees: true };

/**
 * Reads the tables of a SerializedFile. The source has to stay open, since trees are fetched from it when needed.
 *
 * @example
 * const file = readSerializedFile(source);
 * console.log(file.unityVersion, file.objects.length);
 */
export function readSerializedFile(data: Uint8Array | ByteSource, options: SerializedFileOptions = {}): SerializedFile {
  warnOfUnknownOptions("readSerializedFile", options, SERIALIZED_FILE_OPTIONS);
  const source = toSource(data);
  const limits = resolveLimits(options.limits);
  const header = readHeader(source);
  const { format, fileSize, metadataSize } = header;
  const offset = format >= Since.metadataFirst ? headerSize(format) : fileSize - metadataSize;
  const reader = new ByteReader(source.read(offset, metadataSize), true);
  try {
    reader.littleEndian = (format >= Since.metadataFirst ? header.byteOrder : reader.u8()) === 0;
    const unityVersion = format >= Since.unityVersion ? reader.cstring() : "";
    const { trees = new TreeCache() } = options;
    const encoding = { format, littleEndian: reader.littleEndian, unityVersion };
    return readTables(reader, header, encoding, new FileTrees(source, offset, encoding, trees, limits), limits);
  } catch (error) {
    // The file has all its bytes, so a table that runs out is a wrong one.
    if (!(error instanceof UnityError) || (error.code !== "TRUNCATED" && error.code !== "CORRUPT")) throw error;
    throw new UnityError("CORRUPT", `the format ${format} metadata at offset ${offset} is corrupt: ${error.message}`);
  }
}

function readTables(
  reader: ByteReader,
  { format, dataOffset, fileSize, reserved }: Header,
  { littleEndian, unityVersion }: SerializedEncoding,
  fileTrees: FileTrees,
  limits: Limits,
): SerializedFile {
  const platform = format >= Since.platform ? reader.i32() : -1;
  const trees = format < Since.typeHashes || reader.u8() !== 0 ? fileTrees : undefined;
  const types = readTypes(reader, format, "types", trees);
  const bigIds = format >= Since.bigIdSwitch && format < Since.widePathIds ? reader.i32() : 0;
  return {
    format,
    littleEndian,
    unityVersion,
    platform,
    hasTypeTrees: format < Since.typeHashes ? types.length > 0 : trees !== undefined,
    types,
    bigIds,
    objects: readObjects(reader, { format, bigIds, dataOffset, types }, limits),
    scripts: format >= Since.scripts ? readScripts(reader, format) : [],
    externals: readExternals(reader, format),
    referenceTypes: format >= Since.referenceTypes ? readTypes(reader, format, "referenceTypes", trees) : [],
    sharedSubtrees: format >= Since.sharedSubtrees ? fileTrees.locateShared(reader) : [],
    userInformation: reader.cstring(),
    trailingMetadata: reader.copyOfRest(),
    dataOffset,
    fileSize,
    reserved,
  };
}
