import { type Remote, wrap } from "comlink";
import type { WorkerApi } from "../worker/main";

/** The library runs in a worker, so that the page never waits for it. */
export const worker: Worker = new Worker(new URL("worker.js", document.baseURI), { type: "module" });
export const library: Remote<WorkerApi> = wrap<WorkerApi>(worker);
