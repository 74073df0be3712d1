import { hasSignature } from "@unity-asset-kit/core";
import { mpegFrameAt } from "@unity-asset-kit/decode";

export type SoundFormat = "WAV" | "Ogg" | "FLAC" | "MP3" | "MP4" | "ADTS";

/** The formats, as messages name them. */
export const SOUND_FILES: string = "an Ogg Vorbis, WAV, MP3, FLAC or AAC file";

const ID3_HEADER_SIZE = 10;
const ID3_HAS_FOOTER = 0x10;

/** The file from its sound on, without the ID3 tags and the zeros that some programs put first. */
export function withoutLeadingTags(bytes: Uint8Array): Uint8Array {
  let at = 0;
  while (hasSignature(bytes, "ID3", at)) {
    const size = bytes.subarray(at + 6, at + ID3_HEADER_SIZE).reduce((sum, byte) => sum * 128 + (byte & 127), 0);
    at += size + ID3_HEADER_SIZE * (bytes[at + 5] & ID3_HAS_FOOTER ? 2 : 1);
  }
  while (bytes[at] === 0) at++;
  return bytes.subarray(at);
}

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
