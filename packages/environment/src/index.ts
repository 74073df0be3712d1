export { Disk } from "#disk";
export { OutputFolder, writeWholeFile } from "#safe-output";
export type { Container } from "./container/container";
export { Environment } from "./environment";
export { appendResource } from "./files/append-resource";
export type { FileNode } from "./files/file-node";
export { neededFiles } from "./files/needed-files";
export * from "./graph";
export { fileFromData, type Input, type InputData, isPath } from "./input/input";
export type { InputFile } from "./input/input-file";
export { registryEntries } from "./layouts/registry-entries";
export { allOrNothing } from "./objects/all-or-nothing";
export { binaryLayoutOf, inDataOrder, isInAppendedData, storedPlaceOf } from "./objects/binary-details";
export type { LoadOptions, Progress } from "./options";
export type { ProjectAsset, ProjectAssets } from "./projects/assets";
export type { Query } from "./query";
export type {
  SavedFile,
  SaveNotice,
  SaveOptions,
  SaveResult,
  SaveToMemoryOptions,
  SaveToMemoryResult,
} from "./save/options";
export { Warnings } from "./warnings";
export type { FieldValue } from "./where";
