// Where the built-in layouts are known to give the engine's own type hashes.

import { className, type UnityVersion } from "@unity-asset-kit/core";
import { builtinLayout } from "./builtin";
import { compareVersions, isTuanjie, OLDEST_VERSION } from "./notation/version-range";

/** Each line of Unity 6 was compared in one final release. This is its patch number, by the line's minor number. */
const COMPARED_IN_UNITY_6: readonly number[] = [78, 17, 15, 18, 12, 1];

/** A real player has other hashes for these classes than the reference trees give. */
const MIXER_CONTROLLER = /^AudioMixer\w*Controller$/;

/**
 * Whether the built-in layout of a class is known to equal the engine's tree in a release. If the release itself was
 * not compared, the answer is yes only for a class that did not change anywhere in that release line.
 */
export function isHashCertain(classId: number, version: UnityVersion): boolean {
  if (isTuanjie(version) || compareVersions(version, OLDEST_VERSION) < 0) return false;
  if (MIXER_CONTROLLER.test(className(classId))) return false;
  const { major, minor, patch, stage } = version;
  const comparedFrom = major < 6000 ? 0 : major === 6000 ? COMPARED_IN_UNITY_6[minor] : undefined;
  // An alpha can still have the layouts of any earlier line.
  if (comparedFrom === undefined || stage === "a") return false;
  if (stage === "f" && patch >= comparedFrom) return true;
  const beforeLine = { major, minor, patch: -1, stage: "f", build: 1 };
  const endOfLine = { ...beforeLine, patch: 999 };
  return builtinLayout(classId, beforeLine) === builtinLayout(classId, endOfLine);
}
