import { itemsOf } from "@unity-asset-kit/compression";
import {
  type ByteSource,
  bufferSource,
  checkedSource,
  concatBytes,
  messageOf,
  pagedSource,
  UnityError,
} from "@unity-asset-kit/core";
import type { InputFile } from "./input-file";

/**
 * The content of one file: bytes, a `Blob` or `File`, a Node or web stream, or a {@link ByteSource} that reads by
 * range.
 *
 * Bytes are not copied, so do not change them while they are loaded. A stream is read into memory whole. So is a
 * `Blob`, except in a browser's worker, where it is read by range.
 *
 * @example
 * const response = await fetch("ui.bundle");
 * const env = await Environment.load(await response.arrayBuffer());
 */
export type InputData =
  Uint8Array | ArrayBuffer | Blob | ReadableStream<Uint8Array> | AsyncIterable<Uint8Array> | ByteSource;

/**
 * Something that {@link Environment.load} can open.
 *
 * - A string or a `file:` URL is the path of a file or a folder. A string is never taken as a web address.
 * - An http or https `URL` is a remote file, of which only the needed parts are downloaded.
 * - {@link InputData} is the content of one file.
 * - `{ name, data }` is content with a file name, which may have folders. Give a name if other files refer to this one,
 *   as they do to `sharedassets0.assets`.
 *
 * @example
 * await Environment.load(["Game_Data/level0", { name: "sharedassets0.assets", data: bytes }]);
 */
export type Input =
  | string
  | URL
  | InputData
  | {
      /** The file's name, with any folders, such as `Game_Data/sharedassets0.assets`. */
      name: string;
      /** The file's content. */
      data: InputData;
    };

export function isPath(input: unknown): input is string | URL {
  return typeof input === "string" || input instanceof URL;
}

export function isWebUrl(input: unknown): boolean {
  return input instanceof URL && (input.protocol === "http:" || input.protocol === "https:");
}

export async function fileFromData(input: Exclude<Input, string | URL>): Promise<InputFile> {
  const named = typeof input === "object" && input !== null && "data" in input;
  const data = named ? input.data : input;
  const name = (named ? input.name : ownName(data)) || "input";
  if (typeof name !== "string") throw new UnityError("INVALID_ARGUMENT", "the name of an input must be a string");
  try {
    const source = await sourceOf(data);
    return { name: name.replaceAll("\\", "/"), size: source.length, open: () => source };
  } catch (cause) {
    if (cause instanceof UnityError) throw cause;
    throw new UnityError("IO", `${name}: it cannot be read (${messageOf(cause)})`, { cause });
  }
}

/** A `File` has a name, and a stream from `fs.createReadStream` a path. */
function ownName(data: unknown): string | undefined {
  const { webkitRelativePath, name, path } = Object(data) as Record<string, unknown>;
  if (typeof name === "string") return typeof webkitRelativePath === "string" ? webkitRelativePath || name : name;
  return typeof path === "string" ? path.split(/[\\/]/).pop() : undefined;
}

export async function sourceOf(data: InputData): Promise<ByteSource> {
  if (ArrayBuffer.isView(data)) return bufferSource(new Uint8Array(data.buffer, data.byteOffset, data.byteLength));
  if (typeof data === "object" && data !== null) {
    if ("byteLength" in data) return bufferSource(new Uint8Array(data));
    if ("arrayBuffer" in data) return blobSource(data);
    if ("getReader" in data) return collect(itemsOf(data));
    if (Symbol.asyncIterator in data) return collect(data);
    if (typeof data.read === "function" && Number.isSafeInteger(data.length)) return checkedSource(data);
  }
  const kinds = "a path, a Uint8Array, an ArrayBuffer, a Blob, a stream, a ByteSource or { name, data }";
  throw new UnityError("INVALID_ARGUMENT", `an input must be ${kinds}, not ${Object.prototype.toString.call(data)}`);
}

async function collect(stream: AsyncIterable<Uint8Array>): Promise<ByteSource> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of stream) {
    if (!ArrayBuffer.isView(chunk)) throw new UnityError("INVALID_ARGUMENT", "a stream must give bytes, not text");
    chunks.push(chunk);
  }
  return bufferSource(concatBytes(chunks));
}

/** Only workers have this class. */
declare const FileReaderSync: (new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer }) | undefined;

/** Reads by range in a worker. Elsewhere a blob cannot be read without waiting, so it is loaded whole. */
async function blobSource(blob: Blob): Promise<ByteSource> {
  if (typeof FileReaderSync === "undefined" || !(blob instanceof Blob)) {
    return bufferSource(new Uint8Array(await blob.arrayBuffer()));
  }
  const reader = new FileReaderSync();
  return pagedSource(blob.size, (offset, length) => {
    try {
      return new Uint8Array(reader.readAsArrayBuffer(blob.slice(offset, offset + length)));
    } catch (cause) {
      throw new UnityError("IO", `it cannot be read (${messageOf(cause)})`, { cause });
    }
  });
}
