// Opens an IL2CPP game's metadata and binary, which WebGL builds wrap and pack in several ways.

import { decodeBrotli, GZIP_SIGNATURE, readGzip } from "@unity-asset-kit/compression";
import {
  ByteReader,
  type ByteSource,
  bufferSource,
  hasSignature,
  type Limits,
  orFault,
  UnityError,
} from "@unity-asset-kit/core";
import { isMetadataName, isPlayerMainFile, isWebDataName } from "../file-names";
import type { LoadedNode } from "../files/file-node";
import type { InputFile } from "../input/input-file";

/** The assemblies package, which is loaded only for a game that has code. */
export type CodeReaders = typeof import("@unity-asset-kit/assemblies");

export function headOf(source: ByteSource): Uint8Array {
  return source.read(0, Math.min(16, source.length));
}

/** Whether a PE file is a .NET assembly, by its fifteenth data directory. A damaged file counts as one. */
export function isManagedDll(source: ByteSource): boolean {
  const u32 = (offset: number): number => new ByteReader(source.read(offset, 4), true).u32();
  const hasCliHeader = orFault(() => {
    const optionalHeader = u32(0x3c) + 24;
    const directories = optionalHeader + ((u32(optionalHeader) & 0xffff) === 0x20b ? 112 : 96);
    return u32(directories + 14 * 8) !== 0;
  });
  return hasCliHeader !== false;
}

/** A binary without its gzip or Brotli wrapper. */
export function unwrapped(file: InputFile, { decompressedBytes }: Limits, readers: CodeReaders): ByteSource {
  const source = file.open();
  if (readers.mayBeIl2CppBinary(headOf(source))) return source;
  const bytes = source.read(0, source.length);
  if (hasSignature(bytes, GZIP_SIGNATURE)) return bufferSource(readGzip(bytes, decompressedBytes).data);
  // Neither Brotli nor a memory file has a signature, so only a trial tells them apart.
  const content = orFault(() => decodeBrotli(bytes, decompressedBytes).data);
  if (!(content instanceof UnityError)) return content.length > 0 ? bufferSource(content) : source;
  if (/\.br$/i.test(file.name) || content.code === "LIMIT" || content.code === "UNSUPPORTED") throw content;
  return source;
}

/** Before Unity 5.6, a WebGL data file is the player's bundle followed by other files, with no directory. */
export function isUnlistedWebData(node: LoadedNode): boolean {
  return node.isBundle && isWebDataName(node.name) && node.members.some(({ name }) => isPlayerMainFile(name));
}

export function metadataMember(data: LoadedNode): LoadedNode | undefined {
  return [...data.descend()].find(({ name }) => isMetadataName(name));
}

/** The metadata inside a WebGL data file. Where that has no directory, the reader searches the whole file for it. */
export function metadataIn(data: LoadedNode): ByteSource | undefined {
  return (metadataMember(data) ?? [...data.descend()].find(isUnlistedWebData))?.open();
}
