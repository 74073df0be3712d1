import { hasSignature } from "@unity-asset-kit/core";
import { mpegFrameAt, withoutLeadingTags } from "@unity-asset-kit/decode";

export type SoundFormat = "WAV" | "Ogg" | "FLAC" | "MP3" | "MP4" | "ADTS";

/** The formats, as messages name them. */
export const SOUND_FILES: string = "an Ogg Vorbis, WAV, MP3, FLAC or AAC file";

/** The format of a sound file, told by its content. */
export function soundFormatOf(bytes: Uint8Array): SoundFormat | undefined {
  if (hasSignature(bytes, "WAVE", 8)) return "WAV";
  if (hasSignature(bytes, "ftyp", 4)) return "MP4";
  const sound = withoutLeadingTags(bytes);
  if (hasSignature(sound, "OggS")) return "Ogg";
  if (hasSignature(sound, "fLaC")) return "FLAC";
  if (sound[0] === 0xff && (sound[1] & 0xf6) === 0xf0) return "ADTS";
  // One frame header is only 11 fixed bits, which other files have by chance.
  const frame = mpegFrameAt(sound, 0);
  return hasSignature(bytes, "ID3") || (frame && mpegFrameAt(sound, frame.size)) ? "MP3" : undefined;
}
