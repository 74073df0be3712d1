import {
  UnityError,
  type UnityObject,
  WARNING_OPTIONS,
  type WarningOptions,
  warnOfUnknownOptions,
} from "@unity-asset-kit/core";
import { readWav } from "@unity-asset-kit/encode";
import { runImport } from "./run-import";
import { pcmSound, storageOf, writeClip } from "./sound/write-clip";

/**
 * Puts a WAV file into an AudioClip as 16-bit PCM. It is synchronous, unlike {@link importSound}, which takes more
 * formats and keeps a compressed clip small. If the call fails, nothing changes.
 *
 * @throws `INVALID_ARGUMENT` if the object is not an AudioClip. It also fails if the file is not an intact WAV file.
 * @example
 * importAudio(env.container.get("Assets/Voice/hello.ogg", "AudioClip"), await readFile("hello.wav"));
 */
export function importAudio(object: UnityObject<unknown>, wav: Uint8Array, options: WarningOptions = {}): void {
  warnOfUnknownOptions("importAudio", options, WARNING_OPTIONS);
  runImport(object, options, (notify) => {
    if (object.type !== "AudioClip") throw new UnityError("INVALID_ARGUMENT", "a WAV file goes into an AudioClip");
    if (!(wav instanceof Uint8Array)) throw new UnityError("INVALID_ARGUMENT", "the WAV file must be a Uint8Array");
    const clip = object as UnityObject;
    const pcm = readWav(wav, clip.file.limits);
    if (pcm.loss) notify("UNSUPPORTED", pcm.loss);
    writeClip(clip, pcmSound(pcm, storageOf(clip)), notify);
  });
}
