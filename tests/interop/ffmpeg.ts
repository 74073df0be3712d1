import { spawnSync } from "node:child_process";
import { expect } from "vitest";

/** Any complaint of ffmpeg's, such as of a wrong page checksum, fails the test. */
export function ffmpeg(args: string[], input?: Uint8Array): Buffer {
  const { stdout, stderr, status } = spawnSync("ffmpeg", ["-v", "error", ...args], { input, maxBuffer: 2 ** 29 });
  expect([status, String(stderr)]).toEqual([0, ""]);
  return stdout;
}

export const toSamples = (bytes: Uint8Array) => new Int16Array(new Uint8Array(bytes).buffer);
export const play = (bytes: Uint8Array, ...args: string[]) =>
  toSamples(ffmpeg([...args, "-i", "-", "-f", "s16le", "-"], bytes));
export const largestDifference = (a: Int16Array, b: Int16Array) =>
  a.reduce((most, x, i) => Math.max(most, Math.abs(x - b[i])), 0);
