// Splits the work evenly among threads and shards. Objects that share data stay together, so that it is decoded once.

import {
  appendTo,
  compareText,
  type Fields,
  isPointer,
  type UnityFile,
  type UnityObject,
  unlessFaulty,
} from "@unity-asset-kit/core";
import { type Environment, type FileNode, streamOf } from "@unity-asset-kit/environment";
import type { Shard } from "./options";

/** Costs are estimated times, where 1 is the time to export a pixel. These two are per file and per byte of LZMA. */
const FILE_COST = 15_000;
const LZMA_COST = 1;
/** An object above this size holds its data inline, so its size gives its cost without reading it. */
const HEADER_SIZE = 4096;
const STREAMED = /^(Texture(2D|3D|2DArray)|Cubemap(Array)?|AudioClip|VideoClip|Mesh)$/;

export interface Batch {
  objects: UnityObject[];
  cost: number;
}

/** Makes one batch per object, except that the sprites of an atlas share one. Batches are in the order of the files. */
export function batchesOf(objects: readonly UnityObject[]): Batch[] {
  const batches = new Map<string, Batch>();
  for (const object of [...objects].sort((a, b) => compareText(a.file.path, b.file.path))) {
    const isSprite = object.type === "Sprite";
    const isWorthReading = isSprite || (object.byteSize < HEADER_SIZE && STREAMED.test(object.type));
    // A broken object is reported later, when it is exported.
    const value: Fields = (isWorthReading && unlessFaulty(() => object.read())) || {};
    const key = (isSprite && atlasOf(object, value)) || object.key;
    const batch = batches.get(key) ?? { objects: [], cost: 0 };
    batches.set(key, batch);
    batch.objects.push(object);
    batch.cost += FILE_COST + object.byteSize + streamedCost(value);
  }
  return [...batches.values()];
}

export const costOf = (batches: readonly Batch[]): number => batches.reduce((sum, { cost }) => sum + cost, 0);

/** A shard gets consecutive batches, so that it has to read only a few of the files. */
export function shardOf(batches: readonly Batch[], { index, count }: Shard): Batch[] {
  const total = costOf(batches);
  let before = 0;
  return batches.filter(({ cost }) => {
    const middle = before + cost / 2;
    before += cost;
    return Math.min(count - 1, Math.floor((middle / total) * count)) === index - 1;
  });
}

/**
 * An LZMA bundle is one block, which every thread that reads from it must decode whole. So the bundle stays on one
 * thread, unless its objects cost more than decoding it. The longest batches go first, so that the other threads are
 * not left waiting for one at the end.
 */
export function arrangeForThreads(env: Environment, batches: readonly Batch[], threads: number): Batch[] {
  const groups = byLzmaBundle(env, batches);
  const share = costOf(batches) / threads;
  const arranged = [...groups].flatMap(([bundle, group]) => {
    const cost = costOf(group);
    const isShared = cost > unpackingCost(bundle) && (!bundle || cost > share / 2);
    return isShared ? group : [{ objects: group.flatMap(({ objects }) => objects), cost }];
  });
  const long = share / 16;
  const first = arranged.filter(({ cost }) => cost > long).sort((a, b) => b.cost - a.cost);
  return [...first, ...arranged.filter(({ cost }) => cost <= long)];
}

/** The cost of decoding, once each, the LZMA bundles that hold the batches. */
export function lzmaCostOf(env: Environment, batches: readonly Batch[]): number {
  return [...byLzmaBundle(env, batches).keys()].reduce((sum: number, bundle) => sum + unpackingCost(bundle), 0);
}

function unpackingCost(bundle: FileNode | undefined): number {
  return bundle?.members.reduce((sum, { size }) => sum + size * LZMA_COST, 0) ?? 0;
}

function byLzmaBundle(env: Environment, batches: readonly Batch[]): Map<FileNode | undefined, Batch[]> {
  const bundles = new Map<UnityFile, FileNode>();
  const visit = (node: FileNode, outer?: FileNode): void => {
    const bundle = outer ?? (node.compression.includes("lzma") ? node : undefined);
    if (node.file && bundle) bundles.set(node.file, bundle);
    for (const member of node.members) visit(member, bundle);
  };
  for (const input of env.inputs) visit(input);
  const groups = new Map<FileNode | undefined, Batch[]>();
  for (const batch of batches) {
    const bundle = bundles.get(batch.objects[0].file);
    appendTo(groups, bundle, batch);
  }
  return groups;
}

/** Identifies a sprite's atlas. For a texture in the same file this is the texture's key, so both share a batch. */
function atlasOf({ file }: UnityObject, sprite: Fields): string | undefined {
  const pointer = [sprite.m_SpriteAtlas, sprite.m_RD?.texture].find((to) => isPointer(to) && Number(to.m_PathID) !== 0);
  if (!pointer) return sprite.m_AtlasTags?.[0];
  return `${pointer.m_FileID === 0 ? file.path : file.externals[pointer.m_FileID - 1]}#${pointer.m_PathID}`;
}

function streamedCost(value: Fields): number {
  const { m_Width, m_Height, m_Rect } = value;
  const pixels = (m_Rect ? m_Rect.width * m_Rect.height : m_Width * m_Height) || 0;
  const bytes = streamOf(value)?.length ?? 0;
  return Math.ceil(Math.min(2 ** 28, Math.max(0, pixels, bytes)));
}
