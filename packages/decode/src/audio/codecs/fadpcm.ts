import type { Sound } from "../fsb5/format";
import { checkDataSize } from "../fsb5/read-sound";
import { clamp16, createWav16 } from "../wav";

const FRAME_SIZE = 140;
const HEADER_SIZE = 12;
const FRAME_SAMPLES = 256;
const GROUP_SAMPLES = 32;
// The predictor's weights for the previous sample and the one before it, in 64ths.
const LAST_WEIGHTS = [0, 60, 122, 115, 98, 0, 0];
const EARLIER_WEIGHTS = [0, 0, -60, -52, -55, 0, 0];

/** A frame is eight nibbles that choose filters, eight shifts, two samples of history, and eight groups of nibbles. */
export function fadpcmToWav(sound: Sound): Uint8Array {
  const { channels, data } = sound;
  const frames = Math.ceil(sound.length / FRAME_SAMPLES);
  checkDataSize(sound, frames * channels * FRAME_SIZE);
  const { file, samples } = createWav16(sound);
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  for (let frame = 0; frame < frames; frame++) {
    for (let channel = 0; channel < channels; channel++) {
      const start = (frame * channels + channel) * FRAME_SIZE;
      let last = view.getInt16(start + 8, true);
      let earlier = view.getInt16(start + 10, true);
      let to = frame * FRAME_SAMPLES * channels + channel;
      for (let group = 0; group < FRAME_SAMPLES / GROUP_SAMPLES; group++) {
        const filter = ((view.getInt32(start, true) >> (group * 4)) & 15) % LAST_WEIGHTS.length;
        const shift = (view.getInt32(start + 4, true) >> (group * 4)) & 15;
        for (let i = group * GROUP_SAMPLES; i < (group + 1) * GROUP_SAMPLES; i++, to += channels) {
          const code = (data[start + HEADER_SIZE + (i >> 1)] << (i & 1 ? 24 : 28)) >> 28;
          const predicted = (last * LAST_WEIGHTS[filter] + earlier * EARLIER_WEIGHTS[filter]) >> 6;
          earlier = last;
          last = clamp16(predicted + (code << shift));
          samples[to] = last;
        }
      }
    }
  }
  return file;
}
