import {
  fileSetOf,
  hasSignature,
  type OptionNames,
  UnityError,
  type UnityErrorCode,
  type UnityObject,
  type WarningOptions,
  warnOfUnknownOptions,
} from "@unity-asset-kit/core";
import type { ExportedFile } from "../exported-file";
import { checkObject, inObject, nameObjectIn } from "../in-object";
import { clipBytes, wholeFileExtension } from "./clip-bytes";
import { decodeMp3 } from "./codecs/mp3";
import { convertSound, type SoundFile } from "./convert-sound";
import { SIGNATURE } from "./fsb5/format";
import { readSound } from "./fsb5/read-sound";
import { decodeVorbis } from "./vorbis/decode-vorbis";
import { readVorbis } from "./vorbis/read-vorbis";
import type { VorbisHeaderTable } from "./vorbis/user-table";
import { createWav16 } from "./wav";

/**
 * The options of {@link decodeAudio}. They also work in {@link exportObject}.
 *
 * @example
 * // Decode both compressed codecs, for a program that reads only WAV.
 * const [wav] = await decodeAudio(clip, { vorbis: "wav", mp3: "wav" });
 */
export interface AudioOptions extends WarningOptions {
  /**
   * What to do with Vorbis, the codec of most clips. `"ogg"` puts the stored packets in an Ogg file without encoding
   * them again. `"wav"` decodes them to 16-bit samples.
   *
   * @defaultValue `"ogg"`
   */
  vorbis?: "ogg" | "wav";
  /**
   * What to do with an MP3 clip. `"mp3"` keeps it as it was encoded, and `"wav"` decodes it to 16-bit samples. A clip
   * that does not decode, such as one of MPEG layer II, is kept as it is, with a warning.
   *
   * @defaultValue `"mp3"`
   */
  mp3?: "mp3" | "wav";
  /**
   * More Vorbis setup headers. Unity stores only the CRC-32 of this header, and the library regenerates the header for
   * every rate and quality of libvorbis. You need this table only if a warning says that a clip's header is not known.
   */
  vorbisHeaders?: VorbisHeaderTable;
}

export const AUDIO_OPTIONS: OptionNames<AudioOptions> = {
  onWarning: true,
  vorbis: true,
  mp3: true,
  vorbisHeaders: true,
};

// The offset of an Ogg file's first packet, which follows a page header with one segment.
const FIRST_OGG_PACKET = 28;

async function convertClip(object: UnityObject<unknown>, options: AudioOptions): Promise<SoundFile | undefined> {
  const { limits, path } = object.file;
  const warn = (code: UnityErrorCode, message: string): void =>
    options.onWarning?.({ code, message: `${path}: ${object.type} ${object.pathId}: ${message}` });
  const { bytes, subsound } = inObject(object, () => clipBytes(object));
  const stored = (extension: string): SoundFile => ({ extension, data: new Uint8Array(bytes) });
  if (bytes.length === 0) {
    warn("NOT_FOUND", "the clip holds no audio");
    return undefined;
  }

  let file: SoundFile;
  try {
    if (hasSignature(bytes, SIGNATURE)) {
      const sound = readSound(bytes, subsound);
      file = await convertSound(sound, limits, options.vorbisHeaders);
      const { length = sound.length } = file;
      if (length < sound.length)
        warn("TRUNCATED", `the Vorbis packets hold ${length} of the clip's ${sound.length} samples`);
    } else {
      const extension = wholeFileExtension(bytes);
      if (!extension) throw new UnityError("UNSUPPORTED", "the clip's data is not in a known audio format");
      file = stored(extension);
    }
  } catch (error) {
    if (!(error instanceof UnityError) || error.code !== "UNSUPPORTED") throw error;
    file = stored(hasSignature(bytes, "FSB") ? "fsb" : "bin");
    warn(error.code, `kept as .${file.extension}: ${error.message}`);
  }

  if (options.mp3 === "wav" && (file.extension === "mp3" || file.extension === "mp2")) {
    try {
      const sound = await decodeMp3(file.data, limits);
      const wav = createWav16(sound);
      wav.samples.set(sound.samples);
      return { extension: "wav", data: wav.file };
    } catch (error) {
      if (!(error instanceof UnityError) || error.code === "LIMIT") throw error;
      warn(error.code, `kept as .${file.extension}: ${error.message}`);
    }
  }

  const isVorbis = file.extension === "ogg" && hasSignature(file.data, "\x01vorbis", FIRST_OGG_PACKET);
  if (!isVorbis || options.vorbis !== "wav") return file;
  const stream = readVorbis(file.data);
  const wav = await decodeVorbis(stream, limits);
  if (stream.damage) warn("CORRUPT", `the Ogg file ${stream.damage}. Some of its sound may be missing or wrong`);
  return { extension: "wav", data: wav.file };
}

/**
 * Converts an AudioClip to a file that players can open. The result is a list with one file, or an empty list if the
 * clip holds no audio.
 *
 * Vorbis becomes Ogg, PCM and ADPCM become WAV, and MPEG becomes MP3 or MP2. A clip that stores an ordinary sound file
 * gives that file. A clip in another codec, such as XMA or ATRAC9, is returned as it is stored, as `.fsb` or `.bin`.
 * Loop points are not exported. Pass `onWarning` to learn of clips that are empty, end early or were not converted.
 *
 * @throws `UnityError` with the code `INVALID_ARGUMENT` if the object is not an AudioClip or an option has a wrong
 * value, `NOT_FOUND` if the clip's resource file is missing, `CORRUPT` or `TRUNCATED` if its data is damaged, and
 * `LIMIT` if it decodes to more than `limits.samples`.
 * @see {@link exportObject}, which takes an object of any class.
 *
 * @example
 * const files = await decodeAudio(clip, { onWarning: ({ message }) => console.warn(message) });
 * for (const { extension, data } of files) await writeFile(`music.${extension}`, data);
 */
export async function decodeAudio(object: UnityObject<unknown>, options: AudioOptions = {}): Promise<ExportedFile[]> {
  warnOfUnknownOptions("decodeAudio", options, AUDIO_OPTIONS);
  checkObject(object);
  const fetching = fileSetOf(object.file).prefetch?.([object as UnityObject]);
  if (fetching) await fetching;
  try {
    if (object.type !== "AudioClip") throw new UnityError("INVALID_ARGUMENT", "decodeAudio takes an AudioClip");
    const { vorbis = "ogg", mp3 = "mp3" } = options;
    if (mp3 !== "mp3" && mp3 !== "wav") {
      throw new UnityError("INVALID_ARGUMENT", `mp3 must be "mp3" or "wav", not ${String(mp3)}`);
    }
    if (vorbis !== "ogg" && vorbis !== "wav") {
      throw new UnityError("INVALID_ARGUMENT", `vorbis must be "ogg" or "wav", not ${String(vorbis)}`);
    }
    const file = await convertClip(object, options);
    return file ? [{ name: object.name, extension: file.extension, data: file.data }] : [];
  } catch (error) {
    throw nameObjectIn(error, object);
  }
}
