import { foldName } from "@unity-asset-kit/core";
import semver from "semver";

/** A file in the local folder or in a GitHub release, which may be a package. */
export interface Offer {
  name: string;
  read(): Promise<Uint8Array> | Uint8Array;
}

export interface Candidate extends Offer {
  version: string;
}

const LOOSE = { loose: true };
const EXTENSION = ".unitypackage";

export const normalVersion = (text: string): string | undefined => semver.clean(text, LOOSE) ?? undefined;
/** Parses strictly, because the loose parser drops the parts that it cannot read. */
export const isRange = (text: string): boolean => semver.validRange(text) !== null;

/** Also tests for equal text, because a NuGet version may have four numbers, which semver cannot parse. */
export const satisfies = (version: string, range: string): boolean =>
  version === range.trim() || semver.satisfies(version, range);

/** The files named `<id>.<version>.unitypackage`, lowest version first. */
export function candidatesFor(id: string, offers: readonly Offer[]): Candidate[] {
  return offers
    .flatMap((offer) => {
      const { name } = offer;
      const isOurs = foldName(name.slice(0, id.length + 1)) === foldName(`${id}.`);
      if (!isOurs || !name.toLowerCase().endsWith(EXTENSION)) return [];
      const version = semver.valid(name.slice(id.length + 1, -EXTENSION.length));
      return version ? { ...offer, version } : [];
    })
    .sort((a, b) => semver.compare(a.version, b.version));
}

/** An x in a label, as in `1.1.0-exp.1` or `1.0.0+x64`, is only a letter. */
const hasWildcard = (range: string): boolean => /[*x]/i.test(range.replace(/(?<=\d)[-+][\w.+-]+/g, ""));

/** Chooses the lowest version that fits, as NuGet does. A range with a wildcard chooses the highest. */
export function choose(candidates: readonly Candidate[], range: string): Candidate | undefined {
  return candidates.filter(({ version }) => satisfies(version, range)).at(hasWildcard(range) ? -1 : 0);
}
