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
 * A loaded file of any kind, with the files inside it.
 *
 * @example
 * for (const member of env.inputs[0].members) console.log(member.name, member.kind, member.size);
 */
export interface FileNode {
  /** As its archive spells it: not safe to use as a path. */
  readonly name: string;
  /** The way to it from the input, through folders and archives, joined by `/`. */
  readonly path: string;
  /** `"data"` is anything else, such as a `.resS`. Later releases may add kinds. */
  readonly kind: ArchiveKind | "SerializedFile" | "YAML" | "data";
  readonly size: number;
  readonly formatVersion?: number;
  readonly unityVersion?: string;
  /** The codecs in use, such as `lz4`. */
  readonly compression: readonly string[];
  /** gzip and Brotli have one member, of their own name and path. Bundles that follow a bundle are its last members. */
  readonly members: readonly FileNode[];
  /** Its objects, if it is a file of objects. */
  readonly file?: UnityFile;
  open(): ByteSource;
  /** The CRC that Unity checks a bundle by, as it was loaded; `undefined` for other kinds. It reads the whole bundle. */
  crc(): number | undefined;
}

const NONE: readonly never[] = Object.freeze([]);

export class LoadedNode implements FileNode {
  readonly name: string;
  path: string;
  readonly parent: LoadedNode | undefined;
  /** The input that it is, or is in. */
  readonly input: InputFile;
  readonly member: ArchiveMember;
  /** Where it is, as an absolute path that goes on through archives. */
  readonly location: string;
  /** The bytes that the `offset` option passed over. */
  skipped = 0;
  /** For a bundle that follows another in one file: where it starts. It is listed as a member of the first. */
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
  /** It is in a folder that its project passes over, and was not looked at. */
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

  /** Itself, then all that it holds. */
  *descend(): Generator<LoadedNode> {
    yield this;
    for (const member of this.members) yield* member.descend();
  }
}

/** Where the input that a file is, or is in, lies on disk; `undefined` if it was given as bytes. */
export function diskPathOf(node: FileNode): string | undefined {
  return node instanceof LoadedNode ? node.input.diskPath : undefined;
}
