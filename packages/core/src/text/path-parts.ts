/** What follows the last slash of either kind. */
export function baseName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
}

/** The path up to and including the last `/`, or an empty string if there is none. */
export function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf("/") + 1);
}

/** A file's name without its folders and its last extension: `Assets/hero.png` gives `hero`. */
export function stemOf(path: string): string {
  return baseName(path).replace(/\.[^.]*$/, "");
}
