import { Disk } from "#disk";
import { Warnings } from "./warnings";

/**
 * Finishes a save that was killed while it renamed its files into place. Call it before you load those files. Until
 * then, loading them gives a warning and {@link Environment.save} refuses to save them in place.
 *
 * The save is undone instead if its renames had not begun or its new files have been deleted. A file that was changed
 * in the meantime is kept as a backup.
 *
 * @param path The file or folder that was being saved.
 * @returns One entry for each interrupted save. The array is empty if there was none.
 * @throws {@link UnityError} `NOT_FOUND` if the path does not exist, and `IO` if a file cannot be renamed.
 *
 * @example
 * for (const { folder, outcome } of await finishSave("Game_Data")) console.log(`${outcome} the save in ${folder}`);
 */
export async function finishSave(path: string | URL): Promise<
  {
    /** The folder in which the interrupted save was found. */
    folder: string;
    /** `"finished"` if the new files are now in place, and `"undone"` if the old ones are. */
    outcome: "finished" | "undone";
  }[]
> {
  const disk = new Disk(undefined, new Warnings());
  try {
    disk.entry(path, { knowsProjects: true });
    return disk.finishSaves();
  } finally {
    disk.close();
  }
}
