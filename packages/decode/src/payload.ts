import { type ByteSource, bufferSource, sliceSource, UnityError, type UnityObject } from "@unity-asset-kit/core";
import { type FieldKind, struct, TEXT, WIDE_COUNT } from "./field-kinds";

/** A `StreamingInfo` (textures, meshes) or a `StreamedResource` (audio, video). */
export type StreamReference =
  | { path: string; offset: number | bigint; size: number | bigint }
  | { m_Source: string; m_Offset: number | bigint; m_Size: number | bigint };

export const STREAMING_INFO: FieldKind = struct({ path: TEXT, "offset, size": WIDE_COUNT });
export const STREAMED_RESOURCE: FieldKind = struct({ m_Source: TEXT, "m_Offset, m_Size": WIDE_COUNT });

/**
 * Opens an object's bulk data. That is `inline` if it has any bytes, and otherwise the object's range of a `.resS` or
 * `.resource` file. The bytes may be shared, so copy them before changing them.
 */
export function openPayload(
  object: UnityObject<unknown>,
  inline: Uint8Array | undefined,
  stream: StreamReference | undefined,
): ByteSource {
  if (inline?.length || !stream) return bufferSource(inline ?? new Uint8Array(0));
  const [path, offset, size] =
    "path" in stream
      ? [stream.path, Number(stream.offset), Number(stream.size)]
      : [stream.m_Source, Number(stream.m_Offset), Number(stream.m_Size)];
  if (!path || size === 0) return bufferSource(new Uint8Array(0));
  const resource = object.file.openResource(path);
  if (offset + size > resource.length) {
    throw new UnityError(
      "TRUNCATED",
      `its ${size} bytes lie at offset ${offset} of ${path}, which has only ${resource.length} bytes`,
    );
  }
  return sliceSource(resource, offset, size);
}
