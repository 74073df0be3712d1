import { existsSync, readdirSync } from "node:fs";
import { foldersAbove, isMetaName, PROJECT_FOLDERS } from "../project-paths";

type HomeKind = "whole" | "partial" | undefined;

/** Recognises projects on disk. Paths have forward slashes, and those of folders end in one. */
export class ProjectFolders {
  private readonly kinds = new Map<string, HomeKind>();

  /** An `Assets` folder alone is not a project, since games have them too. */
  projectKind(home: string): HomeKind {
    if (!this.kinds.has(home)) this.kinds.set(home, kindOf(home));
    return this.kinds.get(home);
  }

  /** The home of the project that has `path` in one of its own folders, such as `Assets`. */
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

  /**
   * The top of the package around a folder. It is the only folder there without a `.meta` file, and has `package.json`.
   */
  packageAbove(folder: string): string | undefined {
    for (const top of foldersAbove(folder)) {
      if (top === "" || existsSync(`${top.slice(0, -1)}.meta`)) continue;
      return existsSync(`${top}package.json.meta`) ? top : undefined;
    }
    return undefined;
  }
}

function kindOf(home: string): HomeKind {
  // List the folder instead of probing, because a disk that ignores case would match an unpacked APK's `assets`.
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
