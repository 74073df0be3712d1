import { sameFiles } from "../checks";
import { type Job, type Output, type Side, timesAsFast } from "../job";
import type { Peer } from "../peers";
import { blocksOf, corpus, gameBundle, textureBlocks } from "../real-data";
import { ourKernel, python } from "../sides";

const both =
  (kernel: string, peer: Peer) =>
  (input: string): Side[] => [ourKernel(kernel, input), python(peer, "kernel", kernel, input)];

const lzmaBlocks = (): Promise<string> => blocksOf(corpus("bundles/2021.3-unity/assetbundle"), "lzma.blocks");

function sameDigest(first: Output, other: Output): string {
  const [mine, theirs] = [first, other].map(({ stdout }) => JSON.parse(stdout).digest);
  if (!mine || mine !== theirs) throw new Error(`the digest ${mine} against ${theirs}`);
  return "SHA-256 of the output";
}

const blockJob = (format: string): Omit<Job, "table" | "runs"> => ({
  id: format.toLowerCase(),
  title: format.replace("_", " "),
  unit: "Mpx/s",
  sides: () => textureBlocks(format).then(both(format, "texture2ddecoder")),
  // texture2ddecoder makes BC1's transparent pixels opaque.
  check: sameFiles(format === "BC1" ? "colours" : "pixels"),
  targets: [timesAsFast(1, "texture2ddecoder")],
});

const crunchJob = (format: string): Omit<Job, "table" | "runs"> => ({
  id: `crunch-${format.toLowerCase()}`,
  title: `crunch to ${format} blocks`,
  unit: "Mpx/s",
  sides: async () => both(`crunch-${format}`, "texture2ddecoder")(corpus(`textures/UNITYCRUNCH_${format}.crn`)),
  check: sameDigest,
  targets: [timesAsFast(1, "texture2ddecoder")],
});

const jobs: Omit<Job, "table" | "runs">[] = [
  {
    id: "lz4",
    title: "LZ4 decoding",
    unit: "MB/s",
    sides: async () => both("lz4", "liblz4")(await blocksOf(await gameBundle(), "lz4.blocks")),
    check: sameDigest,
    targets: [timesAsFast(0.6, "liblz4")],
  },
  {
    id: "lzma",
    title: "LZMA decoding",
    unit: "MB/s",
    sides: () => lzmaBlocks().then(both("lzma", "liblzma")),
    check: sameDigest,
    targets: [timesAsFast(0.8, "liblzma")],
  },
  {
    id: "lzma-encode",
    title: "LZMA encoding",
    unit: "MB/s",
    async sides() {
      const input = await lzmaBlocks();
      const presets = [1, 6].map((preset) => ({
        ...python("liblzma", "kernel", `lzma-encode-${preset}`, input),
        name: `liblzma -${preset}`,
      }));
      return [ourKernel("lzma-encode", input), ...presets];
    },
    check: sameFiles("lzma_streams"),
    targets: [],
  },
  ...["BC1", "BC3", "BC7", "ETC2_RGB", "ETC2_RGBA", "ASTC_4x4", "ASTC_6x6"].map(blockJob),
  ...["DXT1", "DXT5"].map(crunchJob),
];

export const KERNEL_JOBS: readonly Job[] = jobs.map((job) => ({ ...job, table: "kernel", runs: 3 }));
