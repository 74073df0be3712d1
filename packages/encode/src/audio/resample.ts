import { checkLimit, type Limits } from "@unity-asset-kit/core";
import { clamp16 } from "@unity-asset-kit/decode";
import { type Pcm, pcmOf, samplesOf } from "./pcm";

/** The zero crossings on each side of the filter's centre. */
const CROSSINGS = 24;
/** The filter is worked out for this many positions between two samples. */
const PHASES = 2048;
/** The filter's edge, as a share of the highest frequency that both rates hold. */
const PASS_BAND = 0.94;

/** A sinc under a Blackman window. `cutoff` is in half cycles per sample. */
function filterAt(fraction: number, cutoff: number, reach: number): Float32Array {
  return Float32Array.from({ length: 2 * reach }, (_, tap) => {
    const angle = Math.PI * (tap - reach + 1 - fraction);
    const window = 0.42 + 0.5 * Math.cos(angle / reach) + 0.08 * Math.cos((2 * angle) / reach);
    return window * (angle === 0 ? cutoff : Math.sin(angle * cutoff) / angle);
  });
}

/** The same sound at another sample rate. */
export function resample(pcm: Pcm, rate: number, limits: Limits): Pcm {
  const { channels } = pcm;
  const length = Math.max(Math.round((pcm.length * rate) / pcm.rate), 1);
  checkLimit(limits, "samples", length * channels, "the resampled sound's sample count");
  const cutoff = PASS_BAND * Math.min(rate / pcm.rate, 1);
  const reach = Math.ceil(CROSSINGS / cutoff);
  const filters: Float32Array[] = new Array(PHASES + 1);
  const [source, target] = [samplesOf(pcm), new Int16Array(length * channels)];
  for (let i = 0; i < length; i++) {
    const position = (i * pcm.rate) / rate;
    const phase = Math.round((position - Math.floor(position)) * PHASES);
    filters[phase] ??= filterAt(phase / PHASES, cutoff, reach);
    const filter = filters[phase];
    const first = Math.floor(position) - reach + 1;
    const taps = Math.min(filter.length, pcm.length - first);
    for (let channel = 0; channel < channels; channel++) {
      let sum = 0;
      for (let tap = Math.max(-first, 0); tap < taps; tap++)
        sum += filter[tap] * source[(first + tap) * channels + channel];
      target[i * channels + channel] = clamp16(Math.round(sum));
    }
  }
  return pcmOf({ channels, rate }, target);
}
