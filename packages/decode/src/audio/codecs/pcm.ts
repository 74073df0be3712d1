import { BankFlag, type Sound } from "../fsb5/format";
import { checkDataSize } from "../fsb5/read-sound";
import { createWav } from "../wav";

/** `width` is the size of one sample in bytes. */
export function pcmToWav(sound: Sound, width: number, float: boolean = false): Uint8Array {
  checkDataSize(sound, sound.length * sound.channels * width);
  const { file, body } = createWav(sound, width, float);
  const { data, flags } = sound;
  body.set(data.subarray(0, body.length));
  if (width === 2 && flags & BankFlag.bigEndianPcm) {
    for (let at = 0; at < body.length; at++) body[at] = data[at ^ 1];
  }
  return file;
}
