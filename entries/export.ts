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
