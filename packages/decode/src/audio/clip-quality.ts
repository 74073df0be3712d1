import { ByteReader, crc32, hasSignature, UnityError, type UnityObject } from "@unity-asset-kit/core";
import { clipBytes } from "./clip-bytes";
import { Chunk, SIGNATURE } from "./fsb5/format";
import { readSound } from "./fsb5/read-sound";
import { readVorbis } from "./vorbis/read-vorbis";

/**
 * The Vorbis quality, from 0 to 10, that a clip was encoded with. It is `undefined` if the setup header is not known.
 */
export async function clipQuality(object: UnityObject<unknown>): Promise<number | undefined> {
  const { qualityOfSetup } = await import("./vorbis/generate-setup");
  try {
    const { bytes, subsound } = clipBytes(object);
    if (!hasSignature(bytes, SIGNATURE)) {
      const { setup, channels } = readVorbis(bytes);
      return qualityOfSetup(crc32(setup), channels);
    }
    const { chunks, channels } = readSound(bytes, subsound);
    const chunk = chunks.get(Chunk.vorbis);
    return chunk && qualityOfSetup(new ByteReader(chunk, true).u32(), channels);
  } catch (error) {
    // A clip can be replaced even if its old sound is damaged or uses another codec.
    if (error instanceof UnityError && error.code !== "CLOSED") return undefined;
    throw error;
  }
}
