import { UnityError } from "@unity-asset-kit/core";

/**
 * For damage that may go unnoticed: `action` may succeed, or throw a `UnityError`, whose code is returned. Any other
 * error fails the test. Where a failure is required, use `failureOf`.
 */
export function mayRefuse(action: () => unknown): string | undefined {
  try {
    action();
    return undefined;
  } catch (error) {
    if (error instanceof UnityError) return error.code;
    throw error;
  }
}

/** Every shorter start of `bytes`. */
export function* truncations(bytes: Uint8Array): Generator<Uint8Array> {
  for (let length = 0; length < bytes.length; length++) yield bytes.subarray(0, length);
}

/** Copies of `bytes` with each byte in turn changed: in its lowest bit, and in all. */
export function* corruptions(bytes: Uint8Array): Generator<Uint8Array> {
  for (let at = 0; at < bytes.length; at++) {
    for (const mask of [1, 0xff]) yield bytes.with(at, bytes[at] ^ mask);
  }
}

/** Repeatable bytes. With few `symbols` they compress; with 256 they do not. */
export function noise(length: number, symbols = 256): Uint8Array {
  let state = length + 1;
  return new Uint8Array(length).map(() => {
    state = Math.imul(state, 1664525) + 1013904223;
    return (state >>> 24) % symbols;
  });
}
