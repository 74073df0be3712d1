// A .unitypackage as an archive whose members are the files of a project: each asset, and its .meta file.

import {
  type ByteSource,
  bufferSource,
  checkLimit,
  chunksOf,
  compareText,
  joinPieces,
  type Limits,
  type Piece,
  UnityError,
} from "@unity-asset-kit/core";
import type { Archive, ArchiveMember } from "../archive";
import type { ArchiveEdits } from "../archive-edits";
import { UnpackBudget } from "../unpack-budget";
import { bytesOf, type PackageContent, type PackageRecord, readRecords, standInMeta, writeRecords } from "./records";

export interface PackageArchive extends Archive {
  stored: ByteSource;
  content: PackageContent<Uint8Array>;
  /** Where each member is stored. */
  places: Map<ArchiveMember, [record: PackageRecord<Uint8Array>, member: string]>;
}

/** gzip cannot be read by range, so all of the content goes to memory. */
export function readPackageContent(
  source: ByteSource,
  limits: Limits,
  signal?: AbortSignal,
  budget: UnpackBudget = new UnpackBudget(limits, source.length),
): Promise<PackageContent<Uint8Array>> {
  async function* chunks(): AsyncGenerator<Uint8Array> {
    for (const chunk of chunksOf(source)) {
      signal?.throwIfAborted();
      yield chunk;
    }
  }
  let total = 0;
  return readRecords(
    chunks(),
    limits,
    (entry) => {
      total += entry.size;
      checkLimit(limits, "decompressedBytes", total, "the size of the package's content");
      return bytesOf(entry);
    },
    budget,
  );
}

export async function openPackage(
  stored: ByteSource,
  limits: Limits,
  signal?: AbortSignal,
  budget?: UnpackBudget,
): Promise<PackageArchive> {
  const content = await readPackageContent(stored, limits, signal, budget);
  const places: PackageArchive["places"] = new Map();
  for (const record of [...content.records].sort((a, b) => compareText(a.path, b.path))) {
    const add = (name: string, member: string, data: Uint8Array | undefined): void => {
      if (data) places.set({ name, size: data.length, open: () => bufferSource(data) }, [record, member]);
    };
    add(record.path, "asset", record.members.get("asset"));
    add(`${record.path}.meta`, "asset.meta", record.members.get("asset.meta") ?? standInMeta(record));
  }
  return { kind: "unitypackage", compression: ["gzip"], members: [...places.keys()], stored, content, places };
}

export function rewritePackage({ content, places }: PackageArchive, edits: ArchiveEdits): Promise<Piece[]> {
  const [other] = [...(edits.added ?? []), ...(edits.removed ?? [])];
  if (other) {
    const advice = "Use UnityPackage to build a package with other assets";
    throw new UnityError("UNSUPPORTED", `"${other.name}" cannot be added to or removed from a package here. ${advice}`);
  }
  const copies = new Map(content.records.map((record) => [record, { ...record, members: new Map(record.members) }]));
  for (const [member, [record, name]] of places) {
    const pieces = edits.changed?.get(member);
    const data = pieces && joinPieces(pieces, member.open());
    if (data) copies.get(record)?.members.set(name, data.read(0, data.length));
  }
  return writeRecords({ records: [...copies.values()], extras: content.extras });
}
