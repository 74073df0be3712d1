import { parseUnityVersion, type UnityVersion } from "@unity-asset-kit/core";
import { builtinLayout, layoutChanges } from "./builtin";
import { compareVersions, isTuanjie, OLDEST_VERSION } from "./notation/version-range";

const parseAll = (texts: string): UnityVersion[] => texts.split(" ").flatMap((text) => parseUnityVersion(text) ?? []);

/** Every final release from 3.4 on has a reference tree, except those after these in their lines. */
const LAST_IN_DATABASE = parseAll("2019.4.40f1 2020.3.48f1 2021.3.35f1 2022.3.26f1 2023.2.19f1");

/** Later releases have a reference for one release of each line. */
const DUMPS = parseAll("6000.0.78f1 6000.1.17f1 6000.2.15f1 6000.3.18f1 6000.4.12f1 6000.5.1f1 6000.6.0b1 6000.7.0a1");

const REFERENCES = [...LAST_IN_DATABASE, ...DUMPS];

/** The most layouts that are tried on each side of a release. Each further one is more likely to fit by accident. */
const NEIGHBOURS_EACH_WAY = 3;

const isSameLine = (a: UnityVersion, b: UnityVersion): boolean => a.major === b.major && a.minor === b.minor;

/** Whether a reference tree vouches for the class's layout in this release, or the references on both sides agree. */
export function isCheckedRelease(classId: number, version: UnityVersion): boolean {
  if (!"fp".includes(version.stage) || compareVersions(version, OLDEST_VERSION) < 0) return false;
  const last = LAST_IN_DATABASE.find((known) => isSameLine(known, version));
  if (last ? version.patch <= last.patch : version.major < DUMPS[0].major) return true;
  const before = REFERENCES.findLast((known) => compareVersions(known, version) <= 0);
  // Old lines went on changing after the database was made, so only a dump can vouch for their later releases.
  const after = DUMPS.find((known) => compareVersions(known, version) >= 0);
  return !!before && !!after && builtinLayout(classId, before) === builtinLayout(classId, after);
}

/** Releases of the same engine in which the class has another layout, the nearest first, and the earlier of two. */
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
  // A layout that gave way, or that only arrives, more than a year from this release is no neighbour.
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

/** Unity 5 came before 2017, and 6000.0 after 2023, with about two lines a year. */
function yearOf({ major, minor }: UnityVersion): number {
  if (major >= 6000) return 2024 + Math.floor(minor / 2);
  return major < 2017 ? 2011 + major : major;
}
