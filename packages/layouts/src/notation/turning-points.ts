import type { UnityVersion } from "@unity-asset-kit/core";
import type { Catalog } from "./catalog";
import type { Statement, TypeExpression } from "./syntax";
import { compareVersions, isTuanjie, OLDEST_VERSION, type VersionRange } from "./version-range";

/** Where the built-in types change: the names of 32-bit integers, and the width of path ids. */
const BUILT_IN_BOUNDS: readonly UnityVersion[] = [
  { major: 4, minor: 3, patch: 0, stage: "a", build: 0 },
  { major: 5, minor: 0, patch: 0, stage: "a", build: 0 },
];

const WIDE_ENTITY_IDS: VersionRange = { from: { major: 6000, minor: 5, patch: 0, stage: "a", build: 0 } };

/** The releases at which a definition's layout may change. Unity's come first, newest first, and then Tuanjie's. */
export function turningPoints(catalog: Catalog, name: string): UnityVersion[] {
  const bounds = [OLDEST_VERSION, ...BUILT_IN_BOUNDS, ...boundsOf(catalog, name)].sort((a, b) => compareVersions(b, a));
  const unity = bounds.filter((bound) => !isTuanjie(bound)).map((bound) => releaseAt(bound, "f"));
  // Tuanjie also takes over what Unity changes in the line that it forked from.
  const forks = new Set(bounds.filter(isTuanjie).map(lineOf));
  const tuanjie = bounds.filter((bound) => forks.has(lineOf(bound))).map((bound) => releaseAt(bound, "t"));
  return [...unity, ...tuanjie];
}

function lineOf({ major, minor }: UnityVersion): string {
  return `${major}.${minor}`;
}

/** The first release of this stage from `bound` on. */
function releaseAt(bound: UnityVersion, stage: string): UnityVersion {
  return bound.stage >= stage ? bound : { ...bound, stage, build: 1 };
}

/** Every bound that is written in a definition, or in one that it uses. */
function boundsOf(catalog: Catalog, name: string): UnityVersion[] {
  const ranges: VersionRange[] = [];
  const reached = new Set([name]);
  const visitType = (type: TypeExpression): void => {
    reached.add(type.name);
    if (type.name !== "PPtr") type.args.forEach(visitType);
  };
  const visitStatement = (statement: Statement): void => {
    if (statement.kind === "when") {
      ranges.push(...statement.ranges);
      [...statement.body, ...statement.otherwise].forEach(visitStatement);
    } else if ("type" in statement) visitType(statement.type);
  };
  for (const next of reached) {
    const definition = catalog.find(next);
    if (definition?.kind === "type") {
      for (const choice of definition.choices) {
        ranges.push(...choice.ranges);
        visitType(choice.type);
      }
    } else if (definition) {
      ranges.push(...definition.ranges);
      definition.body.forEach(visitStatement);
    }
  }
  if (reached.has("EntityId")) ranges.push(WIDE_ENTITY_IDS);
  return ranges.flatMap(({ from, until }) => [from ?? [], until ?? []].flat());
}
