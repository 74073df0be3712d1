import { type Fields, isPointer, orFault, type PPtr, UnityError } from "@unity-asset-kit/core";
import { keyOf } from "../../container/container-entries";
import type { BinaryFile } from "../binary-file";

/** The preloads of a new object: every object that it reaches within its file, and the pointers that lead out of it. */
export function reachedFrom(file: BinaryFile, pathId: bigint, value: Fields): PPtr[] {
  const seen = new Set([keyOf({ m_FileID: 0, m_PathID: pathId })]);
  const reached: PPtr[] = [];
  const pending: unknown[] = [value];
  while (pending.length > 0) {
    const item = pending.pop();
    if (typeof item !== "object" || item === null || ArrayBuffer.isView(item)) continue;
    if (!isPointer(item)) {
      for (const child of Object.values(item)) if (typeof child === "object") pending.push(child);
      continue;
    }
    const key = keyOf(item);
    if (BigInt(item.m_PathID) === 0n || seen.has(key)) continue;
    seen.add(key);
    reached.push({ m_FileID: item.m_FileID, m_PathID: item.m_PathID });
    const next = item.m_FileID === 0 ? orFault(() => file.resolve(item)?.read()) : undefined;
    if (next instanceof UnityError) file.host.context.warnings.add(next);
    else pending.push(next);
  }
  return reached;
}

export function pointersIn(value: unknown): PPtr[] {
  if (isPointer(value)) return [value];
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return [];
  return Object.values(value).flatMap(pointersIn);
}

/** Removes rows from an AssetBundle's preload table, and adjusts the ranges that index into the table. */
export function dropPreloads(bundle: Fields, ranges: readonly Fields[], drops: (row: PPtr) => boolean): void {
  const kept: PPtr[] = [];
  const keptBefore = [0];
  for (const row of bundle.m_PreloadTable as PPtr[]) {
    if (!drops(row)) kept.push(row);
    keptBefore.push(kept.length);
  }
  const moved = (index: number): number => keptBefore[Math.max(0, Math.min(index, keptBefore.length - 1))];
  for (const range of ranges) {
    const start = moved(range.preloadIndex);
    range.preloadSize = moved(range.preloadIndex + range.preloadSize) - start;
    range.preloadIndex = start;
  }
  bundle.m_PreloadTable = kept;
}
