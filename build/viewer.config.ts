// Builds the viewer: a static page with all of its libraries inside.

import type { Options } from "tsup";
import { licencesPlugin } from "./plugins/licences";
import { lzmaPlugin } from "./plugins/lzma";

type Plugin = NonNullable<Options["esbuildPlugins"]>[number];

/** The Vorbis decoder holds LGPL code, which may not be bundled. Browsers play Ogg by themselves. */
const withoutVorbisDecoder: Plugin = {
  name: "without-vorbis-decoder",
  setup(build): void {
    build.onLoad({ filter: /@wasm-audio-decoders.ogg-vorbis/ }, () => ({
      contents: `export class OggVorbisDecoder {
        constructor() { throw new Error("The viewer does not turn Vorbis into WAV; unity-asset export does."); }
      }`,
    }));
  },
};

const viewer: Options = {
  entry: { page: "packages/viewer/src/main.tsx", worker: "packages/viewer/src/worker/main.ts" },
  outDir: "dist/viewer",
  publicDir: "packages/viewer/public",
  platform: "browser",
  format: "esm",
  target: "es2022",
  splitting: true,
  minify: true,
  clean: true,
  silent: true,
  noExternal: [/^(?!node:)/],
  external: [/^node:/],
  loader: { ".wasm": "binary" },
  esbuildPlugins: [lzmaPlugin, withoutVorbisDecoder, licencesPlugin("dist/viewer/licenses.txt")],
};

export default viewer;
