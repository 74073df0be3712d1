import {
  type Archive,
  type ArchiveKind,
  type ArchiveMember,
  type BundleCompression,
  bundleCrc,
  isBundle,
} from "@unity-asset-kit/binary";
import {
  type ByteSource,
  baseName,
  bufferSource,
  joinSources,
  locateError,
  type UnityFile,
} from "@unity-asset-kit/core";
import { isResourceName } from "../file-names";
import type { InputFile } from "../input/input-file";
import type { BinaryFileView, LoadedFile } from "./loaded-file";

/**
 * A loaded file of any kind, with the files inside it. {@link Environment.inputs} has the roots of these trees. Use
 * them to see how a game is packed, or to get the bytes of a file that has no objects.
 *
 * @example
 * for (const member of env.inputs[0].members) console.log(member.name, member.kind, member.size);
 */
export interface FileNode {
  /** The file's name as its archive spells it. It may contain slashes or `..`, so do not use it as a path on disk. */
  readonly name: string;
  /** The path from the input to this file, through folders and archives, joined by `/`. */
  readonly path: string;
  /** The file's format. `"data"` is anything else, such as a `.resS` file. Later releases may add kinds. */
  readonly kind: ArchiveKind | "SerializedFile" | "YAML" | "data";
  /** The size in bytes, after unpacking it from its archive. */
  readonly size: number;
  /** The version of the file's format, for a bundle or a SerializedFile. */
  readonly formatVersion?: number;
  /** The engine version of a bundle or a file of objects, such as `2021.3.5f1`. */
  readonly unityVersion?: string;
  /** The codecs that an archive uses, such as `lz4`. It is empty for other files. */
  readonly compression: readonly string[];
  /**
   * The files inside an archive. A gzip or Brotli file has one member, with the same name and path as itself. If a file
   * holds several bundles in a row, the later ones are the last members of the first.
   */
  readonly members: readonly FileNode[];
  /** The file with its objects, if this is a SerializedFile or a YAML file. */
  readonly file?: UnityFile;
  /** Opens the file's bytes for reading by range. Edits of objects are not included, even after a save. */
  open(): ByteSource;
  /**
   * Computes the CRC that Unity checks a bundle by, for the bundle as it was loaded. This reads the whole bundle. The
   * result is `undefined` for other kinds of file.
   */
  crc(): number | undefined;
}

const NONE: readonly never[] = Object.freeze([]);

export class LoadedNode implements FileNode {
  readonly name: string;
  path: string;
  readonly parent: LoadedNode | undefined;
  /** The outermost file, which is this file or an archive around it. */
  readonly input: InputFile;
  readonly member: ArchiveMember;
  /** The absolute path, continued through archives. */
  readonly location: string;
  /** The bytes that the `offset` option passed over. */
  skipped = 0;
  /** The offset of a bundle that follows another in one file. Such a bundle is listed as a member of the first. */
  followsAt: number | undefined;
  archive: Archive | undefined;
  members: readonly LoadedNode[] = NONE;
  file: LoadedFile | undefined;
  /** `file`, if that is a SerializedFile. */
  binary: BinaryFileView | undefined;
  /** What was added to the end of a resource. */
  appended: readonly ByteSource[] = NONE;
  /** The new content of a file that is edited as a whole, such as a DLL. */
  replacement: Uint8Array | undefined;
  /** A save in place has reused bytes of this resource, so every later save must write it again. */
  isRearranged = false;
  /** The file is in a project folder that loading skips, such as `Library`, and was not opened. */
  isPassedOver = false;
  /** A resource that was not there when loading. */
  isNew = false;
  /** The codec that a save in place gave this bundle, which later saves keep. */
  savedCompression: BundleCompression | undefined;

  constructor(member: InputFile, parent?: LoadedNode) {
    const name = member.name.replaceAll("\\", "/");
    this.member = member;
    this.parent = parent;
    this.input = parent?.input ?? member;
    if (!parent) {
      this.name = baseName(name);
      this.path = name;
      this.location = member.diskPath?.replaceAll("\\", "/") ?? name;
    } else {
      this.name = parent.isWrapper ? parent.name : member.name;
      this.path = parent.isWrapper ? parent.path : `${parent.path}/${name}`;
      this.location = parent.isWrapper ? parent.location : `${parent.location}/${name}`;
    }
  }

  get kind(): FileNode["kind"] {
    return this.archive?.kind ?? (this.binary ? "SerializedFile" : this.file ? "YAML" : "data");
  }

  get size(): number {
    if (this.replacement) return this.replacement.length;
    return this.appended.reduce((sum, { length }) => sum + length, this.member.size);
  }

  get formatVersion(): number | undefined {
    return this.archive?.formatVersion ?? this.binary?.tables.format;
  }

  get unityVersion(): string | undefined {
    return this.archive?.unityVersion ?? this.file?.unityVersion;
  }

  get compression(): readonly string[] {
    return this.archive?.compression ?? NONE;
  }

  get isWrapper(): boolean {
    return this.kind === "gzip" || this.kind === "brotli";
  }

  get isBundle(): boolean {
    return this.kind === "UnityFS" || this.kind === "UnityWeb" || this.kind === "UnityRaw";
  }

  /** Zip, gzip and Brotli are Unity files only by what they hold. */
  get holdsUnityData(): boolean {
    if (this.kind === "data") return isResourceName(this.name);
    return this.kind === "zip" || this.isWrapper ? this.members.some((member) => member.holdsUnityData) : true;
  }

  open(): ByteSource {
    if (this.replacement) return bufferSource(this.replacement);
    return this.appended.length === 0 ? this.member.open() : joinSources([this.member.open(), ...this.appended]);
  }

  crc(): number | undefined {
    if (!this.archive || !isBundle(this.archive)) return undefined;
    try {
      return bundleCrc(this.archive);
    } catch (error) {
      throw locateError(error, this.path);
    }
  }

  /** Yields this file, then every file inside it. */
  *descend(): Generator<LoadedNode> {
    yield this;
    for (const member of this.members) yield* member.descend();
  }
}

/** The disk path of the input that is or contains this file. It is `undefined` if the input is not on disk. */
export function diskPathOf(node: FileNode): string | undefined {
  return node instanceof LoadedNode ? node.input.diskPath : undefined;
}
