import { pipeline, type Transform } from "node:stream";
import { createGunzip, createGzip } from "node:zlib";
import { plainBytes } from "@unity-asset-kit/core";
import { corruptStream, truncatedStream } from "../stream-codec";

const OPTIONS = { chunkSize: 1 << 18 };

export function gunzipChunks(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  return through(chunks, createGunzip(OPTIONS));
}

export function gzipChunks(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  return through(chunks, createGzip(OPTIONS));
}

async function* through(chunks: AsyncIterable<Uint8Array>, codec: Transform): AsyncGenerator<Uint8Array> {
  try {
    // A failure on either side reaches the loop, so the callback has nothing to do.
    for await (const chunk of pipeline(chunks, codec, () => {})) yield plainBytes(chunk);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "Z_BUF_ERROR") throw truncatedStream("gzip");
    throw code === "Z_DATA_ERROR" ? corruptStream("gzip", error) : error;
  }
}
