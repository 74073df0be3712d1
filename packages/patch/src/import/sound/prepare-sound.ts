// Chooses how a clip stores a sound file, and does the slow work before anything is changed.

import { UnityError, type UnityObject, type WarningOptions } from "@unity-asset-kit/core";
import { clipQuality, inObject, nameObjectIn } from "@unity-asset-kit/decode";
import {
  decodeOggVorbis,
  decodeSoundFile,
  encodeForFmod,
  fitsFmod,
  type Notify,
  type OggVorbis,
  readM4a,
  readOggVorbis,
  SOUND_FILES,
  soundFormatOf,
  writeVorbisBank,
  wrongKind,
} from "@unity-asset-kit/encode";
import type { SoundOptions } from "../import-sound";
import { runImport } from "../run-import";
import { type ClipSound, type ClipStorage, pcmSound, storageOf, WEB_GL_ADVICE, writeClip } from "./write-clip";

/** The Vorbis quality for a clip whose own quality is unknown. */
const USUAL_QUALITY = 4;

function vorbisSound({ file, stream }: OggVorbis, { isBank }: ClipStorage): ClipSound {
  const { channels, rate, length } = stream;
  return { codec: "Vorbis", channels, rate, length, data: isBank ? writeVorbisBank(stream) : new Uint8Array(file) };
}

function aacSound(file: Uint8Array, storage: ClipStorage, options: SoundOptions, notify: Notify): ClipSound {
  if (!storage.isWebGl) {
    throw new UnityError("UNSUPPORTED", "only a WebGL build plays AAC. Convert the file to Ogg Vorbis, WAV or FLAC");
  }
  if (soundFormatOf(file) === "ADTS") {
    const advice = "Put it into one with `ffmpeg -i FILE -c:a copy sound.m4a`";
    throw new UnityError("UNSUPPORTED", `the file is bare AAC, but a WebGL clip holds an MP4 file. ${advice}`);
  }
  if (options.audioFormat || options.audioQuality !== undefined) {
    notify("UNSUPPORTED", "AAC is stored as it is, so the audio format and quality that were asked for do not apply");
  }
  return { codec: "AAC", ...readM4a(file), data: new Uint8Array(file) };
}

async function convert(clip: UnityObject, file: Uint8Array, options: SoundOptions, notify: Notify): Promise<ClipSound> {
  const { audioFormat, audioQuality } = options;
  const { limits } = clip.file;
  const storage = storageOf(clip);
  const format = soundFormatOf(file);
  if (!format) throw new UnityError("INVALID_VALUE", wrongKind(file, SOUND_FILES));
  if (format === "MP4" || format === "ADTS") return aacSound(file, storage, options, notify);
  // A WAV file is accepted for WebGL, with a warning, so that this agrees with `importAudio`.
  if (storage.isWebGl && format !== "WAV") {
    throw new UnityError("UNSUPPORTED", `the file is ${format}. ${WEB_GL_ADVICE}`);
  }

  const source = format === "Ogg" ? readOggVorbis(file) : await decodeSoundFile(file, format, limits);
  const isOgg = "stream" in source;
  // An Ogg file is decoded even if it is kept as it is, so that packets that do not decode never reach the game.
  const pcm = isOgg ? await decodeOggVorbis(source, limits, notify) : source;
  const isAsked = audioFormat === "vorbis" || audioQuality !== undefined;
  const mayKeep = audioFormat !== "pcm" && audioQuality === undefined;
  if (isOgg && mayKeep && (storage.isBank ? fitsFmod(source.stream) : isAsked || storage.codec === "Vorbis")) {
    if (storage.codec !== "Vorbis" && !isAsked) notify("UNSUPPORTED", "the clip now holds the file's Vorbis as it is");
    return vorbisSound(source, storage);
  }
  if (format === "MP3" && mayKeep && !isAsked && !storage.isBank && storage.codec === "MP3") {
    return { ...pcm, codec: "MP3", data: new Uint8Array(file) };
  }
  if (pcm.loss) notify("UNSUPPORTED", pcm.loss);
  if (audioFormat === "pcm" || storage.isWebGl || (storage.codec === "PCM" && !isAsked)) return pcmSound(pcm, storage);
  // Before Unity 5, the mobile players that use MP3 may have no Vorbis decoder.
  if (!storage.isBank && storage.codec !== "Vorbis" && !isAsked) {
    notify("UNSUPPORTED", "the clip now holds PCM, which is larger. An MP3 clip takes an MP3 file as it is");
    return pcmSound(pcm, storage);
  }

  const quality = audioQuality ?? (await clipQuality(clip)) ?? USUAL_QUALITY;
  const encoded = await encodeForFmod(pcm, { isBank: storage.isBank, quality }, limits, notify);
  if (!encoded) {
    const reason = `Vorbis of ${pcm.channels} channels cannot be encoded for FMOD`;
    notify("UNSUPPORTED", `the sound is stored as PCM, which is larger, because ${reason}`);
    return pcmSound(pcm, storage);
  }
  if (isOgg && audioQuality === undefined) {
    const reason = "FMOD cannot play the Ogg file's Vorbis as it is";
    notify("UNSUPPORTED", `${reason}, so it was encoded again at quality ${quality} of 10, which is lossy`);
  } else if (!isAsked) {
    const advice = 'Set audioQuality (--audio-quality), or audioFormat "pcm" (--audio-format pcm) to keep every sample';
    notify("UNSUPPORTED", `the sound was encoded as Vorbis of quality ${quality} of 10, which is lossy. ${advice}`);
  }
  return vorbisSound(encoded, storage);
}

/** Converts the sound, and returns a synchronous function that changes the clip and can run in a transaction. */
export async function prepareSound(
  object: UnityObject<unknown>,
  file: Uint8Array,
  options: SoundOptions,
): Promise<(options: WarningOptions) => void> {
  inObject(object, () => {
    if (object.type !== "AudioClip") throw new UnityError("INVALID_ARGUMENT", "a sound file goes into an AudioClip");
    if (!(file instanceof Uint8Array)) throw new UnityError("INVALID_ARGUMENT", "the sound file must be a Uint8Array");
  });
  const clip = object as UnityObject;
  const notices: Parameters<Notify>[] = [];
  const sound = await convert(clip, file, options, (...notice) => notices.push(notice)).catch((error) => {
    throw nameObjectIn(error, object);
  });
  return (warningOptions) =>
    runImport(clip, warningOptions, (notify) => {
      for (const notice of notices) notify(...notice);
      writeClip(clip, sound, notify);
    });
}
