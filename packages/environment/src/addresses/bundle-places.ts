// Finds the bundle that a catalog names. Its id is a path or URL that often starts with a variable in braces.

import { baseName, folderOf } from "@unity-asset-kit/core";
import type { Disk } from "#disk";
import type { LoadedNode } from "../files/file-node";
import type { InputFile } from "../input/input-file";

const WEB_ADDRESS = /^https?:\/\//i;

export function bundleName(id: string): string {
  return baseName(WEB_ADDRESS.test(id) ? id.replace(/\?.*/s, "") : id);
}

/** The paths below the catalog's folder that the id may mean, from its whole path down to the bare file name. */
export function pathsBelow(id: string): string[][] {
  const path = WEB_ADDRESS.test(id) ? id.replace(/^\w+:\/\/[^/]*|\?.*/gs, "") : id.replace(/^.*\}/s, "");
  const steps = path.split(/[\\/]/).filter((step) => !/^(\.{0,2}|\*)$/.test(step));
  return steps.slice(-16).map((_, index, last) => last.slice(index));
}

/** An open bundle or a file on disk. `open` has the open bundles by their names in lower case. */
export function findLocalBundle(
  catalog: LoadedNode,
  id: string,
  open: ReadonlyMap<string, LoadedNode[]>,
  disk: Disk,
): LoadedNode | InputFile | undefined {
  const folder = folderOf(catalog.location);
  const isOnDisk =
    catalog.input.diskPath !== undefined && catalog.location === catalog.input.diskPath.replaceAll("\\", "/");
  const name = bundleName(id).toLowerCase();
  const namesakes = open.get(name) ?? [];
  const paths = pathsBelow(id);
  for (const steps of paths) {
    const found =
      namesakes.find(({ location }) => location === folder + steps.join("/")) ??
      (isOnDisk ? disk.matching(folder, steps)[0] : undefined);
    if (found) return found;
  }
  const underRoot = (): InputFile[] => disk.underRoot().filter((file) => baseName(file.name).toLowerCase() === name);
  for (const steps of paths) {
    const fits = (path = ""): boolean =>
      `/${path.replaceAll("\\", "/")}`.toLowerCase().endsWith(`/${steps.join("/")}`.toLowerCase());
    const found =
      namesakes.find(({ location }) => fits(location)) ?? underRoot().find(({ diskPath }) => fits(diskPath));
    if (found) return found;
  }
  // Downloaded bundles are often kept in the folder of their platform.
  return isOnDisk && paths.length > 0 ? disk.matching(folder, ["*", bundleName(id)])[0] : undefined;
}

/** The URLs to try, in order. All have the origin of the catalog, whatever the id says. */
export function bundleUrls(catalog: URL, id: string): URL[] {
  if (URL.canParse(id) && WEB_ADDRESS.test(id) && new URL(id).origin === catalog.origin) return [new URL(id)];
  const paths = pathsBelow(id);
  // The whole path, the path below the platform's folder, and the bare name.
  const likely = isWebAddress(id) ? paths.slice(-2).reverse() : [...paths.slice(0, 2), ...paths.slice(-1)];
  const urls = [...new Set(likely)].map((steps) => new URL(`./${steps.map(encodeStep).join("/")}`, catalog));
  // A copy of the catalog often lies in the platform's folder itself.
  const isInFirstFolder =
    !isWebAddress(id) && paths.length > 1 && folderOf(catalog.pathname).endsWith(`/${paths[0][0]}/`);
  return isInFirstFolder ? [urls[1], urls[0], ...urls.slice(2)] : urls;
}

export function isWebAddress(id: string): boolean {
  return WEB_ADDRESS.test(id);
}

function encodeStep(step: string): string {
  return step.replace(/[%?#\s]/g, encodeURIComponent);
}
