import { type ExternalFile, Since } from "@unity-asset-kit/binary";
import { type Derived, type PPtr, referenceKind, UnityError, type UnityObject } from "@unity-asset-kit/core";
import { snapshotOfList } from "../edit-log";
import { isBuiltInFile } from "../file-names";
import { WHERE_TO_LOOK } from "../files/file-finder";
import type { LoadedNode } from "../files/file-node";
import type { Asset } from "../projects/project";
import { type BinaryFile, binaryFileOf } from "./binary-file";
import { BinaryObject } from "./binary-object";
import { externalFor, fileIdOf } from "./externals";

const holdsObjects = (node: LoadedNode): boolean => node.binary !== undefined;

/** The file ids for which no file was found. Loading more files may bring one. */
class MissedLinks extends Map<FileLinks, Set<number>> implements Derived {
  outlives(): boolean {
    return true;
  }
}

/** Resolves the file ids of one SerializedFile, and adds ids for files that new pointers lead to. */
export class FileLinks {
  readonly #file: BinaryFile;
  /** The files that were found, indexed by file id. */
  readonly #targets: (BinaryFile | undefined)[] = [];

  constructor(file: BinaryFile) {
    this.#file = file;
  }

  /** The asset that an editor file's external names by GUID. */
  assetAt(fileId: number): Asset | undefined {
    const external = this.#file.tables.externals[fileId - 1];
    return external && this.#file.isEditorFile
      ? this.#file.host.projects.find(this.#file.node, external.guid)
      : undefined;
  }

  /** The file with this file id, which is opened if it has to be. */
  target(fileId: number): BinaryFile | undefined {
    if (fileId === 0) return this.#file;
    const asset = this.assetAt(fileId);
    if (asset) return binaryFileOf(asset.file?.node);
    const path = this.#file.tables.externals[fileId - 1]?.path;
    if (!path) return undefined;
    const known = this.#targets[fileId];
    if (known) return known;
    const { finder, context } = this.#file.host;
    const missed = context.derived.get(MissedLinks);
    if (missed.get(this)?.has(fileId)) return undefined;

    const file = binaryFileOf(finder.find(this.#file.node, path, holdsObjects));
    this.#targets[fileId] = file;
    if (file) return file;
    missed.set(this, (missed.get(this) ?? new Set()).add(fileId));
    if (!isBuiltInFile(path)) {
      context.warnings.add({ code: "NOT_FOUND", message: `the dependency ${path} was not found. ${WHERE_TO_LOOK}` });
    }
    return undefined;
  }

  /** The file with this file id, if it is open already. */
  openTarget(fileId: number): BinaryFile | undefined {
    if (fileId === 0) return this.#file;
    const known = this.#targets[fileId];
    if (known) return known;
    const path = this.#file.tables.externals[fileId - 1]?.path;
    return path ? binaryFileOf(this.#file.host.finder.findOpen(this.#file.node, path, holdsObjects)) : undefined;
  }

  pointerTo(object: UnityObject<unknown>): PPtr {
    const guidId = this.#file.isEditorFile ? this.linkByGuid(object) : undefined;
    if (guidId !== undefined) return { m_FileID: guidId, m_PathID: object.pathId };
    if (
      !(object instanceof BinaryObject) ||
      object.file.host !== this.#file.host ||
      object.file.object(object.pathId) !== object
    ) {
      throw new UnityError("INVALID_ARGUMENT", "pointerTo takes an object that is in the same environment");
    }
    const isNarrow = this.#file.tables.format < Since.widePathIds && BigInt.asIntN(32, object.pathId) === object.pathId;
    return { m_FileID: this.link(object.file), m_PathID: isNarrow ? Number(object.pathId) : object.pathId };
  }

  /** The file id of `target`. It is added to the externals if it is not there yet. */
  link(target: BinaryFile): number {
    const known = fileIdOf(this.#file, target);
    if (known !== undefined) return known;
    const fileId = this.addExternal(externalFor(this.#file, target));
    this.#targets[fileId] = target;
    return fileId;
  }

  private linkByGuid(object: UnityObject<unknown>): number | undefined {
    const target = this.#file.host.files.byPath(object?.file?.path);
    if (target === this.#file || target?.object(object.pathId) !== object) return undefined;
    const guid = this.#file.host.projects.assetOf(target.node)?.guid;
    if (guid === undefined) return undefined;
    const { externals } = this.#file.tables;
    const known = externals.findIndex((external) => external.guid === guid);
    if (known >= 0) return known + 1;
    return this.addExternal({ path: "", guid, kind: referenceKind(target.name, this.#file.statedVersion) });
  }

  /** Adds a row to the externals, and returns its file id. */
  private addExternal(external: ExternalFile): number {
    const { tables, host } = this.#file;
    const fileId = tables.externals.length + 1;
    host.edits.beforeFileEdit(this.#file, () => {
      const restore = snapshotOfList(tables.externals);
      return () => {
        restore();
        this.#targets[fileId] = undefined;
      };
    });
    return tables.externals.push(external);
  }
}
