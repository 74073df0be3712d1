import type { Environment, Input } from "@unity-asset-kit/environment";
import type { ManifestEntry } from "./manifest";
import type { ExportAllOptions } from "./options";

/**
 * Exports many objects as ordinary files, as the `export` command does. By default it exports textures, sprites, audio,
 * video, meshes, fonts and text. It also writes a manifest, with which
 * {@link unity-asset-kit/patch!applyEdits | applyEdits} can put edited files back.
 * To convert a single object in memory, use {@link unity-asset-kit/decode!exportObject | exportObject}.
 *
 * An object that fails does not stop the others or reject the call, unless `strict` is set. Check each entry's `status`.
 *
 * A large export runs on several threads, each of which opens the input from disk. So the export stays on the calling
 * thread in these cases:
 *
 * - An input is an environment, bytes, a stream, a pipe or a remote URL.
 * - `typeTrees` or `assemblies` is anything but path strings.
 * - `onFile`, `blockCodec`, `fetch`, `address` or `label` is given.
 * - A bundler has moved this library away from its file `export-worker.cjs`. Mark `unity-asset-kit` as external to keep
 *   the threads.
 *
 * @param input Anything that {@link Environment.load} takes, or a loaded environment. An environment is exported with
 * its unsaved edits, keeps the options that it was loaded with, and stays open.
 * @param options Where the files go, which objects are exported, and in which formats.
 * @returns The entries of the manifest, sorted by key. They include the entries of earlier exports to the same folder.
 * @throws `INVALID_ARGUMENT` if options contradict each other, or neither `outDir` nor `onFile` is given.
 * @throws `NOT_FOUND` if a filter matches nothing, or `retryFailed` finds no manifest.
 * @throws `UNSUPPORTED` for `outDir` in a browser.
 *
 * @example
 * const entries = await exportAll("Game_Data", { outDir: "out", type: ["Texture2D", "Sprite"] });
 * for (const { error } of entries) if (error) console.error(error.message);
 */
export async function exportAll(
  input: Environment | Input | readonly Input[],
  options: ExportAllOptions,
): Promise<ManifestEntry[]> {
  // Imported lazily, because `patch` imports this package only to read manifests.
  return (await import("./run-export")).runExport(input, options);
}
