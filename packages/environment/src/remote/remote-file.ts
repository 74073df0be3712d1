// A file on a server as a `ByteSource`. It keeps the pages that it has fetched.

import {
  allocateBytes,
  type ByteSource,
  baseName,
  checkLimit,
  checkRange,
  folderOf,
  UnityError,
} from "@unity-asset-kit/core";
import { exchangeNow, watchForOwnServer } from "#exchange-now";
import type { Context } from "../context";
import type { InputFile, RemoteSource } from "../input/input-file";
import { download, type Steps, shown } from "./download";
import { exchange, type Reply } from "./exchange";

const PAGE = 1 << 14;
const FIRST_REQUEST = 2 * PAGE;
const MOST_READ_AHEAD = 1 << 23;

export async function openUrl(url: URL, context: Context, base?: URL): Promise<InputFile> {
  if (url.username || url.password) {
    const advice = "Give an Authorization header in headers (--header) instead";
    throw new UnityError("INVALID_ARGUMENT", `${shown(url)}: a URL may not have a user name or password. ${advice}`);
  }
  const remote = new RemoteFile(new URL(url), context);
  await remote.start();
  return { name: nameOf(url, base), size: remote.length, open: () => remote, remote };
}

function nameOf({ pathname, hostname }: URL, base: URL | undefined): string {
  const folder = folderOf(base && pathname.startsWith(folderOf(base.pathname)) ? base.pathname : pathname);
  const steps = pathname.slice(folder.length).split("/");
  // An escaped slash must not add folders.
  return steps.map((step) => baseName(unescaped(step))).join("/") || hostname;
}

function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

class RemoteFile implements ByteSource, RemoteSource {
  readonly url: URL;
  length = 0;
  canWait = false;
  readonly #context: Context;
  readonly #pages = new Map<number, Uint8Array>();
  #version: Reply["headers"] | undefined;
  #received = 0;
  /** The latest run of requests that followed each other, which decides how far to read ahead. */
  #run = { start: 0, end: 0 };
  /** Set while `retrying` runs a step. It records the first range that the step needed and did not have. */
  #lacked: [start: number, end: number][] | undefined;

  constructor(url: URL, context: Context) {
    this.url = url;
    this.#context = context;
  }

  async start(): Promise<void> {
    const mayWait = watchForOwnServer(this.#context.options);
    try {
      await this.#await(this.#fetchRange(0, FIRST_REQUEST), this.#context.options.signal);
    } finally {
      this.canWait = mayWait();
    }
  }

  read(offset: number, length: number): Uint8Array {
    checkRange(this.length, offset, length);
    if (length === 0) return new Uint8Array(0);
    if (this.#gapIn(offset, offset + length)) this.#fetchNow(offset, offset + length);
    const bytes = allocateBytes(length);
    for (let done = 0; done < length; ) {
      const from = (offset + done) % PAGE;
      const part = (this.#pages.get(offset + done - from) as Uint8Array).subarray(from, from + length - done);
      bytes.set(part, done);
      done += part.length;
    }
    return bytes;
  }

  async retrying<Result>(step: () => Result | Promise<Result>, signal?: AbortSignal): Promise<Result> {
    for (;;) {
      const lacked: [number, number][] = [];
      this.#lacked = lacked;
      try {
        const result = step();
        // A synchronous step is not awaited, or other reads in the meantime would count as part of it.
        const value = result instanceof Promise ? await result : result;
        if (lacked.length === 0) return value;
      } catch (error) {
        if (lacked.length === 0) throw error;
      } finally {
        this.#lacked = undefined;
      }
      await this.#await(this.#fill(...lacked[0]), signal);
    }
  }

  #fetchNow(start: number, end: number): void {
    this.#context.checkOpen();
    if (this.#lacked?.length === 0) this.#lacked.push([start, end]);
    if (this.#lacked || !this.canWait) {
      const cause = "these bytes are still on the server, and a synchronous read cannot wait for them here";
      throw new UnityError("IO", `${shown(this.url)}: ${cause}. First await env.prefetch([object])`);
    }
    const steps = this.#fill(start, end);
    for (let next = steps.next(); !next.done; ) next = steps.next(exchangeNow(next.value));
  }

  async #await(steps: Steps<void>, signal: AbortSignal | undefined): Promise<void> {
    const { options, closing } = this.#context;
    const signals = signal ? [signal, closing] : [closing];
    for (let next = steps.next(); !next.done; ) {
      next = steps.next(await exchange(next.value, options.fetch ?? fetch, signals));
    }
  }

  /** The first run of missing pages in a range. */
  #gapIn(start: number, end: number): [start: number, end: number] | undefined {
    let from = start - (start % PAGE);
    while (from < end && this.#pages.has(from)) from += PAGE;
    let to = from;
    while (to < end && !this.#pages.has(to)) to += PAGE;
    return from < end ? [from, Math.min(to, this.length)] : undefined;
  }

  *#fill(start: number, end: number): Steps<void> {
    const { decompressedBytes } = this.#context.limits;
    for (let gap = this.#gapIn(start, end); gap; gap = this.#gapIn(start, end)) {
      const [from, needed] = gap;
      const runStart = from === this.#run.end ? this.#run.start : from;
      const ahead = Math.min((from - runStart) / 2, MOST_READ_AHEAD);
      const wanted = Math.min(
        Math.max(needed, from + ahead),
        from + Math.max(1, decompressedBytes - PAGE),
        this.length,
      );
      const [, to] = this.#gapIn(from, wanted) ?? gap;
      yield* this.#fetchRange(from, to);
      this.#run = { start: runStart, end: to };
    }
  }

  *#fetchRange(start: number, end: number): Steps<void> {
    let reply = yield* this.#get(`bytes=${start}-${end - 1}`);
    const [, from, to, total] = (/^bytes (\d+)-(\d+)\/(\d+)$/.exec(reply.headers["content-range"] ?? "") ?? []).map(
      Number,
    );
    const isUsable =
      reply.status === 206 &&
      Number.isSafeInteger(total) &&
      from === start &&
      to < total &&
      reply.body.length === to + 1 - from &&
      reply.body.length >= Math.min(PAGE, total - from) &&
      (reply.headers["content-encoding"] ?? "identity") === "identity";
    if (isUsable) {
      this.#keep(reply, start, total);
      return;
    }
    // The server sent other bytes than were asked for, or a browser hides which they are.
    if (reply.status !== 200) reply = yield* this.#get(undefined);
    if (reply.status !== 200) {
      throw new UnityError("IO", `${shown(this.url)} answered ${reply.status} when asked for the whole file`);
    }
    this.#keep(reply, 0, reply.body.length);
  }

  *#get(range: string | undefined): Steps<Reply> {
    const { limits, options } = this.#context;
    const room = Math.min(limits.decompressedBytes, limits.totalBytes - this.#received);
    const reply = yield* download(this.url, range, room, options);
    checkLimit(limits, "decompressedBytes", reply.body.length, `the size of one download from ${shown(this.url)}`);
    this.#received += reply.body.length;
    checkLimit(limits, "totalBytes", this.#received, `the number of bytes downloaded from ${shown(this.url)}`);
    return reply;
  }

  #keep({ headers, body }: Reply, start: number, total: number): void {
    const known = this.#version;
    const differs = (name: string): boolean => !!known?.[name] && !!headers[name] && known[name] !== headers[name];
    if (known && (total !== this.length || differs("etag") || differs("last-modified"))) {
      throw new UnityError("IO", `${shown(this.url)} changed on the server after it was opened. Load it again`);
    }
    this.#version ??= headers;
    this.length = total;
    for (let at = 0; at < body.length; at += PAGE) {
      const page = body.subarray(at, at + PAGE);
      if (page.length === PAGE || start + at + page.length === total) this.#pages.set(start + at, page);
    }
  }
}
