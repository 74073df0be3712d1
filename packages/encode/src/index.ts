export {
  decodeOggVorbis,
  decodeSoundFile,
  encodeForFmod,
  type OggVorbis,
  readOggVorbis,
} from "./audio/convert-sound-file";
export { fitsFmod } from "./audio/fmod-setups";
export type { Pcm } from "./audio/pcm";
export { readM4a } from "./audio/read-m4a";
export { readWav } from "./audio/read-wav";
export { SOUND_FILES, soundFormatOf } from "./audio/sound-format";
export { writePcmBank, writeVorbisBank } from "./audio/write-fsb5";
export { kindOfFile, wrongKind } from "./file-kind";
export { decodePicture, isPicture, lazyPictureFormat, loadPictureDecoder, notAPicture } from "./picture/decode-picture";
export { turned } from "./picture/orientation";
export type { Picture } from "./picture/picture";
export { type DeepImage, decodePng } from "./png/decode-png";
export { average } from "./texture/average";
export type { Effort, Notify } from "./texture/encoder";
export { type Brush, paintLevel, paintMip } from "./texture/paint-level";
export { storedLevels } from "./texture/stored-levels";
export {
  ENCODED_FORMATS,
  encodeLevel,
  encodeLevels,
  noteLostAlpha,
  type TargetFormat,
  targetFormat,
  withEffort,
} from "./texture/target-format";
export { sliceOfNextMip } from "./texture/volume-mips";
export { encodeFloats, floatsOf, noteRounding, paintWideLevels } from "./texture/wide-levels";
export { isVideo, notAVideo, readVideo } from "./video/read-video";
export type { VideoInfo } from "./video/video-info";
