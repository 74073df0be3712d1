import { checkLimit, type Limits, UnityError } from "@unity-asset-kit/core";
import type { Level } from "@unity-asset-kit/decode";
import type { DeepImage } from "../png/decode-png";

/** The pixels of a picture file. */
export interface Picture extends DeepImage {
  /** The channels of an EXR file as it stores them. `data` has them clamped and rounded. */
  floats?: Float32Array;
  /** The levels of a DDS file as it stores them, which is top row first. */
  stored?: Level[];
  /** What the user should know about the way that the file was read. */
  note?: string;
}

export function damagedPicture(format: string, cause: string): UnityError {
  return new UnityError("CORRUPT", `the ${format} file is damaged: ${cause}`);
}

export function checkPictureSize(format: string, width: number, height: number, limits: Limits): void {
  if (width === 0 || height === 0) throw damagedPicture(format, `its size is ${width}×${height}`);
  checkLimit(limits, "pixels", width * height, `the pixel count of ${width}×${height}`);
}
