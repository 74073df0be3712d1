import type { Transform } from "node:stream";
import { plainBytes } from "@unity-asset-kit/core";
import { corruptStream, truncatedStream } from "../stream-codec";
import { streams, zlib } from "../zlib-stream.node.js";

const OPTIONS = { chunkSize: 1 << 18 };

export function gunzipChunks(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  return through(chunks, zlib().createGunzip(OPTIONS));
}

export function gzipChunks(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  return through(chunks, zlib().createGzip(OPTIONS));
}

async function* through(chunks: AsyncIterable<Uint8Array>, codec: Transform): AsyncGenerator<Uint8Array> {
  const { pipeline } = streams();
  try {
    // A failure on either side reaches the loop, so the callback has nothing to do.
    for await (const chunk of pipeline(chunks, codec, () => {})) yield plainBytes(chunk);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "Z_BUF_ERROR") throw truncatedStream("gzip");
    throw code === "Z_DATA_ERROR" ? corruptStream("gzip", error) : error;
  }
}
