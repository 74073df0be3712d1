export { type DiffReportOptions, diffReport } from "./diff-report";
export { exportAll } from "./export-all";
export {
  isManifestName,
  type ManifestEntry,
  type ManifestFile,
  manifestHeader,
  manifestLine,
  manifestName,
  parseManifest,
} from "./manifest";
export type { ExportAllOptions, ExportPlan, ExportProgress, Shard } from "./options";
