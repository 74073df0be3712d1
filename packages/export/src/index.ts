export { type DiffReportOptions, diffReport } from "./diff-report";
export { exportAll } from "./export-all";
export {
  isManifestName,
  MANIFEST_HEADER,
  type ManifestEntry,
  type ManifestFile,
  manifestLine,
  manifestName,
  parseManifest,
} from "./manifest";
export type { ExportAllOptions, ExportPlan, ExportProgress, Shard } from "./options";
