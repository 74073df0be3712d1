export { type Pcm, readWav } from "./audio/read-wav";
export { writePcmBank } from "./audio/write-fsb5";
export { kindOfFile, wrongKind } from "./file-kind";
export { decodePicture, isPicture, lazyPictureFormat, loadPictureDecoder, notAPicture } from "./picture/decode-picture";
export { turned } from "./picture/orientation";
export type { Picture } from "./picture/picture";
export { type DeepImage, decodePng } from "./png/decode-png";
export { average } from "./texture/average";
export type { Notify } from "./texture/encoder";
export { type Brush, paintLevel, paintMip } from "./texture/paint-level";
export { storedLevels } from "./texture/stored-levels";
export {
  ENCODED_FORMATS,
  encodeLevel,
  encodeLevels,
  noteLostAlpha,
  type TargetFormat,
  targetFormat,
} from "./texture/target-format";
export { sliceOfNextMip } from "./texture/volume-mips";
export { encodeFloats, floatsOf, paintWideLevels } from "./texture/wide-levels";
export { isVideo, notAVideo, readVideo } from "./video/read-video";
export type { VideoInfo } from "./video/video-info";
