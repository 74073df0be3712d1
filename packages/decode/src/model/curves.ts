import { type Fields, lastAtOrBefore, UnityError } from "@unity-asset-kit/core";
import { unpackInts } from "../mesh/packed-bits";
import { bitsAt } from "../packed-numbers";

/** A number that changes over time. Before its first key and after its last, it keeps that key's value. */
export interface Curve {
  times: readonly number[];
  at(time: number): number;
}

/** `within` gets the index of the last key at or before the time, and the seconds that have passed since that key. */
function piecewise(times: readonly number[], within: (key: number, elapsed: number) => number): Curve {
  return {
    times,
    at(time: number): number {
      const key = lastAtOrBefore(times, time);
      return times.length ? within(key, key === times.length - 1 ? 0 : Math.max(time - times[key], 0)) : Number.NaN;
    },
  };
}

export function linearCurve(times: readonly number[], value: (key: number) => number): Curve {
  return piecewise(times, (key, elapsed) =>
    elapsed ? value(key) + ((value(key + 1) - value(key)) * elapsed) / (times[key + 1] - times[key]) : value(key),
  );
}

const WEIGHTED_IN: number = 1;
const WEIGHTED_OUT: number = 2;

const bezier = (a: number, b: number, c: number, d: number, t: number): number =>
  (1 - t) ** 3 * a + 3 * (1 - t) * t * ((1 - t) * b + t * c) + t ** 3 * d;

/** An `AnimationCurve` of floats, or one `axis` of a curve of vectors. */
export function keyframeCurve(keys: readonly Fields[], axis?: string): Curve {
  const part = (key: Fields, field: string): number => (axis ? key[field]?.[axis] : key[field]);
  return piecewise(
    keys.map(({ time }) => time),
    (index, elapsed) => {
      const from = keys[index];
      const to = keys[index + 1];
      const start = part(from, "value");
      // An infinite slope marks a step.
      if (!elapsed || !Number.isFinite(part(from, "outSlope") + part(to, "inSlope"))) return start;
      const span = to.time - from.time;
      const out = from.weightedMode & WEIGHTED_OUT ? part(from, "outWeight") : 1 / 3;
      const into = to.weightedMode & WEIGHTED_IN ? part(to, "inWeight") : 1 / 3;
      let t = elapsed / span;
      if (out !== 1 / 3 || into !== 1 / 3) {
        t = 0.5;
        for (let step = 0.25; step > 1e-7; step /= 2)
          t += bezier(0, out, 1 - into, 1, t) < elapsed / span ? step : -step;
      }
      const end = part(to, "value");
      return bezier(
        start,
        start + part(from, "outSlope") * out * span,
        end - part(to, "inSlope") * into * span,
        end,
        t,
      );
    },
  );
}

/**
 * A `StreamedClip` is a list of frames. Each has a time and a count, and then the index and the four coefficients of a
 * cubic for each curve that changes.
 */
export function streamedCurves(words: Uint32Array, count: number): Curve[] {
  if (count > words.length) throw new UnityError("CORRUPT", `${count} curves do not fit in ${words.length} words`);
  const floats = new Float32Array(words.buffer, words.byteOffset, words.length);
  const curves = Array.from({ length: count }, () => ({ times: [] as number[], starts: [] as number[] }));
  for (let at = 0; at + 2 <= words.length; ) {
    const time = floats[at];
    const end = at + 2 + words[at + 1] * 5;
    if (end > words.length) throw new UnityError("TRUNCATED", "a frame of its streamed curves ends beyond their data");
    for (at += 2; at < end; at += 5) {
      const curve = curves[words[at]];
      if (!curve) throw new UnityError("CORRUPT", `a key names streamed curve ${words[at]} of ${count}`);
      curve.times.push(time);
      curve.starts.push(at + 1);
    }
  }
  return curves.map(({ times, starts }) =>
    piecewise(times, (key, elapsed) => {
      const at = starts[key];
      return ((floats[at] * elapsed + floats[at + 1]) * elapsed + floats[at + 2]) * elapsed + floats[at + 3];
    }),
  );
}

export function denseCurves(dense: Fields): Curve[] {
  const { m_FrameCount: frames, m_CurveCount: count, m_SampleArray: samples } = dense;
  if (count === 0) return [];
  if (!(frames >= 1 && count >= 1 && frames * count <= samples.length)) {
    throw new UnityError("CORRUPT", `${frames} frames of ${count} dense curves are not ${samples.length} samples`);
  }
  const times = Array.from({ length: frames }, (_, frame) => dense.m_BeginTime + frame / dense.m_SampleRate);
  return Array.from({ length: count }, (_, curve) => linearCurve(times, (frame) => samples[frame * count + curve]));
}

/** A `CompressedAnimationCurve`: times as steps of 10 ms, and quaternions of 32 bits without their largest part. */
export function compressedRotation({ m_Times, m_Values }: Fields): Curve[] {
  let ticks = 0;
  const times = Array.from(unpackInts(m_Times, m_Values.m_Data.length >> 2), (step) => {
    ticks += step;
    return ticks / 100;
  });
  const keys: number[][] = [];
  for (let key = 0; key < times.length; key++) {
    const flags = bitsAt(m_Values.m_Data, key * 32, 3);
    const largest = flags & 3;
    const parts = [0, 0, 0, 0];
    for (let part = 0, position = key * 32 + 3; part < 4; part++) {
      if (part === largest) continue;
      const width = part === (largest + 1) % 4 ? 9 : 10;
      parts[part] = (2 * bitsAt(m_Values.m_Data, position, width)) / (2 ** width - 1) - 1;
      position += width;
    }
    parts[largest] = Math.sqrt(Math.max(1 - Math.hypot(...parts) ** 2, 0)) * (flags & 4 ? -1 : 1);
    keys.push(nearestSign(parts, keys.at(-1)));
  }
  return [0, 1, 2, 3].map((part) => linearCurve(times, (key) => keys[key][part]));
}

/**
 * A quaternion and its negative are the same rotation. Interpolation needs the one that is nearer to the previous key.
 */
export function nearestSign(rotation: number[], previous: readonly number[] | undefined): number[] {
  const dot = previous ? rotation.reduce((sum, part, at) => sum + part * previous[at], 0) : 0;
  return dot < 0 ? rotation.map((part) => -part) : rotation;
}
