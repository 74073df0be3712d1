// A synchronous request in a browser, which only a worker may make.

import type { LoadOptions } from "../options";
import type { Outcome, Reply, Request } from "./exchange";

/** Only workers have this class. */
declare const FileReaderSync: unknown;

/** A synchronous request cannot be kept from following a redirect, so it must carry none of the user's headers. */
export function watchForOwnServer({ fetch, headers = {} }: LoadOptions): () => boolean {
  const isWorker = typeof FileReaderSync !== "undefined" && typeof XMLHttpRequest !== "undefined";
  return () => isWorker && !fetch && Object.keys(headers).length === 0;
}

export function exchangeNow({ url, headers, timeout }: Request): Outcome {
  const request = new XMLHttpRequest();
  try {
    request.open("GET", url, false);
    request.responseType = "arraybuffer";
    request.timeout = Math.min(timeout, 2 ** 31 - 1);
    for (const [name, value] of Object.entries(headers)) request.setRequestHeader(name, value);
    request.send();
  } catch (error) {
    return String(error);
  }
  const received: Reply["headers"] = {};
  for (const [, name, value] of request.getAllResponseHeaders().matchAll(/^([^:]+): (.*)$/gm)) {
    received[name.trim().toLowerCase()] = value;
  }
  return { status: request.status, headers: received, body: new Uint8Array(request.response ?? 0) };
}
