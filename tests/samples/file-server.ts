import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { onTestFinished } from "vitest";

/** Serves files by range on loopback until the test ends. `intercept` returns true for a request that it has dealt with. */
export async function serveFiles(
  files: Record<string, Uint8Array | string>,
  intercept?: (request: IncomingMessage, response: ServerResponse) => unknown,
) {
  const log = { requests: [] as IncomingMessage[], bytes: 0 };
  const server = createServer((request, response) => {
    log.requests.push(request);
    if (intercept?.(request, response)) return;
    const content = files[decodeURIComponent(request.url.slice(1))];
    if (content === undefined) return void response.writeHead(404).end();
    const bytes = Buffer.from(content);
    const [, start, end] = (/^bytes=(\d+)-(\d+)$/.exec(request.headers.range ?? "") ?? []).map(Number);
    const body = start === undefined ? bytes : bytes.subarray(start, end + 1);
    if (start !== undefined) {
      response.writeHead(206, { "content-range": `bytes ${start}-${start + body.length - 1}/${bytes.length}` });
    }
    log.bytes += body.length;
    response.end(body);
  });
  await new Promise<void>((resume) => server.listen(0, "127.0.0.1", resume));
  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
  });
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return Object.assign(log, { origin, url: (path: string) => new URL(path, origin) });
}
