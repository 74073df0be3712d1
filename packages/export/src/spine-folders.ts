// Spine finds an atlas's pictures by their names, in the atlas's folder. In a game, only MonoBehaviours link an atlas
// to its pictures and skeletons, and their layouts may be missing. So we match by name and by where objects are stored.

import {
  foldName,
  safeName,
  safePath,
  type UnityErrorCode,
  type UnityObject,
  unlessFaulty,
} from "@unity-asset-kit/core";
import { type SpinePage, spineFile, spinePages } from "@unity-asset-kit/decode";

/** An atlas, with its skeletons and pictures. */
export interface SpineFolder {
  atlas: UnityObject;
  name: string;
  /** The file name of each object, the atlas included. */
  files: Map<UnityObject, string>;
  /** Why Spine may not show the folder as the game does. */
  faults: [code: UnityErrorCode, message: string][];
}

export function spineFolders(objects: readonly UnityObject[]): SpineFolder[] {
  const folders: SpineFolder[] = [];
  const skeletons: { object: UnityObject; name: string; extension: string }[] = [];
  const textures = new Map<string, UnityObject[]>();
  for (const texture of objects.filter(({ type }) => type === "Texture2D")) {
    const name = foldName(texture.name);
    textures.set(name, [...(textures.get(name) ?? []), texture]);
  }
  const taken = new Set<UnityObject>();
  for (const object of objects.filter(({ type }) => type === "TextAsset")) {
    // An object that cannot be read is reported later, when it is exported.
    const file = unlessFaulty(() => spineFile(object));
    if (!file) continue;
    const { name, extension } = file;
    if (extension !== "atlas") {
      skeletons.push({ object, name, extension });
      continue;
    }
    const files = new Map([[object, safeName(`${name}.atlas`)]]);
    const folder: SpineFolder = { atlas: object, name, files, faults: [] };
    const pages = spinePages(file.data);
    if (pages.length === 0) folder.faults.push(["NOT_FOUND", `the Spine atlas ${object.name} names no picture`]);
    for (const page of pages) {
      const stem = page.file.replace(/^.*\/|\.\w+$/g, "");
      addPage(folder, page, textures.get(foldName(stem)) ?? [], taken);
    }
    folders.push(folder);
  }
  for (const { object, name, extension } of skeletons) {
    // Spine's own examples pair hero-pro.skel with hero-pma.atlas.
    const sharedLength = (folder: SpineFolder): number => {
      const stem = foldName(folder.name).replace(/-pma$/, "");
      return foldName(name).startsWith(stem) ? stem.length : 0;
    };
    const related = folders.filter((folder) => sharedLength(folder) > 0 || shareFolder(object, folder.atlas));
    const [folder] = best(best(related, sharedLength), ({ atlas }) => closeness(object, atlas));
    folder?.files.set(object, safeName(`${name}.${extension}`));
  }
  return folders;
}

function addPage(folder: SpineFolder, page: SpinePage, named: UnityObject[], taken: Set<UnityObject>): void {
  const { atlas, files, faults } = folder;
  const fault = (code: UnityErrorCode, what: string): void => {
    faults.push([code, `the picture ${page.file} of the Spine atlas ${atlas.name} ${what}`]);
  };
  const nearest = best(named, (texture) => closeness(atlas, texture));
  const fitting = best(nearest, (texture) => Number(hasSize(texture, page)));
  const texture = fitting.find((candidate) => !taken.has(candidate));
  if (!texture) {
    const shared = "is in the folder of another atlas that uses it too. Copy it from there";
    fault("NOT_FOUND", named.length > 0 ? shared : "is not among the inputs. Add the file that holds it");
    return;
  }
  taken.add(texture);
  files.set(texture, safePath(page.file));
  if (fitting.length > 1) fault("UNSUPPORTED", `could be any of ${fitting.length} textures. ${texture.key} was taken`);
  if (!/\.png$/i.test(page.file)) fault("UNSUPPORTED", `is written as ${page.file}.png. Convert it for Spine`);
  if (!hasSize(texture, page)) {
    fault("UNSUPPORTED", `does not have the size that the atlas states. Scale it to ${page.size?.join(" by ")} pixels`);
  }
}

function hasSize(texture: UnityObject, { size }: SpinePage): boolean {
  const value = size && unlessFaulty(() => texture.read());
  return !value || (value.m_Width === size?.[0] && value.m_Height === size?.[1]);
}

function shareFolder(a: UnityObject, b: UnityObject): boolean {
  const [first, second] = [a, b].map(({ containerPath }) => containerPath?.replace(/[^/]*$/, ""));
  return first !== undefined && first === second;
}

const closeness = (a: UnityObject, b: UnityObject): number => 2 * Number(shareFolder(a, b)) + Number(a.file === b.file);

/** The items that share the highest score. */
function best<Item>(items: readonly Item[], score: (item: Item) => number): Item[] {
  const scores = items.map(score);
  const highest = scores.reduce((a, b) => Math.max(a, b), 0);
  return items.filter((_, i) => scores[i] === highest);
}
