import { type Derived, type UnityFile, type UnityObject, warnOfUnknownOptions } from "@unity-asset-kit/core";
import type { Environment } from "../environment";
import { hostOf } from "../objects/file-host";
import { GRAPH_OPTIONS, type GraphOptions } from "./dependencies-of";
import { linksOf, wholeFileOf } from "./follow";
import type { Link } from "./link";
import { linkPathOf } from "./locate";
import { PREFAB_INSTANCE } from "./prefabs";

/** An object, or a file as `Link.file` names it. */
type Target = UnityObject | string;

/**
 * Lists the references to some objects, from all of {@link Environment.objects}. This is the opposite direction of
 * {@link dependenciesOf}, and it sees the same pointers.
 *
 * The first call reads the pointers of every object to build an index. Later calls read only the objects that were
 * written since. Adding or removing an object, or loading more files, makes the next call build the index again.
 *
 * @param env The environment whose objects are searched.
 * @param targets Objects, or file paths as {@link Link.file} gives them. A path finds the references into that file
 * from other files, which is how to ask about a project's script or picture.
 * @param options With `transitive`, the referrers of the referrers are listed too.
 *
 * @example
 * for (const { from, field } of referrersOf(env, texture)) console.log(from.key, field);
 * const usesOfLogo = referrersOf(env, "Assets/UI/logo.png");
 */
export function referrersOf(
  env: Environment,
  targets: UnityObject | string | readonly (UnityObject | string)[],
  options: GraphOptions = {},
): Link[] {
  warnOfUnknownOptions("referrersOf", options, GRAPH_OPTIONS);
  const index = indexOf(env);
  if (!index) return [];
  const reached = new Set<Target>([targets].flat());
  const wholeFiles = new Set<UnityFile>();
  const links = new Set<Link>();
  const take = (link: Link): void => {
    links.add(link);
    if (options.transitive) reached.add(link.from);
  };
  for (const target of reached) {
    for (const link of index.linksTo(target)) take(link);
    if (!options.transitive || typeof target === "string" || wholeFiles.has(target.file)) continue;
    // An object that refers to a whole prefab depends on each object in it.
    wholeFiles.add(target.file);
    for (const link of index.linksTo(linkPathOf(target.file))) if (wholeFileOf(link) === target.file) take(link);
  }
  return [...links];
}

/** The files that references lead to without naming a stored object: a project's scripts and media, and absent files. */
export function filesWithoutObjects(env: Environment): string[] {
  return indexOf(env)?.filesWithoutObjects() ?? [];
}

function indexOf(env: Environment): ReferrerIndex | undefined {
  const context = hostOf(env.files[0])?.context;
  context?.checkOpen();
  const index = context?.derived.get(ReferrerIndex);
  index?.update(env.objects);
  return index;
}

class ReferrerIndex implements Derived {
  private readonly incoming = new Map<Target, Set<Link>>();
  private readonly outgoing = new Map<UnityObject, Link[]>();
  private readonly written = new Set<UnityObject>();
  private isFilled = false;

  /** An added or removed object changes where the pointers of others lead. */
  outlives(changed: UnityObject, isAddedOrRemoved: boolean): boolean {
    if (this.outgoing.has(changed)) this.written.add(changed);
    return !isAddedOrRemoved && changed.classId !== PREFAB_INSTANCE;
  }

  update(objects: readonly UnityObject[]): void {
    for (const object of this.isFilled ? this.written : objects) this.enter(object);
    this.isFilled = true;
    this.written.clear();
  }

  filesWithoutObjects(): string[] {
    return [...new Set([...this.outgoing.values()].flat().flatMap(({ to, file }) => (to ? [] : file)))];
  }

  linksTo(target: Target): Iterable<Link> {
    return this.incoming.get(target) ?? [];
  }

  private enter(object: UnityObject): void {
    const links = linksOf(object);
    for (const link of this.outgoing.get(object) ?? []) {
      for (const target of targetsOf(link)) this.incoming.get(target)?.delete(link);
    }
    this.outgoing.set(object, links);
    for (const link of links) {
      for (const target of targetsOf(link))
        this.incoming.set(target, (this.incoming.get(target) ?? new Set()).add(link));
    }
  }
}

function targetsOf({ from, to, file }: Link): Target[] {
  const targets: Target[] = to ? [to] : [];
  if (file !== linkPathOf(from.file)) targets.push(file);
  return targets;
}
