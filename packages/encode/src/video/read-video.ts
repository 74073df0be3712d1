import { hasSignature, UnityError } from "@unity-asset-kit/core";
import { wrongKind } from "../file-kind";
import { readMp4 } from "./mp4";
import { damagedVideo, type VideoInfo } from "./video-info";
import { readWebm } from "./webm";

/** Pictures and sounds come in the same container, under these brands. */
const NO_VIDEO_BRANDS = ["avif", "heic", "mif1", "M4A ", "M4B "];

const isMp4 = (bytes: Uint8Array): boolean =>
  hasSignature(bytes, "ftyp", 4) && !NO_VIDEO_BRANDS.some((brand) => hasSignature(bytes, brand, 8));
const isWebm = (bytes: Uint8Array): boolean => hasSignature(bytes, "\x1aE\xdf\xa3");

export const isVideo = (bytes: Uint8Array): boolean => isMp4(bytes) || isWebm(bytes);

export const notAVideo = (bytes: Uint8Array): string => wrongKind(bytes, "an MP4 or WebM video");

/** Reads the headers only. No frame is decoded. */
export function readVideo(bytes: Uint8Array): VideoInfo {
  if (!isVideo(bytes)) throw new UnityError("INVALID_VALUE", notAVideo(bytes));
  const { container, video, audio } = isMp4(bytes) ? readMp4(bytes) : readWebm(bytes);
  if (!video) throw new UnityError("INVALID_VALUE", `the ${container} file has no video track`);
  const { width, height, frameCount, frameRate } = video;
  const isUpTo = (most: number, value: number): boolean => value > 0 && value <= most;
  if (!isUpTo(0xffff, width) || !isUpTo(0xffff, height))
    throw damagedVideo(container, `its size is ${width}×${height}`);
  if (!isUpTo(bytes.length, frameCount)) throw damagedVideo(container, `it has ${frameCount} frames`);
  if (!isUpTo(1e6, frameRate)) throw damagedVideo(container, "its frames have no duration");
  const odd = audio.find(({ channels, rate }) => !isUpTo(255, channels) || !isUpTo(1e7, rate));
  if (odd) throw damagedVideo(container, `an audio track has ${odd.channels} channels at ${odd.rate} Hz`);
  return { container, video, audio };
}
