// A WebGL player hangs, with no message, on a texture whose pixels are in another file. It does read meshes from there.

import { orFault, UnityError } from "@unity-asset-kit/core";
import type { LoadedNode } from "../files/file-node";
import { CLASSES_BY_EXTENSION, WEBGL_PLATFORM } from "../objects/append-resource";
import { BinaryFile } from "../objects/binary-file";
import { streamedRangeOf } from "../objects/streamed-range";

/** The fault if an edit has left a texture of this file so. A `.resS` that came with the game is taken to be readable. */
export function streamedWebTextureFault(node: LoadedNode): UnityError | undefined {
  const { file } = node;
  if (!(file instanceof BinaryFile) || file.platform !== WEBGL_PLATFORM) return undefined;
  const textures = file.objects.filter((object) => {
    if (object.type === "Mesh" || !CLASSES_BY_EXTENSION[".resS"].includes(object.type) || !object.written) return false;
    const stream = orFault(() => streamedRangeOf(object));
    if (!stream || stream instanceof UnityError) return false;
    const resource = orFault(() => file.host.finder.find(node, stream.path, ({ kind }) => kind === "data"));
    return !resource || resource instanceof UnityError || resource.isNew || !/\.resS$/i.test(resource.name);
  });
  if (textures.length === 0) return undefined;
  const which = textures[0].key + (textures.length > 1 ? ` and ${textures.length - 1} more` : "");
  return new UnityError(
    "UNSUPPORTED",
    `${which}: the texture's m_StreamData points to another file, so a WebGL player may never finish loading. Import the picture, which stores it in the texture itself`,
  );
}
