import { existsSync, readdirSync } from "node:fs";
import { foldersAbove, isMetaName, PROJECT_FOLDERS } from "../project-paths";

type HomeKind = "whole" | "partial" | undefined;

/** Recognises projects on disk. Paths have forward slashes, and those of folders end in one. */
export class ProjectFolders {
  private readonly kinds = new Map<string, HomeKind>();

  /** An `Assets` folder alone makes no project, since games have them too. */
  projectKind(home: string): HomeKind {
    if (!this.kinds.has(home)) this.kinds.set(home, kindOf(home));
    return this.kinds.get(home);
  }

  /** The home of the project in whose own folders `path` is. */
  homeAbove(path: string): string | undefined {
    let partial: string | undefined;
    for (const home of foldersAbove(path)) {
      if (home === "" || !PROJECT_FOLDERS.some((name) => path.startsWith(`${name}/`, home.length))) continue;
      const kind = this.projectKind(home);
      if (kind === "whole") return home;
      if (kind) partial = home;
    }
    return partial;
  }

  /** Every folder of a package has a `.meta` file, but for the top one, which has `package.json`. */
  packageAbove(folder: string): string | undefined {
    for (const top of foldersAbove(folder)) {
      if (top === "" || existsSync(`${top.slice(0, -1)}.meta`)) continue;
      return existsSync(`${top}package.json.meta`) ? top : undefined;
    }
    return undefined;
  }
}

function kindOf(home: string): HomeKind {
  // Listed, not probed: where letter case is ignored, an unpacked APK's `assets` would pass.
  const names = namesIn(home);
  if (!names.includes("Assets")) return undefined;
  if (names.includes("ProjectSettings")) return "whole";
  return !names.includes("Assets.meta") && namesIn(`${home}Assets`).some(isMetaName) ? "partial" : undefined;
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    // The walk that reads the folder reports why it cannot.
    return [];
  }
}
