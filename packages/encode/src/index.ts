export { type Pcm, readWav } from "./audio/read-wav";
export { writePcmBank } from "./audio/write-fsb5";
export { kindOfFile, wrongKind } from "./file-kind";
export { type DeepImage, decodePng } from "./png/decode-png";
export { average } from "./texture/average";
export type { Notify } from "./texture/encoder";
export { type Brush, paintLevel, paintMip } from "./texture/paint-level";
export {
  ENCODED_FORMATS,
  encodeLevel,
  encodeLevels,
  noteLostAlpha,
  type TargetFormat,
  targetFormat,
} from "./texture/target-format";
export { encodeFloats, floatsOf, paintWideLevels } from "./texture/wide-levels";
