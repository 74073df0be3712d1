// The rules of a project's folders. Paths here are relative to the project's home, the folder that has `Assets`.

const GENERATED = /^(Library|Temp|Logs|obj|UserSettings)(\/|$)/;
const HIDDEN = /(^|\/)\.|~(\/|$)/;
const CACHED_PACKAGE = /^Library\/PackageCache\/([^/@]+)(?:@[^/]*)?(?=\/|$)/;

export const PACKAGE_CACHE = "Library/PackageCache";

/** The folders of a home that Unity itself knows. */
export const PROJECT_FOLDERS: readonly string[] = ["Assets", "Packages", "ProjectSettings", "Library"];

export function isMetaName(name: string): boolean {
  return /\.meta$/i.test(name);
}

/** Whether loading skips a path, because the editor generates it or does not import it. */
export function isPassedOver(path: string): boolean {
  return GENERATED.test(path) || HIDDEN.test(path);
}

export function isHidden(path: string): boolean {
  return HIDDEN.test(path);
}

export function isInPackageCache(path: string): boolean {
  return CACHED_PACKAGE.test(path) && !HIDDEN.test(path);
}

/** The path that the editor shows, or `undefined` for a file in the home that is not an asset, such as a build. */
export function assetPathOf(path: string): string | undefined {
  if (CACHED_PACKAGE.test(path)) return path.replace(CACHED_PACKAGE, "Packages/$1");
  return /^(Assets|Packages|ProjectSettings)\//.test(path) ? path : undefined;
}

/**
 * Finds the project homes among an archive's member names. Each key is empty or ends in a slash, and its value says
 * whether the home has `ProjectSettings`. An `Assets` folder alone is not a project, since games have them too.
 */
export function homesAmong(names: readonly string[]): Map<string, boolean> {
  const withAssets = new Set<string>();
  const withSettings = new Set<string>();
  const withMetas = new Set<string>();
  for (const name of names) {
    for (const { 0: folder, index } of name.matchAll(/(?<=^|\/)(Assets|ProjectSettings)\//g)) {
      (folder === "Assets/" ? withAssets : withSettings).add(name.slice(0, index));
    }
    const outermost = isMetaName(name) ? name.search(/(?<=^|\/)(Assets|Packages|Library)\//) : -1;
    if (outermost >= 0 && name.startsWith("Assets/", outermost)) withMetas.add(name.slice(0, outermost));
  }
  const homes = [...withAssets].filter((home) => withSettings.has(home) || withMetas.has(home));
  return new Map(homes.map((home) => [home, withSettings.has(home)]));
}

/** Each folder that holds `path`, ending in a slash, from the nearest to the empty one. */
export function* foldersAbove(path: string): Generator<string> {
  for (let end = path.lastIndexOf("/"); end >= 0; end = end === 0 ? -1 : path.lastIndexOf("/", end - 1)) {
    yield path.slice(0, end + 1);
  }
  yield "";
}
