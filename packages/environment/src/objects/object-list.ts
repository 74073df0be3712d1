import { byPathId } from "@unity-asset-kit/binary";
import { holdsContainer, PRELOAD_DATA } from "../container/container-entries";
import type { BinaryObject } from "./binary-object";

/** A game may have thousands of bundles with so few objects, and an index for each would only take memory. */
const SHORT_LIST = 16;

const holdsTable = (object: BinaryObject): boolean => holdsContainer(object) || object.classId === PRELOAD_DATA;

/** The objects of one file. A change makes a new array, so that a loop over the old one may add and remove. */
export class ObjectList {
  private listed: readonly BinaryObject[] | undefined;
  private byId: Map<bigint, BinaryObject> | undefined;
  private holders: readonly BinaryObject[] | undefined;
  private highest: bigint | undefined;
  private isNumbered: boolean | undefined;

  constructor(private readonly original: readonly BinaryObject[]) {
    this.listed = original;
  }

  get all(): readonly BinaryObject[] {
    this.listed ??= [...this.index.values()].sort(byPathId);
    return this.listed;
  }

  /** The objects that list others: AssetBundle, ResourceManager and PreloadData. */
  get tableHolders(): readonly BinaryObject[] {
    this.holders ??= this.all.filter(holdsTable);
    return this.holders;
  }

  get(pathId: bigint): BinaryObject | undefined {
    // A player's files number their objects from 1, and a Map is slow to find a bigint.
    this.isNumbered ??= this.original.every((object, i) => Number(object.pathId) === i + 1);
    const isByPosition = this.isNumbered && this.listed === this.original && typeof pathId === "bigint";
    if (isByPosition) return this.original[Number(pathId) - 1];
    const isShort = this.listed === this.original && this.original.length <= SHORT_LIST;
    return isShort ? this.original.findLast((object) => object.pathId === pathId) : this.index.get(pathId);
  }

  /** An id for a new object. It avoids the ids of removed objects, because pointers may still name them. */
  unusedPathId(bits: number): bigint {
    let pathId = this.highestPathId + 1n;
    if (BigInt.asIntN(bits, pathId) === pathId) return pathId;
    const former = new Set(this.original.map((object) => object.pathId));
    for (pathId = 2n; former.has(pathId) || this.index.has(pathId); ) pathId++;
    return pathId;
  }

  add(object: BinaryObject): void {
    this.beforeChange(object);
    if (object.pathId > this.highestPathId) this.highest = object.pathId;
    this.index.set(object.pathId, object);
  }

  remove(object: BinaryObject): void {
    this.beforeChange(object);
    this.index.delete(object.pathId);
  }

  /** Returns a function that restores what is at this path id now. */
  snapshot(pathId: bigint): () => void {
    const { highest, holders } = this;
    const object = this.index.get(pathId);
    // A file that was not changed keeps the order of its table, which need not be that of the path ids.
    const listed = this.listed === this.original ? this.original : undefined;
    return () => {
      if (object) this.index.set(pathId, object);
      else this.index.delete(pathId);
      Object.assign(this, { highest, holders, listed });
    };
  }

  private beforeChange(object: BinaryObject): void {
    this.listed = undefined;
    if (holdsTable(object)) this.holders = undefined;
  }

  private get highestPathId(): bigint {
    if (this.highest === undefined) {
      this.highest = 0n;
      for (const { pathId } of this.original) if (pathId > this.highest) this.highest = pathId;
    }
    return this.highest;
  }

  private get index(): Map<bigint, BinaryObject> {
    if (!this.byId) {
      this.byId = new Map();
      for (const object of this.original) this.byId.set(object.pathId, object);
    }
    return this.byId;
  }
}
