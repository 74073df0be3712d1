// A ResourceManager lists all the dependencies of each asset, so it can hold the same pointer hundreds of times.
// Reading it straight from its bytes creates each pointer only once.

import { Since } from "@unity-asset-kit/binary";
import { ByteReader, type PPtr } from "@unity-asset-kit/core";
import type { BinaryObjectView } from "../files/loaded-file";

const POINTER_SIZE = 12;
/** A player numbers the objects of a file from 1, so nearly all of its path ids are below this. */
const SMALL_IDS = 2 ** 22;

/** An asset of `m_Container`, with those of its dependencies that no earlier asset has. */
export interface StoredResource {
  path: string;
  asset: PPtr;
  preloads: PPtr[];
}

/** The assets of a ResourceManager with the checked, built-in layout of Unity 5 and later; `undefined` for any other. */
export function storedResources(manager: BinaryObjectView): StoredResource[] | undefined {
  const { file } = manager;
  if (file.tables.format < Since.widePathIds || !manager.hasCheckedLayout()) return undefined;
  const source = manager.source();
  // In an object no larger than this, no array can be over the limit.
  if (source.length / POINTER_SIZE > file.limits.arrayLength) return undefined;
  const reader = new ByteReader(source.read(0, source.length), file.littleEndian);
  const pointer = (): PPtr => ({ m_FileID: reader.i32(), m_PathID: reader.i64() });
  const assets = Array.from({ length: reader.count(4 + POINTER_SIZE, "assets") }, () => {
    const path = reader.string(reader.count(1, "letters"));
    reader.align(4);
    return { path, asset: pointer() };
  });
  const listStarts = new Map<string, number>();
  for (let left = reader.count(POINTER_SIZE + 4, "assets"); left > 0; left--) {
    listStarts.set(keyOf(pointer()), reader.position);
    reader.skip(reader.count(POINTER_SIZE, "pointers") * POINTER_SIZE);
  }
  if (reader.remaining !== 0) return undefined;
  const seen = new Set<number>();
  return assets.map(({ path, asset }) => {
    const key = keyOf(asset);
    const start = listStarts.get(key);
    listStarts.delete(key);
    return { path, asset, preloads: start === undefined ? [] : unseenPointers(reader, start, seen) };
  });
}

export function keyOf({ m_FileID, m_PathID }: PPtr): string {
  return `${m_FileID} ${m_PathID}`;
}

function unseenPointers({ view, littleEndian }: ByteReader, start: number, seen: Set<number>): PPtr[] {
  const pointers: PPtr[] = [];
  const end = start + 4 + view.getUint32(start, littleEndian) * POINTER_SIZE;
  for (let at = start + 4; at < end; at += POINTER_SIZE) {
    const m_FileID = view.getInt32(at, littleEndian);
    const low = view.getUint32(at + (littleEndian ? 4 : 8), littleEndian);
    const high = view.getUint32(at + (littleEndian ? 8 : 4), littleEndian);
    if (high === 0 && low < SMALL_IDS) {
      const key = m_FileID * SMALL_IDS + low;
      if (seen.has(key)) continue;
      seen.add(key);
    }
    pointers.push({ m_FileID, m_PathID: view.getBigInt64(at + 4, littleEndian) });
  }
  return pointers;
}
