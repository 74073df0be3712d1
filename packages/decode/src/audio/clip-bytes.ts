import {
  type ByteSource,
  type Fields,
  hasSignature,
  oldStream,
  UnityError,
  type UnityObject,
} from "@unity-asset-kit/core";
import { checkFields, type FieldKind, INTEGER, NUMBERS, struct } from "../field-kinds";
import { openPayload, STREAMED_RESOURCE } from "../payload";
import { mpegFrameAt } from "./codecs/mpeg";

export const AUDIO_CLIP_FIELDS: FieldKind = struct({
  "m_AudioData?": NUMBERS,
  "m_Resource?": STREAMED_RESOURCE,
  "m_SubsoundIndex?": INTEGER,
});

const wholeOf = (source: ByteSource): Uint8Array => source.read(0, source.length);

/** The stored bytes of a clip, and the index of its sound in them. The bytes may be shared, so do not change them. */
export function clipBytes(object: UnityObject<unknown>): { bytes: Uint8Array; subsound: number } {
  let clip: Fields;
  try {
    clip = object.read() as Fields;
  } catch (error) {
    const stream = error instanceof UnityError && oldStream(object);
    if (!stream) throw error;
    return { bytes: wholeOf(openPayload(object, undefined, stream)), subsound: 0 };
  }
  checkFields(clip, AUDIO_CLIP_FIELDS);
  const inline = new Uint8Array(clip.m_AudioData ?? []);
  return { bytes: wholeOf(openPayload(object, inline, clip.m_Resource)), subsound: clip.m_SubsoundIndex ?? 0 };
}

const SIGNATURES: readonly (readonly [extension: string, signature: string, offset: number])[] = [
  ["ogg", "OggS", 0],
  ["wav", "RIFF", 0],
  ["m4a", "ftyp", 4],
  ["aiff", "FORM", 0],
  ["flac", "fLaC", 0],
  ["mp3", "ID3", 0],
  ["it", "IMPM", 0],
  ["xm", "Extended Module:", 0],
  ["s3m", "SCRM", 44],
  ...["M.K.", "M!K!", "FLT4", "FLT8", "4CHN", "6CHN", "8CHN"].map((tag) => ["mod", tag, 1080] as const),
];

/** The extension for a clip that stores an ordinary sound file instead of an FMOD bank. */
export function wholeFileExtension(bytes: Uint8Array): string | undefined {
  const known = SIGNATURES.find(([, signature, offset]) => hasSignature(bytes, signature, offset));
  if (known) return known[0];
  const isAdts = bytes[0] === 0xff && (bytes[1] & 0xf6) === 0xf0;
  // Some MP3 encoders pad the start with zeros.
  const start = bytes.findIndex((byte) => byte !== 0);
  return isAdts ? "aac" : mpegFrameAt(bytes, start)?.extension;
}
