/*! Includes brotli-dec-wasm, (c) Yulong Ming, MIT OR Apache-2.0. */
// The build puts the wasm inside this module's chunk, so an application's bundler has no asset to find or copy.

import { BrotliDecStream, initSync } from "brotli-dec-wasm/web";
import * as wasm from "brotli-dec-wasm/web/bg.wasm";

export async function instantiateBrotli(): Promise<typeof BrotliDecStream> {
  const bytes = (wasm as unknown as { default: Uint8Array<ArrayBuffer> }).default;
  initSync({ module: await WebAssembly.compile(bytes) });
  return BrotliDecStream;
}
