// The view of files and objects for code that only reads them. The classes that implement it are in `objects`.

import type { ObjectEntry, SerializedFile } from "@unity-asset-kit/binary";
import type { ByteSource, ManagedType, Piece, PPtr, UnityFile, UnityObject } from "@unity-asset-kit/core";
import type { LoadedNode } from "./file-node";

/** A file of objects in an environment, be it binary or YAML. */
export interface LoadedFile extends UnityFile {
  readonly node: LoadedNode;
  /** Its path in its project, if it is in one. */
  readonly assetPath: string | undefined;
  object(pathId: bigint): UnityObject | undefined;
  /**
   * The file's current content. Ranges refer to the bytes that it was opened from. `substitutes` overrides objects'
   * bytes.
   */
  pieces(substitutes?: ReadonlyMap<object, Uint8Array>): Piece[];
}

/** A SerializedFile. */
export interface BinaryFileView extends LoadedFile {
  readonly tables: SerializedFile;
  /** The engine version that the file, the user or the bundle states. */
  readonly statedVersion: string | undefined;
  readonly isEditorFile: boolean;
  readonly objects: readonly BinaryObjectView[];
  object(pathId: bigint): BinaryObjectView | undefined;
  /** Opens the file that the pointer leads to, if it has to. */
  resolve(pointer: PPtr): BinaryObjectView | undefined;
  /** The file with this file id, if it is open already. */
  openTarget(fileId: number): BinaryFileView | undefined;
}

export interface BinaryObjectView extends UnityObject {
  readonly file: BinaryFileView;
  readonly entry: ObjectEntry;
  /** Its bytes by range. */
  source(): ByteSource;
  /** Whether the first layout to try is a built-in one that was checked against the file's release. */
  hasCheckedLayout(): boolean;
  /** Like `script`, but an error does not name the object, which is left to the caller. */
  scriptClass(): ManagedType | undefined;
}
