/**
 * Exports many objects at once, with file names and a manifest, as the `export` command does. See {@link exportAll}.
 *
 * @module unity-asset-kit/export
 */

export {
  type DiffReportOptions,
  diffReport,
  type ExportAllOptions,
  type ExportPlan,
  type ExportProgress,
  exportAll,
  type ManifestEntry,
  type ManifestFile,
  type Shard,
} from "@unity-asset-kit/export";
