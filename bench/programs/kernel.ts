// kernel.js KERNEL INPUT OUT_FOLDER: prints the median time of a pass. `kernel.py` is its twin.

import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { borrowDecodedLz4 } from "@unity-asset-kit/compression";
import { bufferSource, DEFAULT_LIMITS } from "@unity-asset-kit/core";
import { Codec, decodeBlock, encodeBlock } from "../../packages/compression/src/block-codecs";
import { TEXTURE_FORMATS } from "../../packages/decode/src/texture/formats";
import { decodePng } from "../../packages/encode/src/png/decode-png";
import { encodeLevel, targetFormat, withEffort } from "../../packages/encode/src/texture/target-format";

const SIDE = 512;
const MIN_SECONDS = 0.25;
const FORMATS: Readonly<Record<string, number>> = {
  BC1: 10,
  BC3: 12,
  BC4: 26,
  BC5: 27,
  BC7: 25,
  ETC2_RGB: 45,
  ETC2_RGBA: 47,
  ASTC_4x4: 48,
  ASTC_6x6: 50,
  ASTC_8x8: 51,
  "crunch-DXT1": 28,
  "crunch-DXT5": 29,
};

type Pass = (take: (output: Uint8Array) => void) => void;

const [kernel, path, out] = process.argv.slice(2);
const file = readFileSync(path);
const input = new Uint8Array(file);

function blockPass(codec: number): Pass {
  return (take) => {
    for (let at = 0; at < input.length; ) {
      const [size, stored] = [file.readUInt32LE(at), file.readUInt32LE(at + 4)];
      const block = input.subarray(at + 8, at + 8 + stored);
      // As a bundle's blocks are read.
      take(
        codec === Codec.lz4
          ? borrowDecodedLz4(block, size)
          : decodeBlock(codec, bufferSource(block), size).read(0, size),
      );
      at += 8 + stored;
    }
  };
}

function prepare(): { pass: Pass; amount?: number } {
  if (kernel === "lz4" || kernel === "lzma") return { pass: blockPass(Codec[kernel]) };
  if (kernel === "lzma-encode") {
    let data: Uint8Array = input;
    blockPass(Codec.lzma)((output) => {
      data = output.slice();
    });
    return { amount: data.length, pass: (take) => take(encodeBlock(Codec.lzma, data)) };
  }
  if (kernel.startsWith("encode-")) {
    const picture = decodePng(input, DEFAULT_LIMITS);
    const [, name, effort] = kernel.split("-");
    // As in encoders.py.
    if (name === "BC1") for (let at = 3; at < picture.data.length; at += 4) picture.data[at] = 255;
    const target = withEffort(
      targetFormat(FORMATS[name], () => {}),
      effort === "fast" ? effort : undefined,
    );
    return { amount: picture.width * picture.height, pass: (take) => take(encodeLevel(target, picture)) };
  }
  const format = TEXTURE_FORMATS.get(FORMATS[kernel]);
  if (!format) throw new Error(`there is no kernel ${kernel}`);
  const pass: Pass = (take) => {
    if ("unpack" in format) return take(format.unpack(input, { mip: 0, layer: 0, width: SIDE, height: SIDE }));
    const pixels = new Uint8Array(SIDE * SIDE * 4);
    format.decode(input, SIDE, SIDE, pixels);
    take(pixels);
  };
  return { pass, amount: SIDE * SIDE };
}

const { pass, amount } = prepare();
const hash = createHash("sha256");
let bytes = 0;
pass((output) => {
  hash.update(output);
  bytes += output.length;
  if (amount) writeFileSync(`${out}/output`, output);
});

const walls: number[] = [];
const cpuStart = process.cpuUsage();
for (const end = performance.now() + MIN_SECONDS * 1000; performance.now() < end; ) {
  const start = performance.now();
  pass(() => {});
  walls.push((performance.now() - start) / 1000);
}
const { user, system } = process.cpuUsage(cpuStart);
const wall = walls.sort((a, b) => a - b)[walls.length >> 1];
const cpu = (user + system) / 1e6 / walls.length;
console.log(JSON.stringify({ wall, cpu, amount: amount ?? bytes, digest: hash.digest("hex") }));
