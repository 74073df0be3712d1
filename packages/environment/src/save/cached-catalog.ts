// A game with a remote catalog keeps a downloaded copy, and prefers it to the one that it shipped with.

import { asText, decodeUtf8, folderOf } from "@unity-asset-kit/core";
import type { LoadedNode } from "../files/file-node";
import type { Parts } from "../parts";
import type { SaveNotice } from "./options";

const CACHE = "{UnityEngine.Application.persistentDataPath}";
const SHIPPED = "{UnityEngine.AddressableAssets.Addressables.RuntimePath}";

/** Where `persistentDataPath` is, by the build target in the settings. */
const DATA_FOLDERS: readonly (readonly [target: RegExp, folder: string])[] = [
  [/Windows/, "%USERPROFILE%/AppData/LocalLow/<company>/<product>"],
  [/OSX/, "~/Library/Application Support/<company>/<product>"],
  [/Linux/, "~/.config/unity3d/<company>/<product>"],
  [/Android/, "Android/data/<package>/files"],
  [/iOS|iPhone/, "<the app's container>/Documents"],
  [/WebGL/, "<the site's IndexedDB>"],
];

export function cachedCatalogNotice(parts: Parts, catalog: LoadedNode): SaveNotice | undefined {
  const folder = folderOf(catalog.location);
  const { target, ids } = readSettings(textAt(parts, catalog, folder, "settings.json"));
  const cached = ids.find((id) => id.startsWith(CACHE));
  if (!cached || ids.every((id) => id === cached || id.startsWith(SHIPPED))) return undefined;

  const dataFolder = folder.replace(/StreamingAssets\/aa\/$/, "");
  const [company, product] = textAt(parts, catalog, dataFolder, "app.info").split(/\r?\n/);
  let home = DATA_FOLDERS.find(([pattern]) => pattern.test(target))?.[1] ?? "<persistentDataPath>";
  if (product) home = home.replace("<company>/<product>", () => `${company}/${product}`);
  const path = home + cached.slice(CACHE.length).replace(/\.hash$/, /\.bin$/i.test(catalog.name) ? ".bin" : ".json");
  const advice =
    "If the edit does not load, delete that file and its .hash, or save in place with its folder as root (--root)";
  return {
    code: "CATALOG_CACHED",
    message: `${catalog.path}: the game can download a newer catalog, and then uses the copy cached as ${path} instead. ${advice}`,
  };
}

function readSettings(text: string): { target: string; ids: string[] } {
  try {
    const { m_buildTarget, m_CatalogLocations } = JSON.parse(text.trim());
    const ids = m_CatalogLocations.map((location: { m_InternalId: unknown }) => asText(location.m_InternalId));
    return { target: asText(m_buildTarget), ids };
  } catch {
    // There are no settings, or they are another program's.
    return { target: "", ids: [] };
  }
}

/** The text of a file in the catalog's archive or on disk; empty if there is none. */
function textAt({ files, disk }: Parts, catalog: LoadedNode, folder: string, name: string): string {
  const isOnDisk = !catalog.parent && catalog.input.diskPath !== undefined;
  const file =
    files.named(name).find(({ location }) => location === folder + name) ??
    (isOnDisk ? disk.matching(folder, [name])[0] : undefined);
  return file ? decodeUtf8(file.open().read(0, file.size)) : "";
}
