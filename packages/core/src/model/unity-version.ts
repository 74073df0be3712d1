/** An engine version such as `2020.3.5f1`. */
export interface UnityVersion {
  readonly major: number;
  readonly minor: number;
  readonly patch: number;
  /** `a` alpha, `b` beta, `f` final, `p` patch, `t` Tuanjie, and a few more. */
  readonly stage: string;
  readonly build: number;
}

const VERSION = /^\s*(\d+)\.(\d+)(?:\.(\d+))?(?:([a-z])(\d*))?/;

/** Ignores suffixes such as China's `c1`. Gives `undefined` for a stripped version (`0.0.0`) and for `5.x.x`. */
export function parseUnityVersion(text: string | undefined): UnityVersion | undefined {
  const match = text === undefined ? null : VERSION.exec(text);
  if (!match || Number(match[1]) === 0) return undefined;
  const [, major, minor, patch = "0", stage = "f", build = "1"] = match;
  return { major: Number(major), minor: Number(minor), patch: Number(patch), stage, build: Number(build) };
}

/** Alphas and betas count as the release that they lead to. */
export function versionAtLeast(version: UnityVersion, major: number, minor: number = 0, patch: number = 0): boolean {
  return (version.major - major || version.minor - minor || version.patch - patch) >= 0;
}
