// Generates the same .meta files as UniGet, byte for byte, so that a project does not change with the tool that packed.

import { encodeUtf8, splitExtension } from "@unity-asset-kit/core";
import type { PackageAsset } from "../asset";
import { guidFromPath } from "../guid";

const ASSEMBLY = ["  serializedVersion: 1", "  iconMap: {}", "  executionOrder: {}"];
const IMPORTERS: ReadonlyMap<string, readonly string[]> = new Map([
  [".dll", ["MonoAssemblyImporter:", ...ASSEMBLY]],
  [".mdb", ["DefaultImporter:", ...ASSEMBLY]],
  [".txt", ["TextScriptImporter:"]],
  [".json", ["TextScriptImporter:"]],
  ["folder", ["folderAsset: yes", "DefaultImporter:"]],
]);

/**
 * An asset with a generated `.meta` file, or a folder if there is no `data`. The extension of `kindOf` chooses the
 * importer.
 */
export function generatedEntry(path: string, data?: Uint8Array, kindOf: string = path): PackageAsset {
  const guid = guidFromPath(path);
  const importer = IMPORTERS.get(data ? splitExtension(kindOf)[1].toLowerCase() : "folder") ?? ["DefaultImporter:"];
  const meta = ["fileFormatVersion: 2", `guid: ${guid}`, ...importer, "  userData: "].join("\n");
  return { guid, path, data, meta: encodeUtf8(meta) };
}
