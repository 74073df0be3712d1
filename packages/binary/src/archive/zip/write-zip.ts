import { deflate } from "@unity-asset-kit/compression";
import { type ByteSource, bufferSource, chunksOf, concatBytes, crc32Of } from "@unity-asset-kit/core";
import { type ZipEntry, ZipFlag, ZipMethod } from "./read-directory";
import { blankEntry, localHeader, writeZipDirectory } from "./write-records";

export interface ZipInput {
  name: string;
  data: Uint8Array;
  /** Deflated unless this is set. */
  stored?: boolean;
}

export function writeZip(files: readonly ZipInput[]): Uint8Array {
  const chunks: Uint8Array[] = [];
  let offset = 0;
  const entries = files.map(({ name, data, stored = false }) => {
    const { entry, body } = packMember(blankEntry(name), bufferSource(data), stored, offset);
    const header = localHeader(entry);
    chunks.push(header, ...chunksOf(body, Infinity));
    offset += header.length + body.length;
    return entry;
  });
  return concatBytes([...chunks, writeZipDirectory(entries, offset, new Uint8Array(0))]);
}

/** Packs new content under the name, times and attributes of `model`. The entry needs no data descriptor. */
export function packMember(
  model: Pick<ZipEntry, "name" | "flags" | "record">,
  data: ByteSource,
  stored: boolean,
  headerOffset: number,
): { entry: ZipEntry; body: ByteSource } {
  const plain = stored ? data : bufferSource(data.read(0, data.length));
  const body = stored ? plain : bufferSource(deflate(plain.read(0, plain.length)));
  const entry: ZipEntry = {
    ...model,
    flags: model.flags & ZipFlag.utf8,
    method: stored ? ZipMethod.stored : ZipMethod.deflate,
    crc: crc32Of(plain),
    compressedSize: body.length,
    size: data.length,
    headerOffset,
  };
  return { entry, body };
}
