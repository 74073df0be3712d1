import { folderOf, UnityError } from "@unity-asset-kit/core";
import type { Disk, InputFile } from "@unity-asset-kit/environment";
import { isManifestName } from "@unity-asset-kit/export";

/**
 * One edit for {@link applyEdits}: the path or `file:` URL of a file or folder, or a file's name and bytes. All edits
 * that are given as bytes count as one folder, which is how a browser passes them.
 *
 * @example
 * await applyEdits(env, ["exported", { name: "logo_Texture2D.png", data: await readFile("new.png") }]);
 */
export type EditInput =
  | string
  | URL
  | {
      /** The file's name, which may include subfolders. The name of a picture or sound says which object it is for. */
      name: string;
      /** The file's content. */
      data: Uint8Array;
    };

export interface EditFile {
  /** The file's name in messages. */
  label: string;
  /** The path below the folder that was given, joined by `/`. */
  name: string;
  /** The full path, joined by `/`. */
  location: string;
  /** Whether the user gave this file's own path. It is then an error if the file is not an edit. */
  isNamed: boolean;
  size: number;
  read(): Uint8Array;
}

export function filesOf(input: EditInput, disk: Disk): EditFile[] {
  if (typeof input === "string" || input instanceof URL) {
    const { isFolder, files } = disk.entry(input);
    const given = String(input);
    const folder = given.replace(/[\\/]+$/, "");
    return files.map((file) => fromDisk(file, isFolder ? `${folder}/${file.name}` : given, !isFolder));
  }
  if (typeof input?.name !== "string" || !ArrayBuffer.isView(input.data)) {
    throw new UnityError("INVALID_ARGUMENT", "an edit must be a path, or { name, data } with a Uint8Array");
  }
  const name = input.name.replaceAll("\\", "/");
  return [{ label: name, name, location: name, isNamed: false, size: input.data.length, read: () => input.data }];
}

/** The manifests in the nearest parent folder that has any. They are needed when only part of an export is given. */
export function manifestsAbove({ location }: EditFile, disk: Disk): EditFile[] {
  for (let folder = folderOf(location); folder !== ""; folder = folderOf(folder.slice(0, -1))) {
    const manifests = disk.named(folder, /\.jsonl$/i).filter(({ name }) => isManifestName(name));
    if (manifests.length > 0) return manifests.map((file) => fromDisk(file, folder + file.name, false));
  }
  return [];
}

function fromDisk(file: InputFile, label: string, isNamed: boolean): EditFile {
  const { name, size, diskPath = name } = file;
  const location = diskPath.replaceAll("\\", "/");
  return { label, name, location, isNamed, size, read: () => file.open().read(0, size) };
}
