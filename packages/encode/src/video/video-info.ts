import { UnityError } from "@unity-asset-kit/core";

/** What the headers of a video file say. */
export interface VideoInfo {
  container: "MP4" | "WebM";
  video: VideoTrack;
  audio: AudioTrack[];
}

export interface VideoTrack {
  /** Such as `H.264` or `VP8`. An unknown codec goes by the container's name for it. */
  codec: string;
  width: number;
  height: number;
  /** The ratio of a pixel's width to its height. */
  pixelAspect: [number, number];
  frameRate: number;
  frameCount: number;
  /** The file asks players to turn or mirror the picture. */
  isTurned: boolean;
}

export interface AudioTrack {
  codec: string;
  channels: number;
  rate: number;
  /** Three letters, or empty if the file names none. */
  language: string;
}

export function damagedVideo(container: VideoInfo["container"], cause: string): UnityError {
  return new UnityError("CORRUPT", `the ${container} file is damaged: ${cause}`);
}

export function lowestTerms(a: number, b: number): [number, number] {
  if (![a, b].every((term) => Number.isSafeInteger(term) && term > 0)) return [1, 1];
  let [divisor, rest] = [a, b];
  while (rest > 0) [divisor, rest] = [rest, divisor % rest];
  return [a / divisor, b / divisor];
}
