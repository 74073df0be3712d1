import { fromBase64, messageOf } from "@unity-asset-kit/core";
import type { Image } from "@unity-asset-kit/decode";

/** What `build/generators/embed-codec.ts` makes of a codec. */
interface EmbeddedCodec {
  wasm: string;
  start(settings: object): Promise<unknown>;
}

interface Instance {
  decode?(...parameters: unknown[]): { width: number; height: number; data: Uint8ClampedArray } | null;
}

/** `image` is missing if the codec failed. `messages` are the lines that it printed. */
type Codec = (bytes: Uint8Array, ...options: unknown[]) => { image?: Image; messages: string[] };

/** Each picture gets a new instance, because its memory never shrinks and a failure leaves it unusable. */
export async function compileCodec({ wasm, start }: EmbeddedCodec): Promise<Codec> {
  const module = await WebAssembly.compile(fromBase64(wasm));
  return (bytes, ...options) => {
    const messages: string[] = [];
    const codec: Instance & Record<string, unknown> = {
      noInitialRun: true,
      print: (line: string): unknown => messages.push(line),
      printErr: (line: string): unknown => messages.push(line),
      instantiateWasm(imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void): object {
        const instance = new WebAssembly.Instance(module, imports);
        receive(instance);
        return instance.exports;
      },
    };
    try {
      // With a synchronous `instantiateWasm`, the codec is ready when `start` returns. A failure is reported below.
      start(codec).catch(() => {});
      const result = codec.decode?.(bytes, ...options);
      if (!result) return { messages };
      const { width, height, data } = result;
      return { image: { width, height, data: new Uint8Array(data.buffer, data.byteOffset, data.length) }, messages };
    } catch (error) {
      return { messages: [...messages, messageOf(error)] };
    }
  };
}
