// Chooses and fetches every package that a manifest needs. Nothing is written here.

import * as fs from "node:fs";
import { join } from "node:path";
import { foldName, locateError, sameBytes, UnityError } from "@unity-asset-kit/core";
import type { PackageAsset } from "../asset";
import { whileReading } from "../disk-errors";
import { GitHub } from "./github.node.js";
import type { Dependency } from "./manifest";
import { NuGet, nugetVersion } from "./nuget";
import type { DependencyOptions, RestoredPackage } from "./options";
import { type Content, readContent } from "./package-content";
import { type Candidate, candidatesFor, choose, isRange, type Offer, satisfies } from "./versions";

export interface Resolution {
  packages: RestoredPackage[];
  entries: PackageAsset[];
}

interface Choice extends RestoredPackage {
  /** The first package that asked for this one, or "the manifest". */
  neededBy: string;
}

/**
 * Follows the dependencies breadth first. The first version chosen for an id is final, which also ends every cycle.
 * `self` is the package being built, which a cycle must not fetch.
 */
export async function resolveDependencies(
  dependencies: readonly Dependency[],
  options: DependencyOptions,
  self?: RestoredPackage,
): Promise<Resolution> {
  const resolver = new Resolver(options);
  if (self) resolver.chosen.set(foldName(self.id), { ...self, neededBy: "the manifest" });
  const queue = dependencies.map((dependency) => ({ dependency, neededBy: "the manifest" }));
  for (const { dependency, neededBy } of queue) {
    options.signal?.throwIfAborted();
    try {
      for (const next of await resolver.add(dependency, neededBy))
        queue.push({ dependency: next, neededBy: dependency.id });
    } catch (error) {
      throw locateError(error, `${dependency.id}, which ${neededBy} needs`);
    }
  }
  const packages = [...resolver.chosen.values()].map(({ id, version, source }) => ({ id, version, source }));
  return { packages: packages.slice(self ? 1 : 0), entries: [...resolver.entries.values()] };
}

class Resolver {
  /** `chosen` is keyed by id and `entries` by path, both passed through `foldName`. */
  readonly chosen = new Map<string, Choice>();
  readonly entries = new Map<string, PackageAsset>();
  private readonly pathsByGuid = new Map<string, string>();
  private readonly options: DependencyOptions;
  private readonly local: Offer[];
  private readonly github: GitHub;
  private readonly nuget: NuGet;

  constructor(options: DependencyOptions) {
    this.options = options;
    this.local = options.local === undefined ? [] : localOffers(options.local);
    this.github = new GitHub(options);
    this.nuget = new NuGet(options);
  }

  /** Chooses and fetches one package, and returns its own dependencies. */
  async add(dependency: Dependency, neededBy: string): Promise<Dependency[]> {
    const { id, source = "" } = dependency;
    const range = rangeOf(dependency);
    const earlier = this.chosen.get(foldName(id));
    if (earlier) {
      if (satisfies(earlier.version, range)) return [];
      throw conflict(range, earlier, "Name a version that suits both in the manifest's own dependencies");
    }
    const local = choose(candidatesFor(id, this.local), range);
    if (!local && source.startsWith("nuget:")) {
      this.chosen.set(foldName(id), { id, version: range, source, neededBy });
      this.addEntries(id, await this.nuget.entries(id, range, source.slice("nuget:".length)));
      return [];
    }
    const candidate = local ?? (await this.findElsewhere(id, range, source));
    this.chosen.set(foldName(id), { id, version: candidate.version, source: local ? "local" : source, neededBy });
    const content = await readContent(candidate, dependency, this.options);
    this.addMerged(id, content);
    this.addEntries(id, content.entries);
    return content.dependencies;
  }

  private async findElsewhere(id: string, range: string, source: string): Promise<Candidate> {
    const isGitHub = source.startsWith("github:");
    if (!isGitHub && source !== "local") {
      const sources = "local, github:<owner>/<repo> or nuget:<framework>";
      throw new UnityError("INVALID_VALUE", `its source must be ${sources}, not "${source}"`);
    }
    if (!isGitHub && this.options.local === undefined) {
      throw new UnityError("NOT_FOUND", "its source is local. Name the folder with local (--local)");
    }
    const candidates = candidatesFor(
      id,
      isGitHub ? await this.github.offers(source.slice("github:".length)) : this.local,
    );
    const candidate = choose(candidates, range);
    if (candidate) return candidate;
    const versions = candidates.slice(-20).map(({ version }) => version);
    const has = versions.length > 0 ? versions.join(", ") : `no ${id}.<version>.unitypackage`;
    throw new UnityError(
      "NOT_FOUND",
      `no version fits ${range}. The source ${isGitHub ? source : this.options.local} has ${has}`,
    );
  }

  private addMerged(owner: string, { merged }: Content): void {
    for (const { id, version = "" } of merged) {
      const earlier = this.chosen.get(foldName(id));
      if (!earlier) this.chosen.set(foldName(id), { id, version, source: `merged:${owner}`, neededBy: owner });
      else if (earlier.version !== version) {
        throw conflict(`the ${id} ${version} merged into it`, earlier, "Leave out includeMerged");
      }
    }
  }

  private addEntries(id: string, entries: readonly PackageAsset[]): void {
    const { onWarning } = this.options;
    for (const entry of entries) {
      const key = foldName(entry.path);
      const earlier = this.entries.get(key)?.data;
      if (earlier && entry.data && !sameBytes(earlier, entry.data)) {
        onWarning?.({ code: "AMBIGUOUS", message: `${id} replaces ${entry.path}, which another package has too` });
      }
      const twin = this.pathsByGuid.get(entry.guid);
      if (twin && foldName(twin) !== key)
        onWarning?.({ code: "AMBIGUOUS", message: `${entry.path} of ${id} has the same GUID as ${twin}` });
      this.pathsByGuid.set(entry.guid, entry.path);
      this.entries.set(key, entry);
    }
  }
}

function rangeOf({ version, source }: Dependency): string {
  if (!version?.trim())
    throw new UnityError("INVALID_VALUE", 'the dependency has no version. Write "*" to take the highest');
  if (source?.startsWith("nuget:")) {
    const exact = nugetVersion(version);
    if (exact) return exact;
    throw new UnityError("INVALID_VALUE", `a nuget: source needs an exact version such as 2.0.1, not "${version}"`);
  }
  if (isRange(version)) return version;
  throw new UnityError("INVALID_VALUE", `"${version}" is not a version range such as 1.2.3, >=1.2.0 or 1.x`);
}

function conflict(wanted: string, { id, version, neededBy }: Choice, advice: string): UnityError {
  return new UnityError(
    "INVALID_VALUE",
    `${wanted} conflicts with ${id} ${version}, chosen for ${neededBy}. ${advice}`,
  );
}

function localOffers(folder: string): Offer[] {
  return whileReading(folder, () => fs.readdirSync(folder))
    .sort()
    .map((name) => ({ name, read: () => whileReading(join(folder, name), () => fs.readFileSync(join(folder, name))) }));
}
