import { parseUnityVersion, type UnityVersion } from "@unity-asset-kit/core";

/** From `from` up to, but not including, `until`. A range with a Tuanjie bound applies only to Tuanjie. */
export interface VersionRange {
  readonly from?: UnityVersion;
  readonly until?: UnityVersion;
  /** The range applies only to China's editions. */
  readonly china?: boolean;
}

/** A file's version does not tell whether one of China's editions built it: some of their files lack the `c1`. */
export interface Edition extends UnityVersion {
  readonly china?: boolean;
}

export const OLDEST_VERSION: UnityVersion = { major: 3, minor: 4, patch: 0, stage: "f", build: 1 };

/** Stage letters happen to be in the order of release: alpha, beta, final, patch. */
export function compareVersions(a: UnityVersion, b: UnityVersion): number {
  const stages = a.stage.charCodeAt(0) - b.stage.charCodeAt(0);
  return a.major - b.major || a.minor - b.minor || a.patch - b.patch || stages || a.build - b.build;
}

export function isTuanjie(version: UnityVersion | undefined): boolean {
  return version?.stage === "t";
}

/** A cache, because the built-in layouts name the same few releases hundreds of times. */
const bounds = new Map<string, UnityVersion | undefined>();

/** A bound that names no stage lies before its release's first alpha. */
export function parseBound(text: string): UnityVersion | undefined {
  if (!bounds.has(text)) bounds.set(text, parseUnityVersion(/[a-z]/.test(text) ? text : `${text}a0`));
  return bounds.get(text);
}

/** An empty list of ranges includes every version. */
export function inRanges(version: Edition, ranges: readonly VersionRange[]): boolean {
  return ranges.length === 0 || ranges.some((range) => inRange(version, range));
}

function inRange(version: Edition, { from, until, china }: VersionRange): boolean {
  if (china) return version.china === true;
  if ((isTuanjie(from) || isTuanjie(until)) && !isTuanjie(version)) return false;
  return (!from || compareVersions(version, from) >= 0) && (!until || compareVersions(version, until) < 0);
}
