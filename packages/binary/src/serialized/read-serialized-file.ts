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
 * The options of {@link readSerializedFile}.
 *
 * @example
 * const tables = readSerializedFile(bytes, { limits: { objects: 100_000 } });
 */
export interface SerializedFileOptions {
  /** Overrides of the default {@link Limits}. Only `objects` and `depth` apply here. */
  limits?: Partial<Limits>;
  /** @internal Files that are given the same cache share their equal type trees. */
  trees?: TreeCache;
}

const SERIALIZED_FILE_OPTIONS: OptionNames<SerializedFileOptions> = { limits: true, trees: true };

/**
 * Reads the tables of a SerializedFile, such as an `.assets` file or a member of a bundle. They list its objects, their
 * types, and the other files that it refers to. To read the fields of objects, load the file with `Environment.load`
 * instead. Type trees are read from `data` on demand, so keep it open and unchanged.
 *
 * @throws `NOT_UNITY` if the data fails {@link isSerializedFile}, and `UNSUPPORTED` unless its format is 5 to 23 or 26.
 * @throws `TRUNCATED` or `CORRUPT` if the file is damaged, and `LIMIT` if it has too many objects.
 *
 * @example
 * const { unityVersion, objects } = readSerializedFile(await readFile("sharedassets0.assets"));
 * console.log(`Unity ${unityVersion}, ${objects.length} objects`);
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
    // The file is complete, so a table that runs past its end is corrupt and not truncated.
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
