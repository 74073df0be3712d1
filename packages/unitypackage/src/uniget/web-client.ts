// GET with redirects, retries and rate limits. Redirects are followed here, so that a token never leaves its origin.

import { checkLimit, concatBytes, decodeUtf8, messageOf, resolveLimits, UnityError } from "@unity-asset-kit/core";
import type { DependencyOptions } from "./options";

const REDIRECTS = new Set([301, 302, 303, 307, 308]);
const MAX_REDIRECTS = 10;
const ATTEMPTS = 3;
const MAX_WAIT_SECONDS = 60;

export interface Reply {
  url: URL;
  status: number;
  headers: Headers;
  body: Uint8Array;
}

export interface Service {
  url: URL;
  token?: string;
  /** A sentence of advice to add to the error, by HTTP status. */
  advice?: Readonly<Record<number, string>>;
}

export function serviceUrl(text: string, option: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url && /^https?:$/.test(url.protocol) && !url.username && !url.password) return url;
  throw new UnityError("INVALID_ARGUMENT", `${option} must be an http or https URL without a user name or password`);
}

/** A URL for messages. It leaves out the query, where download links carry their signature. */
const shown = (url: URL): string => url.origin + url.pathname;

export class WebClient {
  private readonly service: Service;
  private readonly options: DependencyOptions;

  constructor(service: Service, options: DependencyOptions) {
    this.service = service;
    this.options = options;
  }

  async get(start: URL, accept: string): Promise<Reply> {
    let url = start;
    for (let hops = 0; hops <= MAX_REDIRECTS; hops++) {
      const reply = await this.getPatiently(url, accept);
      if (reply.status === 200) return reply;
      const location = reply.headers.get("location");
      if (!REDIRECTS.has(reply.status) || location === null) throw this.failure(reply);
      url = linkedUrl(location, url);
    }
    throw new UnityError("IO", `${shown(start)} redirects more than ${MAX_REDIRECTS} times`);
  }

  private async getPatiently(url: URL, accept: string): Promise<Reply> {
    const { signal, onWarning } = this.options;
    for (let attempt = 1; ; attempt++) {
      let wait = attempt / 4;
      try {
        const reply = await this.getOnce(url, accept);
        const asked = secondsToWait(reply);
        wait = asked ?? wait;
        if ((asked === undefined && reply.status < 500) || attempt === ATTEMPTS || wait > MAX_WAIT_SECONDS)
          return reply;
        if (asked) onWarning?.({ code: "IO", message: `${url.host} asks for a pause; waiting ${asked} s` });
      } catch (cause) {
        signal?.throwIfAborted();
        if (cause instanceof UnityError) throw cause;
        const reason = messageOf((cause instanceof Error && cause.cause) || cause) || messageOf(cause);
        if (attempt === ATTEMPTS) throw new UnityError("IO", `${shown(url)} cannot be fetched: ${reason}`, { cause });
      }
      await pause(wait, signal);
    }
  }

  private async getOnce(url: URL, accept: string): Promise<Reply> {
    const { token, url: home } = this.service;
    const { fetch: send = fetch, signal } = this.options;
    const limits = resolveLimits(this.options.limits);
    const headers: Record<string, string> = { accept, "user-agent": "unity-asset-kit" };
    if (token && url.origin === home.origin) headers.authorization = `Bearer ${token}`;
    const response = await send(url.href, { headers, redirect: "manual", signal });
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of (response.body ?? []) as unknown as AsyncIterable<Uint8Array>) {
      size += chunk.length;
      checkLimit(limits, "decompressedBytes", size, `the size of ${shown(url)}`);
      chunks.push(chunk);
    }
    return { url, status: response.status, headers: response.headers, body: concatBytes(chunks) };
  }

  private failure(reply: Reply): UnityError {
    const wait = secondsToWait(reply);
    const said = /"message"\s*:\s*"([^"]{1,200})/.exec(decodeUtf8(reply.body.subarray(0, 4096)))?.[1];
    const advice = this.service.advice?.[wait !== undefined && reply.status === 403 ? 429 : reply.status];
    const parts = [
      `${shown(reply.url)} answered ${reply.status}${said ? ` (${said})` : ""}`,
      wait === undefined ? "" : `Try again in ${wait < 120 ? `${wait} s` : `${Math.ceil(wait / 60)} minutes`}`,
      reply.url.origin === this.service.url.origin ? advice : "",
    ];
    return new UnityError(reply.status === 404 ? "NOT_FOUND" : "IO", parts.filter(Boolean).join(". "));
  }
}

/** A link in a reply may not lead to another scheme, or from https down to http. */
export function linkedUrl(link: string, from: URL): URL {
  const url = URL.canParse(link, from.href) ? new URL(link, from) : undefined;
  if (url && (url.protocol === "https:" || url.protocol === from.protocol)) return url;
  throw new UnityError("IO", `${shown(from)} leads to an address that is not https, which was not followed`);
}

export function jsonOf({ url, body }: Reply): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(body));
  } catch (cause) {
    throw new UnityError("CORRUPT", `${shown(url)} did not answer with JSON. Check the service's URL`, { cause });
  }
}

/** How long a rate limit asks us to wait, by GitHub's rules. Other services send only `Retry-After`. */
function secondsToWait({ status, headers, body }: Reply): number | undefined {
  if (status !== 403 && status !== 429 && status !== 503) return undefined;
  // Use the server's clock, since ours may be wrong.
  const now = Date.parse(headers.get("date") ?? "") || Date.now();
  const until = (time: number): number =>
    Number.isFinite(time) ? Math.max(0, Math.ceil((time - now) / 1000)) : MAX_WAIT_SECONDS;
  const retryAfter = headers.get("retry-after");
  if (retryAfter !== null) return /^\d+$/.test(retryAfter) ? Number(retryAfter) : until(Date.parse(retryAfter));
  if (headers.get("x-ratelimit-remaining") === "0") {
    return until(Number.parseInt(headers.get("x-ratelimit-reset") ?? "", 10) * 1000);
  }
  return status === 429 || /rate limit/i.test(decodeUtf8(body.subarray(0, 4096))) ? MAX_WAIT_SECONDS : undefined;
}

function pause(seconds: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const abort = (): void => {
      clearTimeout(timer);
      reject(signal?.reason);
    };
    const timer = setTimeout(() => {
      signal?.removeEventListener("abort", abort);
      resolve();
    }, seconds * 1000);
    signal?.addEventListener("abort", abort, { once: true });
  });
}
