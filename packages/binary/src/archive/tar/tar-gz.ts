// Reads and writes the gzip and tar layers of a .unitypackage as streams. This module is loaded on first use.

import { GZIP_SIGNATURE, gunzipChunks, gzipChunks, itemsOf, streamOf } from "@unity-asset-kit/compression";
import {
  checkLimit,
  concatBytes,
  encodeUtf8,
  hasSignature,
  LFS_POINTER,
  type Limits,
  messageOf,
  UnityError,
} from "@unity-asset-kit/core";
import { createTarDecoder, createTarPacker, type ParsedTarEntry } from "modern-tar";
import { UnpackBudget } from "../unpack-budget";
import { startsTar, TAR_BLOCK } from "./detect";

export interface TarEntry {
  name: string;
  type: string;
  size: number;
  /** The content. It cannot be read once the next entry has been requested. */
  body: AsyncIterable<Uint8Array>;
}

/** The Editor's gzip header, with no time and the name `archtemp.tar`. The compressor's own varies between systems. */
const GZIP_HEADER = concatBytes([Uint8Array.of(0x1f, 0x8b, 8, 8, 0, 0, 0, 0, 0, 0), encodeUtf8("archtemp.tar\0")]);
const PLAIN_GZIP_HEADER_SIZE = 10;
const TIME = new Date(Date.UTC(2000, 0, 1));
const BATCH_SIZE = 1 << 18;

/** `outer` is the budget of the file that holds the package. A stream has none, because its size is not known yet. */
export async function* readTarGz(
  chunks: AsyncIterable<Uint8Array>,
  limits: Limits,
  outer?: UnpackBudget,
): AsyncGenerator<TarEntry> {
  const budget = outer ?? new UnpackBudget(limits, 0);
  async function* measured(): AsyncGenerator<Uint8Array> {
    for await (const chunk of chunks) {
      if (!outer) budget.fileSize += chunk.length;
      yield chunk;
    }
  }
  let inputFailure: unknown;
  async function* tar(): AsyncGenerator<Uint8Array> {
    try {
      const zipped = checked(measured(), GZIP_SIGNATURE.length, (head) => hasSignature(head, GZIP_SIGNATURE), "gzip");
      let length = 0;
      for await (const chunk of checked(gunzipChunks(zipped), TAR_BLOCK, startsTar, "tar")) {
        length += chunk.length;
        budget.spend(chunk.length);
        yield chunk;
      }
      if (length % TAR_BLOCK !== 0) throw new UnityError("TRUNCATED", "the tar archive is cut short");
    } catch (error) {
      inputFailure = error;
      throw error;
    }
  }
  const ours = (cause: unknown): unknown =>
    cause === inputFailure || cause instanceof UnityError
      ? cause
      : new UnityError("CORRUPT", `the tar archive is corrupt (${messageOf(cause)})`, { cause });

  async function* bodyOf({ header, body }: ParsedTarEntry): AsyncGenerator<Uint8Array> {
    let left = header.size;
    try {
      for await (const chunk of itemsOf(body)) {
        left -= chunk.length;
        yield chunk;
      }
    } catch (error) {
      throw ours(error);
    }
    if (left > 0) throw new UnityError("TRUNCATED", `the tar archive ends inside "${header.name}"`);
  }

  try {
    // The strict mode would refuse UniGet's single closing block. gzip's checksum covers the headers too.
    for await (const entry of itemsOf(streamOf(tar()).pipeThrough(createTarDecoder()))) {
      const { name, type = "file", size } = entry.header;
      budget.spend(0, 1);
      checkLimit(limits, "decompressedBytes", size, `the size of "${name}"`);
      const body = bodyOf(entry);
      yield { name, type, size, body };
      for await (const _unread of body);
    }
  } catch (error) {
    throw ours(error);
  }
}

/** Passes chunks on once their first `size` bytes have been accepted. */
async function* checked(
  chunks: AsyncIterable<Uint8Array>,
  size: number,
  accepts: (head: Uint8Array) => boolean,
  format: string,
): AsyncGenerator<Uint8Array> {
  let head: Uint8Array | undefined = new Uint8Array(0);
  for await (const chunk of chunks) {
    if (!head) {
      yield chunk;
      continue;
    }
    head = head.length === 0 ? chunk : concatBytes([head, chunk]);
    if (head.length < size) continue;
    if (!accepts(head)) break;
    yield head;
    head = undefined;
  }
  if (!head) return;
  const isPointer = hasSignature(head, LFS_POINTER);
  const reason = isPointer ? "It is a Git LFS pointer. Run `git lfs pull`" : `It holds no ${format} data`;
  throw new UnityError("NOT_UNITY", `the file is not a .unitypackage. ${reason}`);
}

/** The same files give the same bytes. Each folder at the top gets an entry before its first file. */
export async function writeTarGz(files: Iterable<readonly [name: string, data: Uint8Array]>): Promise<Uint8Array[]> {
  const { readable, controller } = createTarPacker();
  const fill = async (): Promise<void> => {
    const folders = new Set([""]);
    for (const [name, data] of files) {
      const folder = name.slice(0, name.indexOf("/") + 1);
      if (!folders.has(folder)) await controller.add({ name: folder, type: "directory", size: 0, mtime: TIME }).close();
      folders.add(folder);
      const writer = controller.add({ name, size: data.length, mtime: TIME }).getWriter();
      if (data.length > 0) await writer.write(data);
      await writer.close();
    }
    controller.finalize();
  };
  fill().catch((error) => controller.error(error));

  const chunks: Uint8Array[] = [GZIP_HEADER];
  let skip = PLAIN_GZIP_HEADER_SIZE;
  for await (const chunk of gzipChunks(batches(itemsOf(readable)))) {
    chunks.push(chunk.subarray(skip));
    skip = Math.max(0, skip - chunk.length);
  }
  return chunks;
}

/** Joins small chunks, such as tar headers, because each call of the compressor has a fixed cost. */
async function* batches(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let batch: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    if (size > 0 && size + chunk.length > BATCH_SIZE) {
      yield batch.length === 1 ? batch[0] : concatBytes(batch);
      [batch, size] = [[], 0];
    }
    batch.push(chunk);
    size += chunk.length;
  }
  yield concatBytes(batch);
}
