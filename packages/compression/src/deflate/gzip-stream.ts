import { corruptStream } from "../stream-codec";
import { itemsOf, streamOf } from "../web-streams";

type Codec = ReadableWritablePair<Uint8Array, Uint8Array>;

export async function* gunzipChunks(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  try {
    yield* itemsOf(streamOf(chunks).pipeThrough(new DecompressionStream("gzip") as Codec));
  } catch (error) {
    // Browsers throw a TypeError, and other platforms pass on the error of their zlib.
    throw error instanceof TypeError || "errno" in Object(error) ? corruptStream("gzip", error) : error;
  }
}

export function gzipChunks(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  return itemsOf(streamOf(chunks).pipeThrough(new CompressionStream("gzip") as Codec));
}
