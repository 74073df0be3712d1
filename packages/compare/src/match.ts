// Decides which object of a new build is which object of the old one. The surest evidence is used first.
import { appendTo, orFault, type Reference, UnityError, type UnityFile, type UnityObject } from "@unity-asset-kit/core";
import type { Environment } from "@unity-asset-kit/environment";
import { readComparable, sumOfObject } from "./content";
import { type Identity, identitiesOf, stablePathOf } from "./identity";
import { compareValues } from "./values";

type Key<Item> = (item: Item) => string;

/**
 * Pairs the items that have equal keys. A key must be unique on both sides, unless `inOrder` pairs repeats in order.
 */
function pairBy<Item>(old: readonly Item[], next: readonly Item[], key: Key<Item>, inOrder = false): [Item, Item][] {
  if (old.length === 0 || next.length === 0) return [];
  const [before, after] = [old, next].map((items) => {
    const groups = new Map<string, Item[]>();
    for (const item of items) appendTo(groups, key(item), item);
    return groups;
  });
  const pairs: [Item, Item][] = [];
  for (const [text, group] of before) {
    const others = after.get(text) ?? [];
    if (!inOrder && (group.length > 1 || others.length > 1)) continue;
    for (let i = 0; i < Math.min(group.length, others.length); i++) pairs.push([group[i], others[i]]);
  }
  return pairs;
}

export function matchFiles(old: readonly UnityFile[], next: readonly UnityFile[]): Map<UnityFile, UnityFile> {
  const pairs = new Map<UnityFile, UnityFile>();
  const keys: Key<UnityFile>[] = [({ path }) => path, ({ name }) => name, stablePathOf];
  if (old.length === 1 && next.length === 1) keys.push(() => "");
  for (const key of keys) {
    const taken = new Set(pairs.values());
    const [before, after] = [old.filter((file) => !pairs.has(file)), next.filter((file) => !taken.has(file))];
    for (const [a, b] of pairBy(before, after, key)) pairs.set(a, b);
  }
  return pairs;
}

export class Matching {
  /** The new file of each old file that has one. */
  readonly files: Map<UnityFile, UnityFile>;
  readonly newOf: Map<UnityObject, UnityObject> = new Map();
  readonly oldOf: Map<UnityObject, UnityObject> = new Map();
  readonly #identities: Map<UnityObject, Identity>;
  readonly #followed = new Set<UnityObject>();
  readonly #mostPairs: number;
  #old: UnityObject[];
  #new: UnityObject[];

  constructor(oldBuild: Environment, newBuild: Environment) {
    const [old, next] = [oldBuild.files, newBuild.files];
    this.files = matchFiles(old, next);
    this.#identities = identitiesOf([...old, ...next]);
    this.#old = old.flatMap(({ objects }) => objects);
    this.#new = next.flatMap(({ objects }) => objects);
    this.#mostPairs = Math.min(this.#old.length, this.#new.length);
    for (const [a, b] of this.files) this.#matchByPathId(a, b);

    const file: Key<UnityObject> = (object) => (this.files.get(object.file) ?? object.file).path;
    const path: Key<UnityObject> = (object) => this.#of(object).path;
    const order: Key<UnityObject> = (object) => this.#of(object).order;
    const pathId: Key<UnityObject> = (object) => String(object.pathId);
    const size: Key<UnityObject> = (object) => String(object.byteSize);
    const sum: Key<UnityObject> = (object) => String(orFault(() => sumOfObject(object)));
    const label: Key<UnityObject> = (object) => this.#label(object);

    for (const more of [[file, path, order], [path, order], [file, order], [order]]) this.#pair([label, ...more]);
    this.#matchByLoadPath(oldBuild, newBuild);
    this.#followPointers();
    // The remaining objects share their labels with others. Those with equal bytes are paired first, so that the
    // guesses report as few changes as possible.
    for (const more of [[file, sum, pathId], [file, sum], [sum], [file, size], [file], []]) {
      // Components and children follow their roots through pointers.
      this.#pair([label, ...more], true, (object) => this.#of(object).order === "");
      this.#followPointers();
    }
    this.#pair([label, file], true);
    this.#pair([label], true);
  }

  #of(object: UnityObject): Identity {
    return this.#identities.get(object) as Identity;
  }

  #label(object: UnityObject): string {
    const { kind, name, place } = this.#of(object);
    return `${kind}\0${name}\0${place}`;
  }

  #link(old: UnityObject, next: UnityObject): void {
    this.newOf.set(old, next);
    this.oldOf.set(next, old);
  }

  #dropMatched(): void {
    this.#old = this.#old.filter((object) => !this.newOf.has(object));
    this.#new = this.#new.filter((object) => !this.oldOf.has(object));
  }

  #pair(keys: Key<UnityObject>[], inOrder = false, takes = (_: UnityObject): boolean => true): void {
    this.#dropMatched();
    const key: Key<UnityObject> = (object) => keys.map((part) => part(object)).join("\0");
    for (const [a, b] of pairBy(this.#old.filter(takes), this.#new.filter(takes), key, inOrder)) this.#link(a, b);
  }

  /** Matches by path id if nothing suggests that the file was renumbered. This is the usual case after an edit. */
  #matchByPathId(old: UnityFile, next: UnityFile): void {
    const pairs = pairBy(old.objects, next.objects, ({ pathId }) => String(pathId));
    if (pairs.some(([a, b]) => a.type !== b.type || this.#of(a).owner?.pathId !== this.#of(b).owner?.pathId)) return;
    const named = pairBy(old.objects, next.objects, (object) => `${this.#label(object)}\0${this.#of(object).path}`);
    if (named.some(([a, b]) => a.pathId !== b.pathId)) return;
    for (const [a, b] of pairs) {
      if (this.#of(a).name === this.#of(b).name || this.#of(a).place || differsInNameAlone(a, b)) this.#link(a, b);
    }
  }

  /** A renamed asset keeps the path that the game loads it by. In an Addressables bundle that is its address or GUID. */
  #matchByLoadPath(old: Environment, next: Environment): void {
    const [before, after] = [old, next].map((env) => [...env.container].filter(([, o]) => this.#identities.has(o)));
    const key: Key<[string, UnityObject]> = ([path, object]) => `${path.toLowerCase()}\0${this.#of(object).kind}`;
    for (const [[, a], [, b]] of pairBy(before, after, key)) {
      if (!this.newOf.has(a) && !this.oldOf.has(b)) this.#link(a, b);
    }
  }

  /** Two objects of one kind and name are the same if the same field of a matched object leads to them. */
  #followPointers(): void {
    // The loop also visits the pairs that it adds.
    for (const [old, next] of this.newOf) {
      if (this.newOf.size === this.#mostPairs) return;
      if (this.#followed.has(old) || LISTS_BY_PATH_ID.has(old.type)) continue;
      this.#followed.add(old);
      const open = referencesOf(old).flatMap(({ field, pointer }) => {
        const target = this.#unmatchedTarget(old, pointer);
        return target ? [{ field, target }] : [];
      });
      if (open.length === 0) continue;
      const pointers = new Map(referencesOf(next).map(({ field, pointer }) => [field, pointer]));
      for (const { field, target } of open) {
        const pointer = pointers.get(field);
        const other = pointer && this.#unmatchedTarget(next, pointer);
        if (!other || this.newOf.has(target)) continue;
        const [a, b] = [this.#of(target), this.#of(other)];
        if (a.kind === b.kind && a.name === b.name && this.#linkOwners(a, b)) this.#link(target, other);
      }
    }
  }

  /** Components have no names, so two are the same only if their GameObjects are. */
  #linkOwners({ owner: old }: Identity, { owner: next }: Identity): boolean {
    if (!old || !next) return old === next;
    if (!this.newOf.has(old) && !this.oldOf.has(next) && old.name === next.name) this.#link(old, next);
    return this.newOf.get(old) === next;
  }

  #unmatchedTarget(owner: UnityObject, pointer: Reference["pointer"]): UnityObject | undefined {
    const target = orFault(() => owner.resolve(pointer));
    if (!target || target instanceof UnityError || !this.#identities.has(target)) return undefined;
    return this.newOf.has(target) || this.oldOf.has(target) ? undefined : target;
  }
}

/** The order of these objects' pointers follows the path ids, so a position in them says nothing. */
const LISTS_BY_PATH_ID: ReadonlySet<string> = new Set(["AssetBundle", "PreloadData", "ResourceManager", "MonoManager"]);

function referencesOf(object: UnityObject): Reference[] {
  const references = orFault(() => object.references());
  return references instanceof UnityError ? [] : references;
}

function differsInNameAlone(old: UnityObject, next: UnityObject): boolean {
  const changes = orFault(() => {
    const [a, b] = [old, next].map((object) => readComparable(object, () => {}));
    return compareValues(a, b, () => true);
  });
  return !(changes instanceof UnityError) && changes.every(({ steps }) => steps.at(-1) === "m_Name");
}
