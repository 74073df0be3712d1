// A synchronous request in Node: a worker thread fetches while this thread sleeps.

import { subscribe, unsubscribe } from "node:diagnostics_channel";
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import type { LoadOptions } from "../options";
import { type Outcome, type Request, SILENCE } from "./exchange";

const SERVER_CHANNELS = ["http.server.request.start", "net.server.socket"];
/** The worker's own timer ends a silent request. If nothing has come this much later, the worker is assumed dead. */
const GRACE = 15_000;

/**
 * The worker's code is a string, so that it still runs after this library is bundled. It raises `beats` on any
 * progress.
 */
const WORKER = `import("node:worker_threads").then(({ workerData: { port, beats } }) => {
  const beat = () => { Atomics.add(beats, 0, 1); Atomics.notify(beats, 0); };
  port.on("message", async ({ url, headers, mostBytes, timeout, delay }) => {
    await new Promise((resume) => setTimeout(resume, delay));
    const stopper = new AbortController();
    const timer = setTimeout(() => stopper.abort(), Math.min(timeout, 2 ** 31 - 1));
    try {
      const response = await fetch(url, { headers, redirect: "manual", signal: stopper.signal });
      const chunks = [];
      let size = 0;
      for await (const chunk of (response.ok && response.body) || []) {
        timer.refresh();
        beat();
        chunks.push(chunk);
        if ((size += chunk.length) > mostBytes) break;
      }
      port.postMessage({ status: response.status, headers: Object.fromEntries(response.headers), body: Buffer.concat(chunks) });
    } catch (error) {
      port.postMessage(stopper.signal.aborted ? ${JSON.stringify(SILENCE)} : error.cause?.message || error.message);
    }
    clearTimeout(timer);
    stopper.abort();
    beat();
  });
});`;

let thread: { worker: Worker; port: MessagePort; beats: Int32Array } | undefined;

/**
 * Call this before a file's first request, and call the returned function after that request. The function says whether
 * this thread may block on the server. It may not if it runs a server itself, which could be the one to answer.
 */
export function watchForOwnServer(options: LoadOptions): () => boolean {
  let serves = process.getActiveResourcesInfo().includes("TCPServerWrap");
  // A server that was unreferenced is not among the active resources.
  const note = (): void => {
    serves = true;
  };
  for (const name of SERVER_CHANNELS) subscribe(name, note);
  return () => {
    for (const name of SERVER_CHANNELS) unsubscribe(name, note);
    return !serves && !options.fetch;
  };
}

export function exchangeNow(request: Request): Outcome {
  thread ??= startThread();
  const { worker, port, beats } = thread;
  port.postMessage(request);
  for (;;) {
    const seen = Atomics.load(beats, 0);
    const received = receiveMessageOnPort(port);
    if (received) return received.message;
    if (Atomics.wait(beats, 0, seen, request.delay + request.timeout + GRACE) !== "timed-out") continue;
    void worker.terminate();
    thread = undefined;
    return "the thread that downloads stopped answering";
  }
}

function startThread(): NonNullable<typeof thread> {
  const { port1, port2 } = new MessageChannel();
  const beats = new Int32Array(new SharedArrayBuffer(4));
  const workerData = { port: port2, beats };
  const worker = new Worker(WORKER, { eval: true, execArgv: [], workerData, transferList: [port2] });
  // If the worker crashes, the waiting read times out and reports it.
  worker.on("error", () => {}).unref();
  return { worker, port: port1, beats };
}
