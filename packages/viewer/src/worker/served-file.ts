import { type ByteSource, pagedSource, UnityError } from "unity-asset-kit";
import { messageOf } from "../shared/wording";

/** A file up to this size comes whole with the first request. */
const FIRST_REQUEST = 1 << 18;

/** A large file is read by range, since a browser holds only so much. A host without ranges sends it whole. */
export async function servedFile(name: string, url: string, signal: AbortSignal): Promise<Blob | ByteSource> {
  try {
    const response = await fetch(url, { signal, headers: { Range: `bytes=0-${FIRST_REQUEST - 1}` } });
    const size = Number(response.headers.get("Content-Range")?.split("/")[1]);
    // An empty file has no range.
    if (response.status === 416) return new Blob();
    if (!response.ok) throw new Error(`HTTP ${response.status}`);
    if (response.status !== 206 || size <= FIRST_REQUEST) return await response.blob();
    if (!Number.isSafeInteger(size)) throw new Error("the host does not tell its size");
    await response.arrayBuffer();
    return pagedSource(size, (offset, length) => readRange(url, offset, length));
  } catch (cause) {
    throw new UnityError("IO", `${name}: it cannot be fetched (${messageOf(cause)})`, { cause });
  }
}

/** The library reads without waiting, which in a worker `XMLHttpRequest` can and `fetch` cannot. */
function readRange(url: string, offset: number, length: number): Uint8Array {
  try {
    const request = new XMLHttpRequest();
    request.open("GET", url, false);
    request.responseType = "arraybuffer";
    request.setRequestHeader("Range", `bytes=${offset}-${offset + length - 1}`);
    request.send();
    if (request.status !== 206 || request.response.byteLength !== length) throw new Error(`HTTP ${request.status}`);
    return new Uint8Array(request.response);
  } catch (cause) {
    const reason = "the server has stopped, or the file has changed";
    throw new UnityError("IO", `it cannot be fetched (${messageOf(cause)}): ${reason}`, { cause });
  }
}
