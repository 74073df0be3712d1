export type { EditChange } from "./edit-change";
export {
  type ApplyEditsOptions,
  type ApplyEditsResult,
  applyEdits,
  EditError,
} from "./edits/apply-edits";
export type { EditInput } from "./edits/edit-files";
export { type DumpFormat, exportDump, importDump } from "./edits/object-dumps";
export { packEmip } from "./edits/pack-emip";
export {
  type AddGlyphsOptions,
  type AddGlyphsResult,
  addGlyphs,
  type FontChange,
  findMissingGlyphs,
  type MissingGlyphs,
  type MissingGlyphsOptions,
} from "./fonts/add-glyphs";
export { type DrawnText, type DrawTextOptions, drawText } from "./fonts/draw-text";
export { swapFont } from "./fonts/swap-font";
export * from "./formats";
export { importAudio } from "./import/import-audio";
export { importBytes } from "./import/import-bytes";
export { type ImportImageOptions, importImage, importImageFile } from "./import/import-image";
export { importMesh } from "./import/import-mesh";
export { importSound, type SoundOptions } from "./import/import-sound";
export { importVideo } from "./import/import-video";
export { type CreateModOptions, createMod, type ModFile } from "./mods/create-mod";
