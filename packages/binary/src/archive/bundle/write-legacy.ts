// Puts a header before the data of a bundle older than format 6.

import { encodeLzma, LZMA_PROPERTIES_SIZE } from "@unity-asset-kit/compression";
import { alignUp, type ByteSource, ByteWriter, concatBytes } from "@unity-asset-kit/core";
import type { RewriteOptions } from "../archive-edits";
import { type BundleHeader, type LegacyLayout, startHeader } from "./bundle";
import { LEGACY_ALIGNMENT } from "./read-legacy";

export function legacyPayload(
  { signature }: BundleHeader,
  data: ByteSource,
  onProgress?: RewriteOptions["onProgress"],
): Uint8Array | ByteSource {
  if (signature !== "UnityWeb") return data;
  const block = encodeLzma(data, (done) => onProgress?.(done, data.length));
  const size = new ByteWriter(true).size64(data.length).toBytes();
  return concatBytes([block.subarray(0, LZMA_PROPERTIES_SIZE), size, block.subarray(LZMA_PROPERTIES_SIZE)]);
}

/** The header's fields, without the padding that may follow them up to `dataStart`. */
export function writeLegacyHeader(header: BundleHeader, layout: LegacyLayout, dataStart: number): Uint8Array {
  const { format } = header;
  const writer = startHeader(header);
  if (layout.hash && format >= 4) writer.bytes(layout.hash).u32(layout.crc ?? 0);
  writer.u32(layout.minimumStreamedBytes).u32(dataStart).u32(layout.levelsToPreload).u32(layout.levels.length);
  for (const level of layout.levels) writer.u32(level.storedSize).u32(level.size);
  if (format >= 2) writer.u32(layout.declaredSize ?? 0);
  if (format >= 3) writer.u32(layout.directorySize ?? 0);
  return writer.toBytes();
}

/**
 * Writes the header of a new bundle. It states the whole file's size, so that no level loads before all has arrived.
 */
export function writeNewLegacyHeader(
  header: BundleHeader,
  fields: Omit<LegacyLayout, "type" | "minimumStreamedBytes" | "declaredSize">,
): Uint8Array {
  const write = (size: number, dataStart: number): Uint8Array =>
    writeLegacyHeader(header, { ...fields, type: "legacy", minimumStreamedBytes: size, declaredSize: size }, dataStart);
  const padded = new Uint8Array(alignUp(write(0, 0).length, LEGACY_ALIGNMENT));
  padded.set(write(padded.length + fields.levels[fields.levels.length - 1].storedSize, padded.length));
  return padded;
}
