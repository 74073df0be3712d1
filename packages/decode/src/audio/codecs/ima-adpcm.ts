import type { Sound } from "../fsb5/format";
import { checkDataSize } from "../fsb5/read-sound";
import { clamp16, createWav16 } from "../wav";

const FRAME_SIZE = 36;
const FRAME_SAMPLES = 64;
const INDEX_CHANGES = [-1, -1, -1, -1, 2, 4, 6, 8];
const STEPS = [
  7, 8, 9, 10, 11, 12, 13, 14, 16, 17, 19, 21, 23, 25, 28, 31, 34, 37, 41, 45, 50, 55, 60, 66, 73, 80, 88, 97, 107, 118,
  130, 143, 157, 173, 190, 209, 230, 253, 279, 307, 337, 371, 408, 449, 494, 544, 598, 658, 724, 796, 876, 963, 1060,
  1166, 1282, 1411, 1552, 1707, 1878, 2066, 2272, 2499, 2749, 3024, 3327, 3660, 4026, 4428, 4871, 5358, 5894, 6484,
  7132, 7845, 8630, 9493, 10442, 11487, 12635, 13899, 15289, 16818, 18500, 20350, 22385, 24623, 27086, 29794, 32767,
];
const LAST_INDEX = STEPS.length - 1;

/** A channel's frame is its first sample, a step index, and 64 nibbles of which the last is not played. */
export function imaAdpcmToWav(sound: Sound): Uint8Array {
  const { channels, data } = sound;
  const frames = Math.ceil(sound.length / FRAME_SAMPLES);
  checkDataSize(sound, frames * channels * FRAME_SIZE);
  const { file, samples } = createWav16(sound);
  // Mono and stereo are interleaved in units of four bytes, as on the Xbox. More channels use units of two bytes.
  const turn = channels > 2 ? 2 : 4;
  const places = Int32Array.from({ length: FRAME_SIZE }, (_, at) => (at - (at % turn)) * channels + (at % turn));
  for (let frame = 0; frame < frames; frame++) {
    for (let channel = 0; channel < channels; channel++) {
      const start = frame * channels * FRAME_SIZE + channel * turn;
      let sample = data[start] | ((data[start + 1] << 24) >> 16);
      let index = Math.min(data[start + places[2]], LAST_INDEX);
      let to = frame * FRAME_SAMPLES * channels + channel;
      samples[to] = sample;
      for (let i = 0; i < FRAME_SAMPLES - 1; i++) {
        const code = data[start + places[4 + (i >> 1)]] >> ((i & 1) * 4);
        const step = STEPS[index];
        const change =
          (step >> 3) + (code & 1) * (step >> 2) + ((code >> 1) & 1) * (step >> 1) + ((code >> 2) & 1) * step;
        sample = clamp16(code & 8 ? sample - change : sample + change);
        index = Math.max(0, Math.min(index + INDEX_CHANGES[code & 7], LAST_INDEX));
        to += channels;
        samples[to] = sample;
      }
    }
  }
  return file;
}
