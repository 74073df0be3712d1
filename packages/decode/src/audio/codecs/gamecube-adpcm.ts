import { ByteReader, UnityError } from "@unity-asset-kit/core";
import { BankFlag, Chunk, type Sound } from "../fsb5/format";
import { checkDataSize } from "../fsb5/read-sound";
import { clamp16, createWav16 } from "../wav";

const FRAME_SIZE = 8;
const FRAME_SAMPLES = 14;
// Each channel has sixteen big-endian weights, followed by the state of the console's decoder.
const CHANNEL_INFO_SIZE = 46;

/** A frame is a byte with a filter and a shift, and 14 nibbles. */
export function gameCubeAdpcmToWav(sound: Sound): Uint8Array {
  const { channels, data } = sound;
  const chunk = sound.chunks.get(Chunk.dspCoefficients);
  if (!chunk) throw new UnityError("CORRUPT", "the GameCube ADPCM sound has no coefficients");
  const frames = Math.ceil(sound.length / FRAME_SAMPLES);
  checkDataSize(sound, frames * channels * FRAME_SIZE);
  const { file, samples } = createWav16(sound);
  // The channels are interleaved in units of two bytes, unless the bank stores them one after another.
  const apart = (sound.flags & BankFlag.channelsApart) !== 0;
  const stride = apart ? 1 : channels;
  for (let channel = 0; channel < channels; channel++) {
    const info = new ByteReader(chunk.subarray(channel * CHANNEL_INFO_SIZE), false);
    const weights = Array.from({ length: 16 }, () => info.i16());
    let start = channel * (apart ? Math.floor(data.length / channels) : 2);
    let last = 0;
    let earlier = 0;
    for (let frame = 0, to = channel; frame < frames; frame++, start += FRAME_SIZE * stride) {
      const filter = ((data[start] >> 4) & 7) * 2;
      const shift = data[start] & 15;
      for (let i = 2; i < 2 + FRAME_SAMPLES; i++, to += channels) {
        const byte = data[start + (i >> 2) * 2 * stride + ((i >> 1) & 1)];
        const code = (byte << (i & 1 ? 28 : 24)) >> 28;
        const predicted = (last * weights[filter] + earlier * weights[filter + 1] + 1024) >> 11;
        earlier = last;
        last = clamp16(predicted + (code << shift));
        samples[to] = last;
      }
    }
  }
  return file;
}
