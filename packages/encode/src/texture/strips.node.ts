// In Node, other threads help with a large level. The calling thread never waits for them: it takes strips as they do,
// and at the end encodes those that they have not delivered. So a thread that is refused, slow or dead costs only time.

import { createRequire } from "node:module";
import { encodeStrips as encodeAlone, type StripJob, stripCount, stripEncoder } from "./strips";

/** A thread takes about as long to start as this many pixels take to encode. */
const PIXELS_PER_THREAD = 2 ** 18;
const MOST_THREADS = 16;

/**
 * What `stripEncoder` does, as text, so that it needs no file and survives a user's bundler. `state` holds the next
 * free strip, and then a 1 for each strip that is in `out`. It runs as a script or as a module, whichever the flags of
 * `node` ask for.
 */
const HELPER = `import("node:worker_threads").then(({ workerData }) => {
  const { wasm, name, size, width, height, data, out, state } = workerData;
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(Buffer.from(wasm, "base64")));
  const strips = state.length - 1;
  const stripBytes = out.length / strips;
  const start = exports.memory.buffer.byteLength;
  const target = start + width * size * 4;
  exports.memory.grow(Math.ceil((target - start + stripBytes) / 65536));
  const memory = new Uint8Array(exports.memory.buffer);
  for (let strip; (strip = Atomics.add(state, 0, 1)) < strips; ) {
    const bottom = height - strip * size;
    const top = Math.max(bottom - size, 0);
    memory.set(data.subarray(top * width * 4, bottom * width * 4), start);
    exports[name](start, 0, width, bottom - top, target, size);
    out.set(memory.subarray(target, target + stripBytes), strip * stripBytes);
    Atomics.store(state, strip + 1, 1);
  }
})`;

interface Shared {
  state: Int32Array;
  out: Uint8Array;
}

/** Returns `undefined` if the level is small, or if threads or shared memory are not available. */
function startHelpers(job: StripJob): Shared | undefined {
  const { width, height } = job.image;
  const wanted = Math.min(Math.floor((width * height) / PIXELS_PER_THREAD), MOST_THREADS);
  if (wanted < 2 || job.weights) return undefined;
  try {
    // Loaded here, because most imports start no thread.
    const load = createRequire(process.execPath);
    const threads = Math.min(wanted, (load("node:os") as typeof import("node:os")).availableParallelism());
    if (threads < 2) return undefined;
    const { Worker } = load("node:worker_threads") as typeof import("node:worker_threads");
    const data = new Uint8Array(new SharedArrayBuffer(job.image.data.length));
    data.set(job.image.data);
    const out = new Uint8Array(new SharedArrayBuffer(job.out.length));
    const state = new Int32Array(new SharedArrayBuffer((stripCount(job) + 1) * 4));
    const workerData = { wasm: job.wasm, name: job.name, size: job.size, width, height, data, out, state };
    for (let count = 1; count < threads; count++) {
      // A helper's failure is ignored, since this thread then does its strips.
      new Worker(HELPER, { eval: true, workerData, execArgv: [] }).on("error", () => {}).unref();
    }
    return { state, out };
  } catch {
    return undefined;
  }
}

export function encodeStrips(job: StripJob): void {
  const shared = startHelpers(job);
  if (!shared) {
    encodeAlone(job);
    return;
  }
  const { state, out } = shared;
  const encode = stripEncoder(job);
  const strips = stripCount(job);
  const isOwn = new Uint8Array(strips);
  for (let strip = Atomics.add(state, 0, 1); strip < strips; strip = Atomics.add(state, 0, 1)) {
    encode(strip);
    isOwn[strip] = 1;
  }
  const stripBytes = out.length / strips;
  for (let strip = 0, at = 0; strip < strips; strip++, at += stripBytes) {
    if (Atomics.load(state, strip + 1)) job.out.set(out.subarray(at, at + stripBytes), at);
    else if (!isOwn[strip]) encode(strip);
  }
}
