import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { bufferSource, chunksOf, concatBytes, joinPieces } from "@unity-asset-kit/core";
import { encodeBrotliBlocks } from "../../packages/compression/src/brotli/brotli.node.js";
import { samplePath } from "../samples/sample-files";

/** The sample WebGL build as Unity compresses it: a metadata block with a comment, then the data. */
export async function brotliBuild(): Promise<Uint8Array> {
  const webFile = bufferSource(gunzipSync(readFileSync(samplePath("web.data.gz"))));
  const head = Buffer.from("\x6b\x8d\x00UnityWeb Compressed Content (brotli)", "latin1");
  return concatBytes(chunksOf(joinPieces([head, ...(await encodeBrotliBlocks(webFile))], webFile)));
}
