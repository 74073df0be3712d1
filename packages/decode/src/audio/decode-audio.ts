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
 * How `decodeAudio` treats Vorbis, the codec of most clips, and MP3.
 *
 * @example
 * const [wav] = await decodeAudio(clip, { vorbis: "wav" });
 */
export interface AudioOptions extends WarningOptions {
  /** `"ogg"`, the default, keeps the audio as it was encoded. `"wav"` decodes it to 16-bit samples. */
  vorbis?: "ogg" | "wav";
  /** `"mp3"`, the default, keeps an MP3 clip as it was encoded. `"wav"` decodes it to 16-bit samples. */
  mp3?: "mp3" | "wav";
  /** Consulted for a clip whose setup header this library cannot make. */
  vorbisHeaders?: VorbisHeaderTable;
}

export const AUDIO_OPTIONS: OptionNames<AudioOptions> = {
  onWarning: true,
  vorbis: true,
  mp3: true,
  vorbisHeaders: true,
};

// A stream's first packet follows a page header with one segment.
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
      if (length < sound.length) warn("TRUNCATED", `its packets hold ${length} of its ${sound.length} samples`);
    } else {
      const extension = wholeFileExtension(bytes);
      if (!extension) throw new UnityError("UNSUPPORTED", "its data is of no kind that can be converted");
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
  if (stream.damage) warn("CORRUPT", `some of its sound may be missing or wrong: the Ogg file ${stream.damage}`);
  return { extension: "wav", data: wav.file };
}

/**
 * An AudioClip as a file that players open: Ogg, WAV, MP3, or the file that it stores whole. A clip that cannot be
 * converted is given as it is stored, and an empty one gives no file; `onWarning` hears of both.
 *
 * @example
 * for (const { name, extension, data } of await decodeAudio(clip)) await writeFile(`${name}.${extension}`, data);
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
