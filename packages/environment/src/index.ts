export { Disk } from "#disk";
export { backUpBeside, freeBackupPath, OutputFolder, ProjectBackup, writeWholeFile } from "#safe-output";
export type { AddressEntry, Addresses, AddressQuery } from "./addresses/types";
export { codeFilesOf, type GameCodeFile } from "./code-files";
export type { Container } from "./container/container-index";
export type { EditLog, RecordedEdits } from "./edit-log";
export { Environment } from "./environment";
export { mayHoldScriptCode } from "./file-names";
export { diskPathOf, type FileNode } from "./files/file-node";
export type { LoadedFile } from "./files/loaded-file";
export { finishSave } from "./finish-save";
export { type GameCode, gameCodeOf } from "./game-code";
export { describeGames, type GameInfo } from "./game-info";
export * from "./graph";
export { fileFromData, type Input, type InputData, isPath, isWebUrl } from "./input/input";
export type { InputFile } from "./input/input-file";
export { type InspectedField, inspectObject } from "./inspect/inspect-object";
export { neededFiles } from "./needed-files";
export { describeNoMatch } from "./no-match";
export { appendResource, CLASSES_BY_EXTENSION, STREAMING_CLASSES, WEBGL_PLATFORM } from "./objects/append-resource";
export { binaryLayoutOf, inDataOrder, isInAppendedData, storedPlaceOf } from "./objects/binary-details";
export { openStream, streamedRangeOf } from "./objects/streamed-range";
export { streamFieldOf, streamOf, withStream } from "./objects/streams";
export { LOAD_OPTIONS, type LoadOptions, type Progress } from "./options";
export type { ProjectAsset, ProjectAssets } from "./projects/project";
export { limitOf, QUERY_OPTIONS, type Query } from "./query/query";
export type { FieldValue } from "./query/where";
export { registryEntries } from "./registry-entries";
export type {
  SavedFile,
  SaveNotice,
  SaveOptions,
  SaveResult,
  SaveToMemoryOptions,
  SaveToMemoryResult,
} from "./save/options";
export { type Duplicate, findDuplicates } from "./space/duplicates";
export { type ClassSize, largestObjects, type ObjectSize, sizeOf, sizesByClass } from "./space/sizes";
export { Warnings } from "./warnings";
