import { concatBytes, type Fields, UnityError } from "@unity-asset-kit/core";
import { inPlatformOrder } from "@unity-asset-kit/decode";
import type { TargetFormat } from "@unity-asset-kit/encode";

const MOST_BYTES = 2 ** 31 - 1;

/** Changes and returns the value of a Texture2D, so that it holds these levels inline and untiled. */
export function textureValue(
  value: Fields,
  platform: number,
  format: TargetFormat,
  { width, height }: { width: number; height: number },
  levels: readonly Uint8Array[],
): Fields {
  const size = levels.reduce((sum, level) => sum + level.length, 0);
  if (size > MOST_BYTES) throw new UnityError("LIMIT", `${size} bytes of ${format.name} are more than a texture holds`);
  const isResized = width !== value.m_Width || height !== value.m_Height;
  const changes: Fields = {
    m_Width: width,
    m_Height: height,
    m_TextureFormat: format.number,
    m_CompleteImageSize: size,
    m_ImageCount: 1,
    m_MipCount: levels.length,
    m_MipsStripped: isResized ? 0 : value.m_MipsStripped,
    "image data": inPlatformOrder(concatBytes(levels), format, platform),
    m_StreamData: {
      ...value.m_StreamData,
      offset: typeof value.m_StreamData?.offset === "bigint" ? 0n : 0,
      size: 0,
      path: "",
    },
    // The pixels are no longer in a stream, so mips cannot be streamed. `m_DataStreamData` is Tuanjie's second stream.
    m_StreamingMipmaps: false,
    m_WebStreaming: false,
    m_DataStreamData: { ...value.m_DataStreamData, size: 0, path: "" },
    // These two say that the pixels are already tiled for a console.
    m_IsPreProcessed: false,
    m_PlatformBlob: [],
  };
  for (const name of Object.keys(changes)) if (name in value) value[name] = changes[name];
  return value;
}
