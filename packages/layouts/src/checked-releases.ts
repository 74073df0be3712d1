import { parseUnityVersion, type UnityVersion } from "@unity-asset-kit/core";
import { builtinLayout, layoutChanges } from "./builtin";
import { compareVersions, isTuanjie, OLDEST_VERSION } from "./notation/version-range";

const parseAll = (texts: string): UnityVersion[] => texts.split(" ").flatMap((text) => parseUnityVersion(text) ?? []);

/** The reference database has every final release from 3.4 on. In these release lines it ends at these releases. */
const LAST_IN_DATABASE = parseAll("2019.4.40f1 2020.3.48f1 2021.3.35f1 2022.3.26f1 2023.2.19f1");

/** For later versions, the reference is a dump of the type trees of one release in each line. */
const DUMPS = parseAll("6000.0.78f1 6000.1.17f1 6000.2.15f1 6000.3.18f1 6000.4.12f1 6000.5.1f1 6000.6.0b1 6000.7.0a1");

const REFERENCES = [...LAST_IN_DATABASE, ...DUMPS];

/** The most layouts that are tried on each side of a release. Each further one is more likely to fit by accident. */
const NEIGHBOURS_EACH_WAY = 3;

const isSameLine = (a: UnityVersion, b: UnityVersion): boolean => a.major === b.major && a.minor === b.minor;

/** Whether the class's layout was compared with Unity's tree in this release, or is the same in those around it. */
export function isCheckedRelease(classId: number, version: UnityVersion): boolean {
  if (!"fp".includes(version.stage) || compareVersions(version, OLDEST_VERSION) < 0) return false;
  const last = LAST_IN_DATABASE.find((known) => isSameLine(known, version));
  if (last ? version.patch <= last.patch : version.major < DUMPS[0].major) return true;
  const before = REFERENCES.findLast((known) => compareVersions(known, version) <= 0);
  // Old lines went on changing after the database was made, so only a dump counts as the later reference.
  const after = DUMPS.find((known) => compareVersions(known, version) >= 0);
  return !!before && !!after && builtinLayout(classId, before) === builtinLayout(classId, after);
}

/**
 * Nearby releases of the same engine (Unity or Tuanjie) in which the class has another layout. They alternate between
 * earlier and later ones, starting with the nearest earlier release.
 */
export function neighbouringReleases(classId: number, version: UnityVersion): UnityVersion[] {
  const changes = layoutChanges(classId)
    .filter((other) => isTuanjie(other) === isTuanjie(version))
    .sort(compareVersions);
  const seen = new Set([builtinLayout(classId, version)]);
  const distinct = (versions: UnityVersion[]): UnityVersion[] =>
    versions
      .filter((other) => {
        const tree = builtinLayout(classId, other);
        return tree && !seen.has(tree) && seen.add(tree);
      })
      .slice(0, NEIGHBOURS_EACH_WAY);
  // A layout is left out if it ended more than a year before this release, or starts more than a year after it.
  const isNear = (other: UnityVersion): boolean => Math.abs(yearOf(other) - yearOf(version)) <= 1;
  const past = changes.filter((other) => compareVersions(other, version) <= 0 || isSameRelease(other, version));
  const earlier = distinct(past.filter((_, index) => isNear(past[index + 1] ?? version)).reverse());
  const later = distinct(changes.slice(past.length).filter(isNear));
  return Array.from({ length: NEIGHBOURS_EACH_WAY }, (_, index) => [earlier[index] ?? [], later[index] ?? []]).flat(2);
}

/** Changes are listed under the final release, although its alphas have them too. */
function isSameRelease(a: UnityVersion, b: UnityVersion): boolean {
  return !isTuanjie(a) && isSameLine(a, b) && a.patch === b.patch;
}

/** The approximate year of a release. Unity 5 came before 2017. Unity 6 followed 2023, with about two lines a year. */
function yearOf({ major, minor }: UnityVersion): number {
  if (major >= 6000) return 2024 + Math.floor(minor / 2);
  return major < 2017 ? 2011 + major : major;
}
