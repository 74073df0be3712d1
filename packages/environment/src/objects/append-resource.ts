// Several objects share one resource, so new data is appended and every other offset stays valid. A save then moves the
// new data into the space that the edits have freed. See `save/reuse-resources.ts`.

import { baseName, bufferSource, decodeUtf8, folderOf, UnityError, type UnityFile } from "@unity-asset-kit/core";
import { isPlayerMainFile } from "../file-names";
import { WHERE_TO_LOOK } from "../files/file-finder";
import { LoadedNode } from "../files/file-node";
import { foreignFileError, isLfsPointer } from "../files/foreign-file";
import type { InputFile } from "../input/input-file";
import { BinaryFile } from "./binary-file";

export interface ResourceOptions {
  /** The stream path that the object has now, if any. */
  path?: string;
  /**
   * The kind of resource to use if there is no `path`: `.resource` for sound and video, `.resS` for pixels and
   * vertices.
   */
  extension?: ".resource" | ".resS";
}

/** Unity's WebGL builds keep pixels and vertices in their objects, and have no `.resS` files. */
export const WEBGL_PLATFORM: number = 20;
export const RESOURCE_ALIGNMENT: number = 16;
export const CLASSES_BY_EXTENSION: Readonly<Record<".resource" | ".resS", readonly string[]>> = {
  ".resource": ["AudioClip", "VideoClip"],
  ".resS": ["Texture2D", "Cubemap", "Texture2DArray", "CubemapArray", "Texture3D", "Mesh"],
};
export const STREAMING_CLASSES: ReadonlySet<string> = new Set(Object.values(CLASSES_BY_EXTENSION).flat());

/** Appends bytes to a resource of `file`, and returns where they are. The resource is created if there is none. */
export function appendResource(
  file: UnityFile,
  bytes: Uint8Array,
  { path, extension = ".resource" }: ResourceOptions = {},
): { path: string; offset: number; size: number } {
  if (!(file instanceof BinaryFile))
    throw new UnityError("UNSUPPORTED", `${file.path}: only a binary file can have a resource`);
  const streamPath = path || usualPath(file, extension);
  const found = file.host.finder.find(file.node, streamPath, (node) => node.kind === "data");
  const neighbour =
    extension === ".resource" && inPlayerBundle(file.node) ? (file.node.parent ?? file.node) : file.node;
  let resource =
    found &&
    (path || [file.node, neighbour].some((node) => folderOf(node.location) === folderOf(found.location))) &&
    found;
  if (!resource) {
    // The resource exists but was not found. A new file of that name would replace the game's own and lose its data.
    if (path || isInUse(file, streamPath, extension)) {
      throw new UnityError(
        "NOT_FOUND",
        `${file.path}: the resource ${baseName(streamPath)} was not found. ${WHERE_TO_LOOK}`,
      );
    }
    resource = createBeside(file, neighbour, baseName(streamPath));
  }
  if (isLfsPointer(resource)) throw foreignFileError(resource);
  const padding = -resource.size & (RESOURCE_ALIGNMENT - 1);
  const offset = resource.size + padding;
  const { appended } = resource;
  file.host.edits.beforeFileEdit(resource, () => {
    const { appended } = resource;
    return () => Object.assign(resource, { appended });
  });
  resource.appended = [...appended, bufferSource(new Uint8Array(padding)), bufferSource(new Uint8Array(bytes))];
  return { path: streamPath, offset, size: bytes.length };
}

/** A player's `data.unity3d` is not mounted under `archive:/`, and keeps its sound in files beside it. */
export function inPlayerBundle({ parent }: LoadedNode): boolean {
  return !!parent?.isBundle && parent.members.some(({ name }) => isPlayerMainFile(name));
}

function usualPath({ node, name, externals }: BinaryFile, extension: string): string {
  if (!node.parent?.isBundle || inPlayerBundle(node)) {
    return (extension === ".resource" ? name.replace(/\.assets$/i, "") : name) + extension;
  }
  // The members of a bundle share one folder, which is named after the first of them.
  const { members } = node.parent;
  const sibling = externals.find((path) => /^archive:/i.test(path) && members.some((m) => m.name === baseName(path)));
  const first = members.find((member) => member.file)?.name ?? name;
  const folder = sibling?.split("/")[1] ?? first.replace(/\.sharedAssets$/i, "");
  return `archive:/${folder}/${name}${extension}`;
}

function isInUse(file: BinaryFile, path: string, extension: keyof typeof CLASSES_BY_EXTENSION): boolean {
  const streams = file.objects.filter(({ type }) => CLASSES_BY_EXTENSION[extension].includes(type));
  // The path is among an object's last fields.
  return streams.some((object) => decodeUtf8(object.raw().subarray(-1024)).includes(baseName(path)));
}

function createBeside({ host }: BinaryFile, neighbour: LoadedNode, name: string): LoadedNode {
  while (neighbour.parent?.isWrapper) neighbour = neighbour.parent;
  const beside = (path: string): string => path.slice(0, path.length - baseName(path).length) + name;
  const { parent, input, member } = neighbour;
  const empty: InputFile = { name: beside(member.name), size: 0, open: () => bufferSource(new Uint8Array(0)) };
  if (!parent && input.diskPath !== undefined) empty.diskPath = beside(input.diskPath);
  const node = new LoadedNode(empty, parent);
  node.isNew = true;
  host.edits.beforeEdit(() => {
    const wasThere = host.files.named(name).includes(node);
    return () => (wasThere ? host.files.register(node) : host.files.forget(node));
  });
  host.files.register(node);
  return node;
}
