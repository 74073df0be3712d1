import {
  type OptionNames,
  UnityError,
  type UnityObject,
  type WarningOptions,
  warnOfUnknownOptions,
} from "@unity-asset-kit/core";

/**
 * How {@link importSound} and {@link applyEdits} store a sound in an AudioClip.
 *
 * @example
 * await importSound(clip, await readFile("hello.flac"), { audioQuality: 7 });
 */
export interface SoundOptions {
  /**
   * The format to store, whatever the clip had. By default a compressed clip gets Vorbis and a PCM clip gets 16-bit
   * PCM, but an Ogg file that FMOD can play is stored as it is.
   */
  audioFormat?: "vorbis" | "pcm";
  /**
   * Encodes the sound as Vorbis of this quality, a whole number from 0 (smallest) to 10 (best). An Ogg file is then
   * encoded again too. It cannot be combined with `audioFormat: "pcm"`. By default, a sound that has to be encoded gets
   * the quality that the clip had, or 4 if that is unknown.
   */
  audioQuality?: number;
}

export const SOUND_OPTIONS: OptionNames<SoundOptions> = { audioFormat: true, audioQuality: true };

export function checkSoundOptions({ audioFormat, audioQuality }: SoundOptions): void {
  const refuse = (message: string): never => {
    throw new UnityError("INVALID_ARGUMENT", message);
  };
  if (![undefined, "vorbis", "pcm"].includes(audioFormat)) {
    refuse(`audioFormat must be "vorbis" or "pcm", not ${String(audioFormat)}`);
  }
  if (audioQuality === undefined) return;
  if (!Number.isInteger(audioQuality) || audioQuality < 0 || audioQuality > 10) {
    refuse(`audioQuality (--audio-quality) must be a whole number from 0 to 10, not ${String(audioQuality)}`);
  }
  if (audioFormat === "pcm") refuse("audioQuality (--audio-quality) is for Vorbis, and does not go with PCM");
}

/**
 * Puts an Ogg Vorbis, WAV, MP3 or FLAC file into an AudioClip, or AAC in an MP4 file into a clip of a WebGL build. The
 * file's format is recognised by its content. A compressed clip stays compressed, and an Ogg file that FMOD can play is
 * not encoded again.
 *
 * From Unity 5 the sound goes into the clip's resource file, which must be loaded or under `root`. `onWarning` is
 * called for lossy encoding, resampling and other changes to the sound. If the call fails, nothing changes.
 * {@link importAudio} is a synchronous form for WAV files.
 *
 * @throws `INVALID_ARGUMENT` if the object is not an AudioClip, or an option has a wrong value.
 * @throws `INVALID_VALUE` if the file is not a sound file.
 * @throws `UNSUPPORTED` for Ogg, MP3 or FLAC in a WebGL build, and for AAC in any other build.
 * @example
 * await importSound(env.container.get("Assets/Voice/hello.ogg", "AudioClip"), await readFile("hello.mp3"));
 */
export async function importSound(
  object: UnityObject<unknown>,
  file: Uint8Array,
  options: SoundOptions & WarningOptions = {},
): Promise<void> {
  warnOfUnknownOptions("importSound", options, { ...SOUND_OPTIONS, onWarning: true });
  checkSoundOptions(options);
  (await (await import("./sound/prepare-sound")).prepareSound(object, file, options))(options);
}
