import { createRequire } from "node:module";
import { Kernel, sameBytes } from "@unity-asset-kit/core";
import { afterEach, expect, test, vi } from "vitest";
import { testPicture } from "../../../../tests/samples/build-picture";
import wasm from "../astc-kernel.generated";
import { type EncodeStrip, encodeStrips as encodeAlone } from "./strips";
import { encodeStrips } from "./strips.node";

const load = createRequire(import.meta.url);
const [os, threads] = [load("node:os"), load("node:worker_threads")];
const { Worker } = threads;

const image = testPicture(1021, 517, true);
const kernel = new Kernel<Record<string, EncodeStrip>>("encoding ASTC", wasm);

function encoded(encode: typeof encodeStrips): Uint8Array {
  const out = new Uint8Array(Math.ceil(image.width / 6) * Math.ceil(image.height / 6) * 16);
  encode({ kernel, wasm, name: "astc", size: 6, image, weights: undefined, out });
  return out;
}

const expected = encoded(encodeAlone);

/** Encodes with two processors, and with `start` in place of starting a thread. */
function expectSameBytes(start: (source: string, options) => unknown): void {
  vi.spyOn(os, "availableParallelism").mockReturnValue(2);
  const spy = vi.spyOn(threads, "Worker").mockImplementation(start as never);
  expect(sameBytes(encoded(encodeStrips), expected)).toBe(true);
  expect(spy).toHaveBeenCalledOnce();
}

afterEach(() => vi.restoreAllMocks());

test("a thread writes the same bytes as the caller", () => {
  let outcome = "";
  expectSameBytes(function waitForLastStrip(source, options) {
    const worker = new Worker(source, options);
    const { state } = options.workerData;
    for (let tries = 0; tries < 2000 && outcome !== "not-equal"; tries++) {
      outcome = Atomics.wait(state, state.length - 1, 0, 10);
    }
    return worker;
  });
  expect(outcome).toBe("not-equal");
});

test("strips that a thread takes and never delivers are encoded by the caller", () => {
  expectSameBytes(function takeStrips(_, { workerData }) {
    Atomics.add(workerData.state, 0, 5);
    return new Worker("throw new Error()", { eval: true });
  });
});

test("the caller does all the work where threads are refused", () => {
  expectSameBytes(function refuse() {
    throw new Error("Access to this API has been restricted");
  });
});
