import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { pipeline } from "node:stream/promises";
import { chunksOf, messageOf, sliceSource, UnityError } from "@unity-asset-kit/core";
import { reportWarning } from "../report";
import { SecretPath } from "./secret";
import type { Resource, Site } from "./site";

const LOOPBACK = "127.0.0.1";
/** Checking the Host header stops DNS rebinding by other sites. Any port is accepted, so that SSH tunnels work. */
const OWN_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

const HEADERS: Record<string, string> = {
  "Cache-Control": "no-store",
  "Content-Security-Policy": "frame-ancestors 'none'",
  "Cross-Origin-Resource-Policy": "same-origin",
  "Referrer-Policy": "no-referrer",
  "X-Content-Type-Options": "nosniff",
};

export interface Addresses {
  page: string;
  /** A one-time redirect to the page. The browser is started with it, since other users can read a process's arguments. */
  invitation: string;
}

/** Listens until the process ends. */
export async function serve(site: Site, port: number, isSecret: boolean): Promise<Addresses> {
  const secret = isSecret ? new SecretPath() : undefined;
  const root = secret?.text ?? "/";
  let invitation = isSecret ? new SecretPath() : undefined;
  const server = createServer((request, response) => {
    const path = (request.url ?? "").split("?")[0];
    if (!OWN_HOST.test(request.headers.host ?? "")) {
      refuse(response, 403, `only ${LOOPBACK} and localhost are served`);
    } else if (request.method !== "GET" && request.method !== "HEAD") {
      refuse(response, 405, "read only", { Allow: "GET, HEAD" });
    } else if (invitation?.begins(path)) {
      invitation = undefined;
      response.writeHead(302, { ...HEADERS, Location: root }).end();
    } else if (secret && !secret.begins(path)) {
      refuse(response, 403, "Open the whole address that unity-asset view printed, with its last slash.");
    } else {
      // An address is only ever a key of the table, never a path on disk.
      void send(site.get(path.slice(root.length - 1)), request, response);
    }
  });
  try {
    await once(server.listen(port, LOOPBACK), "listening");
  } catch (cause) {
    const reason = (cause as NodeJS.ErrnoException).code === "EADDRINUSE" ? "it is in use" : messageOf(cause);
    throw new UnityError("IO", `port ${port} cannot be opened: ${reason}. Choose another with --port`, { cause });
  }
  const origin = `http://${LOOPBACK}:${(server.address() as AddressInfo).port}`;
  return { page: origin + root, invitation: origin + (invitation?.text ?? root) };
}

function refuse(response: ServerResponse, status: number, reason: string, headers: Record<string, string> = {}): void {
  response.writeHead(status, { ...HEADERS, "Content-Type": "text/plain; charset=utf-8", ...headers }).end(reason);
}

async function send(resource: Resource | undefined, request: IncomingMessage, response: ServerResponse): Promise<void> {
  if (!resource) return refuse(response, 404, "not found");

  const { file, type } = resource;
  const range = file.size > 0 ? parseRange(request.headers.range, file.size) : undefined;
  const [start, end] = range ?? [0, file.size];
  if (range && start >= end) return refuse(response, 416, "no such range", { "Content-Range": `bytes */${file.size}` });
  try {
    const body = sliceSource(file.open(), start, end - start);
    // A file that is gone or changed fails here, before the status code is sent.
    body.read(0, Math.min(1, body.length));
    response.writeHead(range ? 206 : 200, {
      ...HEADERS,
      "Accept-Ranges": "bytes",
      "Content-Length": body.length,
      "Content-Type": type,
      ...(range && { "Content-Range": `bytes ${start}-${end - 1}/${file.size}` }),
    });
    await pipeline(request.method === "HEAD" ? [] : chunksOf(body), response);
  } catch (error) {
    // Any other error is the browser hanging up.
    if (error instanceof UnityError) reportWarning(`${file.name}: ${error.message}`);
    if (!response.headersSent) refuse(response, 500, messageOf(error));
  }
}

/** HTTP lets a server answer with the whole file if it does not support the header, as with several ranges. */
function parseRange(header: string | undefined, size: number): [start: number, end: number] | undefined {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/.exec(header ?? "") ?? [];
  if (!first) return last ? [Math.max(0, size - Number(last)), size] : undefined;
  return [Number(first), last ? Math.min(size, Number(last) + 1) : size];
}
