/**
 * Reads archives and SerializedFiles one at a time, below the level of an environment. Use it to take a bundle
 * apart. To change a bundle and save it, use an `Environment`.
 *
 * @module unity-asset-kit/binary
 */

export {
  type Archive,
  type ArchiveKind,
  type ArchiveMember,
  type ArchiveOptions,
  type ExternalFile,
  isSerializedFile,
  type ObjectEntry,
  readArchive,
  readSerializedFile,
  type ScriptReference,
  type SerializedFile,
  type SerializedFileOptions,
  type SerializedType,
} from "@unity-asset-kit/binary";
