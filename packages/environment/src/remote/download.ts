// GET with redirects and retries. It is a generator of requests, so that awaited and synchronous reads share it.

import { UnityError } from "@unity-asset-kit/core";
import type { LoadOptions } from "../options";
import type { Outcome, Reply, Request } from "./exchange";

export type Steps<Result> = Generator<Request, Result, Outcome>;

const REDIRECTS = new Set([301, 302, 303, 307, 308]);
const PASSING_FAULTS = new Set([408, 429, 500, 502, 503, 504]);
const MOST_REDIRECTS = 10;
const LONGEST_PAUSE = 30_000;

/** A URL for messages. The query is left out, because download links carry their signature there. */
export const shown = (url: URL): string => url.origin + url.pathname;

/** Gives a reply with the status 200, 206 or 416. */
export function* download(
  start: URL,
  range: string | undefined,
  mostBytes: number,
  options: LoadOptions,
): Steps<Reply> {
  const { timeout = 30_000, retries = 2 } = options;
  let [url, follows, staysHome, hops, failures, delay] = [start, false, true, 0, 0, 0];
  for (;;) {
    const headers: Record<string, string> = {};
    for (const [name, value] of Object.entries((staysHome && options.headers) || {}))
      headers[name.toLowerCase()] = value;
    if (range) headers.range = range;
    const reply = yield { url: url.href, headers, follows, mostBytes, timeout, delay };
    delay = 0;
    if (typeof reply === "string" || PASSING_FAULTS.has(reply.status)) {
      const asked = typeof reply === "string" ? Number.NaN : 1000 * Number(reply.headers["retry-after"]);
      delay = asked >= 0 ? asked : Math.min(250 * 2 ** failures, LONGEST_PAUSE);
      if (failures++ < retries && delay <= LONGEST_PAUSE) continue;
      const cause = typeof reply === "string" ? reply : `the server answered ${reply.status}`;
      throw new UnityError("IO", `${shown(url)} cannot be fetched: ${cause}`);
    }
    const { status } = reply;
    if (status === 200 || status === 206 || status === 416) return reply;
    const { location } = reply.headers;
    // A browser does not say where a redirect leads, so the request is repeated without the user's headers.
    if (status === 0 && !follows) [follows, staysHome] = [true, false];
    else if (!REDIRECTS.has(status) || location === undefined) throw refusal(url, status);
    else if (++hops > MOST_REDIRECTS) {
      throw new UnityError("IO", `${shown(start)} redirects more than ${MOST_REDIRECTS} times`);
    } else {
      url = redirected(url, location);
      staysHome &&= url.origin === start.origin;
    }
  }
}

function redirected(from: URL, location: string): URL {
  const url = URL.canParse(location, from.href) ? new URL(location, from) : undefined;
  if (url && (url.protocol === "https:" || url.protocol === from.protocol)) return url;
  throw new UnityError("IO", `${shown(from)} redirects to an address that is not https, which was not followed`);
}

function refusal(url: URL, status: number): UnityError {
  const advice = status === 401 || status === 403 ? ". If it needs a login, give it in headers (--header)" : "";
  const code = status === 404 || status === 410 ? "NOT_FOUND" : "IO";
  return new UnityError(code, `${shown(url)} cannot be fetched: the server answered ${status}${advice}`);
}
