import { appendTo, type Derived, UnityError, type UnityFile, type UnityObject } from "@unity-asset-kit/core";
import type { DerivedValues } from "../derived";
import { referenceName } from "../file-names";
import type { LoadedFile } from "../files/loaded-file";
import type { OpenFiles } from "../files/open-files";

const KEYS_SHOWN = 8;

class ObjectIndex implements Derived {
  listed: readonly UnityObject[] | undefined;
  byPathId: Map<bigint, UnityObject[]> | undefined;
  /** The files that objects were added to or removed from since `byPathId` was made. */
  readonly regrouped = new Set<UnityFile>();

  outlives(changed: UnityObject, isAddedOrRemoved: boolean): boolean {
    if (isAddedOrRemoved) this.listed = undefined;
    if (isAddedOrRemoved && this.byPathId) this.regrouped.add(changed.file);
    return true;
  }
}

/** Finds the objects of the listed files by path id and by key. */
export class Lookup {
  private readonly files: OpenFiles;
  private readonly derived: DerivedValues;

  constructor(files: OpenFiles, derived: DerivedValues) {
    this.files = files;
    this.derived = derived;
  }

  get objects(): readonly UnityObject[] {
    const index = this.derived.get(ObjectIndex);
    if (!index.listed) {
      const listed: UnityObject[] = [];
      for (const { objects } of this.files.listed) for (let i = 0; i < objects.length; i++) listed.push(objects[i]);
      index.listed = listed;
    }
    return index.listed;
  }

  object(pathId: bigint, file: UnityFile | string | undefined): UnityObject | undefined {
    const found = file === undefined ? this.withPathId(pathId) : inFiles(this.filesCalled(file), pathId);
    return theOnly(found, `path id ${pathId}`, "Name the file as well, or use a key");
  }

  byKey(key: string): UnityObject | undefined {
    const match = /^(.*)#(-?\d+)$/s.exec(key);
    if (!match) throw new UnityError("INVALID_ARGUMENT", `"${key}" is not an object key. A key looks like level0#42`);
    return theOnly(inFiles(this.filesAt(match[1]), BigInt(match[2])), `the key ${key}`, "Use one of these keys");
  }

  private withPathId(pathId: bigint): readonly UnityObject[] {
    const files = this.files.listed;
    if (files.length === 1) return inFiles(files, pathId);
    const index = this.derived.get(ObjectIndex);
    if (!index.byPathId) {
      index.byPathId = new Map();
      for (const object of this.objects) appendTo(index.byPathId, object.pathId, object);
    }
    const { regrouped } = index;
    const indexed = index.byPathId.get(pathId) ?? [];
    if (regrouped.size === 0) return indexed;
    // These files are asked directly, so that adding objects in a loop does not rebuild the index on every turn.
    const edited = [...regrouped].flatMap((file) => files.find((listed) => listed === file) ?? []);
    return [...indexed.filter(({ file }) => !regrouped.has(file)), ...inFiles(edited, pathId)];
  }

  /** Finds files by their path, their name, or the path of an archive that holds them. */
  private filesCalled(file: UnityFile | string): LoadedFile[] {
    if (typeof file !== "string") return this.filesAt(file.path);
    const exact = this.filesAt(file);
    if (exact.length > 0) return exact;
    const archive = `/${comparable(file)}/`;
    const isExternalPath = /^archive:/i.test(file);
    return this.files.listed.filter(({ name, path }) =>
      isExternalPath ? referenceName(name) === referenceName(file) : `/${comparable(path)}`.includes(archive),
    );
  }

  /** Paths depend on which folder was loaded. If no path is equal, two match when one is the end of the other. */
  private filesAt(path: string): LoadedFile[] {
    const exact = this.files.byPath(path);
    if (exact) return [exact];
    const wanted = `/${comparable(path)}`;
    return this.files.listed.filter((file) => {
      const own = `/${comparable(file.path)}`;
      return own.endsWith(wanted) || wanted.endsWith(own);
    });
  }
}

function comparable(path: string): string {
  return path.replaceAll("\\", "/").toLowerCase();
}

function inFiles(files: readonly LoadedFile[], pathId: bigint): UnityObject[] {
  return files.flatMap((file) => file.object(pathId) ?? []);
}

function theOnly(objects: readonly UnityObject[], what: string, advice: string): UnityObject | undefined {
  if (objects.length < 2) return objects[0];
  const keys = objects.slice(0, KEYS_SHOWN).map(({ key }) => key);
  const rest = objects.length > KEYS_SHOWN ? ` and ${objects.length - KEYS_SHOWN} more` : "";
  throw new UnityError("AMBIGUOUS", `${what} is in ${objects.length} files (${keys.join(", ")}${rest}). ${advice}`);
}
