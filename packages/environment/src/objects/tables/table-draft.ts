import { compareText, type Fields, isPointer, type PPtr } from "@unity-asset-kit/core";
import { ASSET_BUNDLE, containerEntriesOf, keyOf, PRELOAD_DATA, unknownShape } from "../../container/container-entries";
import type { Layout } from "../../layouts/layout";
import { intendedLayout } from "../../layouts/object-layout";
import type { BinaryObject } from "../binary-object";
import { encodeObject } from "../encode-object";
import { dropPreloads, pointersIn } from "./preloads";

type Row = [path: string, target: Fields];

/**
 * The value of an AssetBundle, ResourceManager or PreloadData while objects are added and removed. It is encoded only
 * when its bytes are needed, so that each edit does not rewrite the whole table.
 */
export class TableDraft {
  private readonly holder: BinaryObject;
  private readonly table: Fields;
  private readonly layout: Layout;
  private readonly previous: Uint8Array;
  private readonly mentioned: Set<string>;
  /** Unity's own build pipeline writes paths in lower case, while Addressables keeps their case. */
  private readonly keepsCase: boolean;
  private readonly removed = new Set<string>();
  private added: Row[] = [];
  private tookARow = false;

  constructor(holder: BinaryObject) {
    this.holder = holder;
    this.table = readHolder(holder);
    this.layout = intendedLayout(holder.file.layouts, holder);
    this.previous = holder.raw();
    this.mentioned = new Set(pointersIn(this.table).map(keyOf));
    this.keepsCase =
      holder.classId === ASSET_BUNDLE && this.table.m_Container.some(([path]: Row) => path !== path.toLowerCase());
  }

  enter(path: string, asset: PPtr, reached: readonly PPtr[]): void {
    const { table } = this;
    this.holder.beforeWrite();
    // Encode the pending removals first, because the trial below may discard this draft.
    if (!this.tookARow) this.holder.sharedBytes();
    const preloads = [...reached, asset];
    // A removed path id may be in use again, and the pending removal must not drop its new rows.
    if (preloads.some((pointer) => this.removed.has(keyOf(pointer)))) this.settle();
    for (const pointer of preloads) this.mentioned.add(keyOf(pointer));
    const key = (this.keepsCase ? path : path.toLowerCase()).replaceAll("\\", "/");
    if (this.holder.classId === ASSET_BUNDLE) {
      // New preloads go at the end of the table, where they move no other range.
      this.added.push([key, { preloadIndex: table.m_PreloadTable.length, preloadSize: preloads.length, asset }]);
      for (const pointer of preloads) table.m_PreloadTable.push(pointer);
    } else {
      this.added.push([key, asset]);
      if (reached.length > 0) table.m_DependentAssets?.push({ m_Object: asset, m_Dependencies: reached });
    }
    if (!this.tookARow) {
      // Encode the first new row at once. If the type tree cannot hold it, this throws and the draft is discarded.
      this.holder.draft = undefined;
      this.encode();
      this.holder.draft = this;
      this.tookARow = true;
    }
    this.holder.followDraft(this);
  }

  leave(pointer: PPtr): void {
    if (!this.mentioned.has(keyOf(pointer))) return;
    this.holder.beforeWrite();
    this.mentioned.delete(keyOf(pointer));
    this.removed.add(keyOf(pointer));
    this.holder.followDraft(this);
  }

  encode(): Uint8Array {
    this.settle();
    return encodeObject(this.holder.classId, this.layout, this.table, this.previous).bytes;
  }

  private settle(): void {
    const { table, added, removed } = this;
    if (added.length > 0) table.m_Container = mergeRows(table.m_Container, added);
    if (removed.size > 0) dropFrom(table, this.holder.classId, (to) => isPointer(to) && removed.has(keyOf(to)));
    this.added = [];
    removed.clear();
  }
}

function readHolder(holder: BinaryObject): Fields {
  const table = holder.read();
  if (holder.classId === PRELOAD_DATA) return table;
  // This throws unless the tables have the shape that the draft relies on.
  containerEntriesOf(holder, table);
  const fits = holder.classId === ASSET_BUNDLE ? hasPreloadRanges : hasDependencyLists;
  if (Array.isArray(table.m_Container) && fits(table)) return table;
  throw unknownShape();
}

function hasPreloadRanges({ m_PreloadTable, m_Container, m_MainAsset }: Fields): boolean {
  const isRange = ({ preloadIndex, preloadSize }: Fields): boolean =>
    Number.isInteger(preloadIndex) && Number.isInteger(preloadSize);
  const mainFits = m_MainAsset === undefined || isRange(m_MainAsset);
  return Array.isArray(m_PreloadTable) && mainFits && m_Container.every(([, info]: Row) => isRange(info));
}

function hasDependencyLists({ m_DependentAssets = [] }: Fields): boolean {
  return Array.isArray(m_DependentAssets) && m_DependentAssets.every((row) => Array.isArray(row.m_Dependencies));
}

/** Each new row goes before the first greater path. The old rows keep their order, sorted or not. */
function mergeRows(rows: readonly Row[], added: Row[]): Row[] {
  added.sort(([a], [b]) => compareText(a, b));
  const merged: Row[] = [];
  let next = 0;
  for (const row of rows) {
    while (next < added.length && added[next][0] < row[0]) merged.push(added[next++]);
    merged.push(row);
  }
  return merged.concat(added.slice(next));
}

function dropFrom(table: Fields, classId: number, isGone: (pointer: unknown) => boolean): void {
  const others = (pointers: PPtr[]): PPtr[] => pointers.filter((pointer) => !isGone(pointer));
  if (classId === PRELOAD_DATA) {
    if (Array.isArray(table.m_Assets)) table.m_Assets = others(table.m_Assets);
    return;
  }
  const rows: Row[] = table.m_Container.filter(([, to]: Row) => !isGone(to.asset ?? to));
  table.m_Container = rows;
  if (classId === ASSET_BUNDLE) {
    if (isGone(table.m_MainAsset?.asset)) {
      table.m_MainAsset = { preloadIndex: 0, preloadSize: 0, asset: { m_FileID: 0, m_PathID: 0 } };
    }
    const ranges = [...rows.map(([, info]) => info), table.m_MainAsset ?? []].flat();
    if (table.m_PreloadTable.some(isGone)) dropPreloads(table, ranges, isGone);
  } else if (table.m_DependentAssets) {
    table.m_DependentAssets = (table.m_DependentAssets as Fields[])
      .filter(({ m_Object }) => !isGone(m_Object))
      .map((row) => ({ ...row, m_Dependencies: others(row.m_Dependencies) }));
  }
}
