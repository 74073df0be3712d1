// Names in a file cannot be trusted. These rules turn them into safe paths that mean the same on every system.

import { encodeUtf8 } from "../bytes/utf8";

// biome-ignore lint/suspicious/noControlCharactersInRegex: a Unicode property would load its table at every start
const ILLEGAL = /[<>:"/\\|?*\x00-\x1f\x7f-\x9f\ud800-\udfff\u2028-\u202e\u2066-\u2069]/gu;
/** Windows opens a device for these, whatever the extension. */
const DEVICE = /^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[0-9¹²³]) *(\.|$)/i;
/** File systems allow 255 bytes. The rest is left for a number that keeps two names apart. */
const MAX_NAME_BYTES = 200;
const EXTENSION = /(?<=.)\.[^.]{1,16}$/;

/** One file or folder name that Windows, macOS and Linux all take as it is. */
export function safeName(name: string): string {
  const legal = shorten(name.replace(ILLEGAL, "_"));
  // Windows drops dots and spaces at the end. Replacing them also makes "." and ".." harmless.
  const whole = legal.replace(/[. ]+$/, (end) => "_".repeat(end.length)) || "_";
  return DEVICE.test(whole) ? `_${whole}` : whole;
}

/** A relative path, joined by `/`, that cannot lead outside the folder that it is put in. */
export function safePath(path: string): string {
  const names = path.split(/[\\/]/).filter((name) => name !== "" && name !== ".");
  return names.map(safeName).join("/") || "_";
}

export function splitExtension(name: string): [stem: string, extension: string] {
  const extension = EXTENSION.exec(name)?.[0] ?? "";
  return [name.slice(0, name.length - extension.length), extension];
}

function shorten(name: string): string {
  // No UTF-16 unit takes more than three bytes.
  if (name.length * 3 <= MAX_NAME_BYTES || encodeUtf8(name).length <= MAX_NAME_BYTES) return name;
  const [stem, extension] = splitExtension(name);
  let room = MAX_NAME_BYTES - encodeUtf8(extension).length;
  let kept = "";
  for (const character of stem) {
    room -= encodeUtf8(character).length;
    if (room < 0) break;
    kept += character;
  }
  return kept + extension;
}

/** Windows ignores letter case, and macOS also how accents are composed. */
export const foldName = (name: string): string => name.normalize("NFD").toUpperCase().toLowerCase();

class Folder {
  /** Maps the folded name that was asked for to the subfolder and the name that it actually got. */
  private readonly folders = new Map<string, [name: string, folder: Folder]>();
  /** For each folded name in use, the last number that was tried after it. */
  private readonly taken = new Map<string, number>();

  enter(wanted: string): [name: string, folder: Folder] {
    const entry = this.folders.get(foldName(wanted)) ?? [this.claim(wanted), new Folder()];
    this.folders.set(foldName(wanted), entry);
    return entry;
  }

  claim(wanted: string): string {
    const [stem, extension] = splitExtension(wanted);
    let name = wanted;
    let number = this.taken.get(foldName(wanted)) ?? 1;
    while (this.taken.has(foldName(name))) name = `${stem}~${++number}${extension}`;
    this.taken.set(foldName(name), 1).set(foldName(wanted), number);
    return name;
  }
}

/**
 * Turns names from a game into file paths that are safe to write. A path never leads outside its folder, is legal on
 * Windows, macOS and Linux, and differs from every earlier path by more than letter case.
 *
 * @example
 * const paths = new UniquePaths();
 * paths.claim("../a.txt"); // "__/a.txt"
 * paths.claim("b.txt"); // "b.txt"
 * paths.claim("B.txt"); // "B~2.txt"
 */
export class UniquePaths {
  private readonly root = new Folder();

  /**
   * Returns a safe relative path for `path`, joined by `/`. Illegal characters become `_`, and each name is cut to 200
   * bytes. If this object has already given out the path, `~2`, `~3` and so on is added before the extension.
   */
  claim(path: string): string {
    const names = safePath(path).split("/");
    const last = names.length - 1;
    let folder = this.root;
    for (let i = 0; i < last; i++) [names[i], folder] = folder.enter(names[i]);
    names[last] = folder.claim(names[last]);
    return names.join("/");
  }

  /** @internal The path that the files in this folder get. */
  claimFolder(path: string): string {
    const names = safePath(path).split("/");
    let folder = this.root;
    for (let i = 0; i < names.length; i++) [names[i], folder] = folder.enter(names[i]);
    return names.join("/");
  }
}
