import { foldName, UnityError } from "@unity-asset-kit/core";
import { createAsset, type PackageAsset } from "./asset";

/** Top-level folders such as `Assets`, and the root of each package, have no `.meta` file. */
const ROOT_FOLDER = /^([^/]+|Packages\/[^/]+)$/;

/** The folders above `path` that are assets, outermost first. */
export function assetFoldersAbove(path: string): string[] {
  const folders = [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index));
  return folders.filter((folder) => !isRootFolder(folder));
}

export function isRootFolder(path: string): boolean {
  return ROOT_FOLDER.test(path);
}

/** A set of assets with unique GUIDs and paths. Paths are compared without letter case, as on Windows and macOS. */
export class AssetSet {
  readonly list: PackageAsset[] = [];
  private readonly byGuid = new Map<string, PackageAsset>();
  private readonly byPath = new Map<string, PackageAsset>();
  /** Folders that were generated because an asset lies in them. A folder that is added later replaces its stand-in. */
  private readonly implied = new Set<PackageAsset>();

  /** Adds an asset without checking it or adding its parent folders. */
  keep(asset: PackageAsset): void {
    this.list.push(asset);
    this.byGuid.set(asset.guid, asset);
    this.byPath.set(foldName(asset.path), asset);
  }

  /** Adds the assets and their missing parent folders. If it throws, nothing is added. */
  add(assets: readonly PackageAsset[]): void {
    const added = new AssetSet();
    const standIns = new Map<PackageAsset, PackageAsset>();
    const at = (path: string): PackageAsset | undefined =>
      added.byPath.get(foldName(path)) ?? this.byPath.get(foldName(path));
    for (const asset of assets) {
      const other = at(asset.path);
      const replaces = other && !asset.data && this.implied.has(other);
      if (other && !replaces && !other.data && !asset.data && other.guid === asset.guid) continue;
      for (const set of [added, this]) set.refuseClash(asset, replaces ? other : undefined);
      if (replaces) standIns.set(asset, other);
      added.keep(asset);
    }
    for (const { path } of [...added.list]) {
      for (const folder of assetFoldersAbove(path)) {
        const other = at(folder);
        if (other?.data) throw new UnityError("AMBIGUOUS", `"${other.path}" is a file, but "${path}" lies in it`);
        if (other) continue;
        const asset = createAsset(folder);
        added.keep(asset);
        added.implied.add(asset);
      }
    }
    for (const [, standIn] of standIns) {
      this.list.splice(this.list.indexOf(standIn), 1);
      this.byGuid.delete(standIn.guid);
      this.implied.delete(standIn);
    }
    for (const asset of added.list) this.keep(asset);
    for (const asset of added.implied) this.implied.add(asset);
  }

  refuseClash({ guid, path }: PackageAsset, ignored?: PackageAsset): void {
    const atPath = this.byPath.get(foldName(path));
    if (atPath && atPath !== ignored) {
      const both = `"${atPath.path}" (GUID ${atPath.guid}) and "${path}" (GUID ${guid})`;
      throw new UnityError("AMBIGUOUS", `${both} have the same path. Rename or exclude one of them`);
    }
    const withGuid = this.byGuid.get(guid);
    if (withGuid && withGuid !== ignored) {
      const advice = "Delete the .meta file of the copy, or exclude it";
      throw new UnityError("AMBIGUOUS", `"${withGuid.path}" and "${path}" have the same GUID, ${guid}. ${advice}`);
    }
  }
}
