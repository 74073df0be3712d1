// One request and its reply, with no redirect or retry.

import { itemsOf } from "@unity-asset-kit/compression";
import { concatBytes } from "@unity-asset-kit/core";

export interface Request {
  url: string;
  headers: Record<string, string>;
  /** Lets the platform follow redirects, which is the only way in a browser. */
  follows: boolean;
  /** Reading stops once the body is longer than this. */
  mostBytes: number;
  /** How long the server may be silent, in milliseconds. */
  timeout: number;
  /** How long to wait before sending, in milliseconds. */
  delay: number;
}

export interface Reply {
  /** 0 for a redirect that a browser hides. */
  status: number;
  /** By their names in lower case. */
  headers: Record<string, string | undefined>;
  body: Uint8Array;
}

/** A reply, or a text that says why no complete reply came. */
export type Outcome = Reply | string;

export const SILENCE = "the server was silent for longer than timeout (--timeout)";

export async function exchange(request: Request, send: typeof fetch, signals: AbortSignal[]): Promise<Outcome> {
  const stopper = new AbortController();
  const stop = (): void => stopper.abort();
  // A custom fetch may ignore its signal, so each wait also races against this.
  const stopped = new Promise<never>((_, reject) => stopper.signal.addEventListener("abort", () => reject(SILENCE)));
  stopped.catch(() => {});
  let timer: ReturnType<typeof setTimeout> | undefined;
  const after = (time: number, action: () => void): void => {
    clearTimeout(timer);
    timer = setTimeout(action, Math.min(time, 2 ** 31 - 1));
  };
  const download = async (): Promise<Reply> => {
    if (request.delay > 0) await new Promise<void>((resume) => after(request.delay, resume));
    after(request.timeout, stop);
    const redirect = request.follows ? "follow" : "manual";
    const response = await send(request.url, { headers: request.headers, redirect, signal: stopper.signal });
    const headers: Reply["headers"] = {};
    response.headers.forEach((value, name) => {
      headers[name] = value;
    });
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of response.ok && response.body ? itemsOf(response.body) : []) {
      if (stopper.signal.aborted) break;
      after(request.timeout, stop);
      chunks.push(chunk);
      size += chunk.length;
      if (size > request.mostBytes) break;
    }
    return { status: response.status, headers, body: concatBytes(chunks) };
  };
  for (const signal of signals) signal.throwIfAborted();
  for (const signal of signals) signal.addEventListener("abort", stop);
  try {
    return await Promise.race([stopped, download()]);
  } catch (error) {
    for (const signal of signals) signal.throwIfAborted();
    const { cause, message = String(error) } = Object(error);
    return stopper.signal.aborted ? SILENCE : cause?.message || message;
  } finally {
    clearTimeout(timer);
    stop();
    for (const signal of signals) signal.removeEventListener("abort", stop);
  }
}
