import type { Environment, Input } from "@unity-asset-kit/environment";
import type { ManifestEntry } from "./manifest";
import type { ExportAllOptions } from "./options";

/**
 * Exports many objects, as the `export` command does, to a folder that `applyEdits` can read back. It gives the entries
 * of the manifest, sorted by key, which include those of earlier exports to the same folder. An object that fails does
 * not stop the others: look at each entry's `status`.
 *
 * Paths are exported on several threads where that is faster. An `Environment` is exported as it is in memory, with its
 * unsaved edits, on the calling thread, and stays open.
 *
 * @throws `UnityError` with the code `NOT_FOUND` if the filters match no object.
 *
 * @example
 * const entries = await exportAll("Game_Data", { outDir: "out", type: ["Texture2D", "Sprite"] });
 * for (const { error } of entries) if (error) console.error(error.message);
 */
export async function exportAll(
  input: Environment | Input | readonly Input[],
  options: ExportAllOptions,
): Promise<ManifestEntry[]> {
  // Loaded only now, because patching and the other commands import this package for its manifest and messages.
  return (await import("./run-export")).runExport(input, options);
}
