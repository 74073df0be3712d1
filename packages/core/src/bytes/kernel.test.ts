import { afterEach, expect, test, vi } from "vitest";
import { failureOf } from "../../../../tests/samples/failure";
import { Kernel } from "./kernel";

/** (module (memory (export "memory") 1)) */
const WASM = btoa("\0asm\x01\0\0\0\x05\x03\x01\0\x01\x07\x0a\x01\x06memory\x02\0");

afterEach(() => vi.unstubAllGlobals());

test("small jobs share an instance, and a large one leaves it small", () => {
  const kernel = new Kernel("testing", WASM);
  const first = kernel.borrow(100);
  const large = kernel.borrow(20_000_000);
  expect(large.memory.length - large.start).toBeGreaterThanOrEqual(20_000_000);
  expect(kernel.borrow(10).exports).toBe(first.exports);
  expect(kernel.borrow(10).memory.length).toBe(2 * 65536);
  expect(failureOf(() => kernel.borrow(2 ** 32))).toMatch(/^LIMIT: testing needs/);
});

test("says so where WebAssembly is absent or refuses the module", () => {
  expect(failureOf(() => new Kernel("testing", "AAAA").borrow(1))).toMatch(/^UNSUPPORTED.*wasm-unsafe-eval/);
  vi.stubGlobal("WebAssembly", undefined);
  expect(failureOf(() => new Kernel("testing", WASM).borrow(1))).toMatch(/^UNSUPPORTED: testing needs WebAssembly/);
});
