import type { ByteSource, Limits, Warning } from "@unity-asset-kit/core";
import type { BlockCache } from "./block-cache";
import type { UnpackBudget } from "./unpack-budget";

/** What opening an archive needs besides its bytes. */
export interface ArchiveContext {
  limits: Limits;
  /** The game's 16-byte UnityCN key. */
  decryptKey?: Uint8Array;
  blockCodec?: BlockCodec;
  cache: BlockCache;
  /** Shared by the archives that are nested in one file. Without it, an archive is counted by itself. */
  budget?: UnpackBudget;
  /** Stands in for a version that was stripped from a bundle's header. */
  unityVersion?: string;
  /** Bytes to skip before the archive; `"auto"` looks past junk and decoy headers. */
  offset: number | "auto";
  /** Is told of damage that does not stop a read. */
  onWarning?: (warning: Warning) => void;
}

/**
 * Decodes the blocks of a bundle whose game uses a codec or cipher of its own. Pass it as the `blockCodec` option. It
 * is called for every block before the built-in codecs are, and may be called for the same block several times.
 *
 * Return exactly `size` decoded bytes, or `undefined` to leave the block to the built-in codecs. Any other result is an
 * `INVALID_ARGUMENT` error, and an exception becomes a `CORRUPT` error. A bundle that you edit is saved with Unity's
 * own codecs, which such a game may refuse.
 *
 * @example
 * import type { BlockCodec } from "unity-asset-kit";
 *
 * // A game that stores its blocks under the codec number 5, with every byte inverted.
 * const blockCodec: BlockCodec = ({ codec, data }) => (codec === 5 ? data.map((byte) => byte ^ 0xff) : undefined);
 * const env = await Environment.load("game.bundle", { blockCodec });
 */
export type BlockCodec = (block: {
  /** The low six bits of `flags`. Unity uses 0 for none, 1 for LZMA, 2 for LZ4 and 3 for LZ4HC. */
  codec: number;
  /** All the flags of the block, as the bundle stores them. */
  flags: number;
  /** The number of the block, counted from 0. The bundle's table of blocks has -1. */
  index: number;
  /** A copy of the stored bytes, which you may change in place. */
  data: Uint8Array;
  /** The number of bytes that the block must decode to. */
  size: number;
}) => Uint8Array | undefined;

/**
 * The format of an {@link Archive}. Later releases may add kinds.
 *
 * - `UnityFS` is the asset bundle of today. `UnityWeb` and `UnityRaw` are older bundles.
 * - `WebFile` is the `.data` file of a WebGL build.
 * - `zip` includes APK, OBB, XAPK and AAB files.
 * - `gzip` and `brotli` compress a single file, which is their only member.
 * - `unitypackage` is a package of project assets. {@link readArchive} reports one as `gzip`.
 *
 * @example
 * const isBundle = ["UnityFS", "UnityWeb", "UnityRaw"].includes((await readArchive(bytes)).kind);
 */
export type ArchiveKind = "UnityFS" | "UnityWeb" | "UnityRaw" | "WebFile" | "zip" | "gzip" | "brotli" | "unitypackage";

/**
 * A file in an {@link Archive}. A member of a bundle or a zip is not decompressed until you read from it.
 *
 * @example
 * const [member] = (await readArchive(bytes)).members;
 * await writeFile("first-member.bin", member.open().read(0, member.size));
 */
export interface ArchiveMember {
  /** The name that the archive gives the member, which is not safe to use as a path. It is empty in gzip and Brotli. */
  name: string;
  /** The size in bytes after decompression. */
  size: number;
  /**
   * Is `true` if a bundle marks the member as a SerializedFile. Some tools leave that mark out, so if this is
   * `undefined`, test the content with the function `isSerializedFile`.
   */
  isSerializedFile?: boolean;
  /**
   * Returns the member's decompressed bytes, to be read by range. Damaged data throws `CORRUPT` when it is read.
   * An uncompressed zip member is checked only once it has been read from start to end, and its damage is a warning.
   *
   * @throws `ENCRYPTED` if a zip member has a password, and `UNSUPPORTED` if it is neither stored nor deflated.
   */
  open(): ByteSource;
}

/**
 * A file that holds other files, such as an asset bundle. {@link readArchive} returns one.
 *
 * @example
 * const { kind, compression, members } = await readArchive(await readFile("ui.bundle"));
 * console.log(`${kind} (${compression.join(", ")}) with ${members.length} members`);
 */
export interface Archive {
  /** The format, which is recognised by the content and not by the file name. */
  kind: ArchiveKind;
  /** The version of a bundle's format. Other archives have none. */
  formatVersion?: number;
  /** The engine version in a bundle's header, which is `0.0.0` if it was stripped. Other archives have none. */
  unityVersion?: string;
  /** The names of the codecs in use, such as `none`, `lz4`, `lz4hc`, `lzma` and `deflate`. A WebFile has no entry. */
  compression: readonly string[];
  /** The files in the order of the archive's table. Folders and deleted entries are left out. */
  members: readonly ArchiveMember[];
}
