import { UnityError } from "@unity-asset-kit/core";
import type { WavShape } from "@unity-asset-kit/decode";
import { readMp4, secondsOfMp4 } from "../video/mp4";
import { checkShape } from "./pcm";

const refusal = (cause: string): UnityError =>
  new UnityError("UNSUPPORTED", `the MP4 file ${cause}. Convert it with \`ffmpeg -i FILE -vn -c:a aac sound.m4a\``);

/** What the headers of an MP4 file say of its AAC. The sound itself is not decoded. */
export function readM4a(file: Uint8Array): WavShape {
  const { video, audio } = readMp4(file);
  if (video) throw refusal("holds video");
  if (audio.length !== 1) throw refusal(`has ${audio.length} sound tracks`);
  const [{ codec, channels, rate }] = audio;
  if (codec !== "AAC") throw refusal(`does not hold AAC, but ${codec}`);
  checkShape("MP4", channels, rate);
  const seconds = secondsOfMp4(file);
  if (!seconds) throw refusal("does not state its length");
  return { channels, rate, length: Math.round(seconds * rate) };
}
