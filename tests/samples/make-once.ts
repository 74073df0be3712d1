import { existsSync, mkdirSync, renameSync, rmSync } from "node:fs";
import { dirname } from "node:path";

/**
 * Gives `path`, and first has `make` write that file or folder if it is missing. `make` works under another name,
 * so an interrupted run leaves nothing half made at `path`, and several runs can share one cache.
 */
export async function makeOnce(path: string, make: (partial: string) => unknown): Promise<string> {
  if (existsSync(path)) return path;
  const partial = `${path}.${crypto.randomUUID()}.partial`;
  mkdirSync(dirname(path), { recursive: true });
  try {
    await make(partial);
    renameSync(partial, path);
  } catch (error) {
    // A folder cannot be renamed over the one that another run has finished meanwhile.
    if (!existsSync(path)) throw error;
  } finally {
    rmSync(partial, { recursive: true, force: true });
  }
  return path;
}
