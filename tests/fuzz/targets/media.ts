import type { UnityObject } from "@unity-asset-kit/core";
import { crc32 } from "@unity-asset-kit/core";
import {
  assetFacts,
  decodeAudio,
  decodeTexture,
  decodeTextureFloat,
  type ExportOptions,
  exportObject,
  MEDIA_TYPES,
  TEXTURE_FORMATS,
} from "@unity-asset-kit/decode";
import { Environment } from "@unity-asset-kit/environment";
import { importAudio, importImage } from "@unity-asset-kit/patch";
import { buildBank, loadClip, vorbisBank } from "../../samples/build-clip";
import { buildCrunch, CRUNCH_KINDS, type CrunchKind, crunchedFile } from "../../samples/build-crunch";
import { buildFile } from "../../samples/build-file";
import { testPicture } from "../../samples/build-picture";
import { programBlob } from "../../samples/build-shader";
import { textureValue } from "../../samples/build-texture";
import { buildWav } from "../../samples/build-wav";
import { noise } from "../../samples/damage";
import { bentSeed } from "../bend";
import { everyStep, FUZZ_LIMITS, type Seed, type Target } from "../target";
import { MEDIA_SAMPLES, PROGRAMS, parsedShader, RESOURCE } from "./media-samples";
import { scene } from "./scene-samples";

const EXPORTED = [...MEDIA_TYPES, "Shader", "TerrainData", "SkinnedMeshRenderer", "RenderSettings"];

const load = (data: Uint8Array) =>
  Environment.load(
    [
      { name: "sample.assets", data },
      { name: "sample.resS", data: RESOURCE },
    ],
    { limits: FUZZ_LIMITS },
  );

/** Where the tree is Unity's own, it is a fault if a decoder refuses its fields. */
function checkBlame({ code, message, cause }: { code?: string; message: string; cause?: unknown }): void {
  if (code === "LAYOUT_MISMATCH" && message.includes("see the object's fields")) throw cause ?? new Error(message);
}

async function useObjects(input: Uint8Array, check: typeof checkBlame = () => {}): Promise<void> {
  const { objects } = await load(input);
  const steps: (() => unknown)[] = [];
  const root = objects.find(({ type }) => type === "GameObject");
  for (const object of objects.filter((each) => each === root || EXPORTED.includes(each.type))) {
    const variants: ExportOptions[] = [
      { scenes: object.type === "RenderSettings" },
      { modelFormat: "obj", mip: 1, pad: true },
    ];
    for (const options of variants) steps.push(() => exportObject(object, { ...options, onWarning: check }));
  }
  const [first] = objects;
  steps.push(() => assetFacts(first));
  if (first.type === "Texture2D") steps.push(() => decodeTextureFloat(first));
  if (/^(Texture2D|Sprite)$/.test(first.type)) steps.push(() => importImage(first, testPicture(...sizeFor(first))));
  if (first.type === "AudioClip") steps.push(() => importAudio(first, buildWav([1, 2])));
  await everyStep(steps, check);
}

const sizeFor = ({ type }: UnityObject): [number, number] => (type === "Sprite" ? [5, 4] : [8, 8]);
const useSoundObjects = (input: Uint8Array) => useObjects(input, checkBlame);

/** The first two bytes are the size, so that every kernel meets every edge of a block. */
function kernelSeed(format: number): Seed {
  const wrap = (bytes: Uint8Array) => {
    const [width, height] = [bytes[0], bytes[1]].map((size = 0) => 1 + (size % 24));
    // Damage to a few bytes would leave most of a block's modes unseen.
    const pixels = Buffer.concat([bytes.subarray(2), noise(10_000 + (crc32(bytes) % 5000))]);
    return buildFile([{ type: "Texture2D", value: textureValue(format, width, height, pixels) }]);
  };
  return { bytes: noise(34).fill(15, 0, 2), wrap };
}

async function decodeKernel(input: Uint8Array): Promise<void> {
  const [texture] = (await load(input)).objects;
  blameless(() => [decodeTexture(texture), decodeTextureFloat(texture)]);
}

function blameless(step: () => unknown): void {
  try {
    step();
  } catch (error) {
    checkBlame(error);
    throw error;
  }
}

function crunchSeeds(kind: CrunchKind): Seed[] {
  const file = kind.startsWith("UNITY") ? {} : { format: 15 };
  const wrap = (stream: Uint8Array) =>
    crunchedFile(kind, Buffer.concat([stream], Math.max(stream.length, 18)), { m_ImageCount: 1 }, file);
  return [buildCrunch(kind, 20, 12, { mips: 2 }), buildCrunch(kind, 8, 8, { faces: 6 })].map((bytes) => ({
    bytes,
    wrap,
  }));
}

function banks(): Uint8Array[] {
  const data = Buffer.alloc(1040, Buffer.concat([Uint8Array.of(0xff, 0xfb, 0x10), noise(101)]));
  const sound = (channels: number) => ({
    data,
    length: 60,
    channels,
    chunks: [[7, noise(46 * channels)]] as [number, Uint8Array][],
  });
  const codecs = [1, 2, 3, 4, 5, 6, 7, 11, 16];
  return [
    ...codecs.flatMap((codec) => [
      buildBank(codec, [sound(1), sound(2)], 1),
      buildBank(codec, [sound(3)], 2 * (codec & 1)),
    ]),
    vorbisBank(900, 9),
  ];
}

async function decodeClip(input: Uint8Array, vorbis: "ogg" | "wav"): Promise<Uint8Array | undefined> {
  const files = await decodeAudio(await loadClip(input, {}, FUZZ_LIMITS), { vorbis }).catch((error) => {
    checkBlame(error);
    throw error;
  });
  return files[0]?.data;
}

export const KERNEL_TARGETS: Target[] = [
  {
    name: "texture-kernels",
    seeds: () => [...TEXTURE_FORMATS].filter(([, format]) => "decode" in format).map(([number]) => kernelSeed(number)),
    run: decodeKernel,
  },
];

/** Painting the ground takes about a second, which is too long for the short run. */
export const TERRAIN_PAINT_TARGET: Target = {
  name: "terrain-paint",
  seeds: () => {
    const [objects] = scene(true);
    const painting = objects.filter(({ type }) => /^(Terrain(Data|Layer)|Texture2D)$/.test(type));
    return [bentSeed([painting], "values"), bentSeed([painting], "trees")];
  },
  run: async (input) => exportObject((await load(input)).objects[0], { scenes: true }),
};

export const MEDIA_TARGETS: Target[] = [
  {
    name: "crunch",
    seeds: () => (Object.keys(CRUNCH_KINDS) as CrunchKind[]).flatMap(crunchSeeds),
    run: useSoundObjects,
  },
  { name: "fsb5", seeds: banks, run: (input) => decodeClip(input, "ogg") },
  {
    name: "vorbis",
    seeds: async () => [vorbisBank(900, 9), await decodeClip(vorbisBank(900, 9), "ogg")],
    run: (input) => decodeClip(input, "wav"),
  },
  {
    name: "shader-programs",
    seeds: () => [
      { bytes: PROGRAMS, wrap: (bytes) => buildFile(...parsedShader(bytes)) },
      ...[
        [9, 4],
        [14, 23],
        [18, 25],
      ].map(
        ([platform, type]): Seed => ({
          bytes: programBlob([202012090, type, 0, 0, 0, 0, 0], "\xfe\xca\x0d\xf0\x08\0\0\0main\0void main() {}", true),
          wrap: (bytes) => buildFile(...parsedShader(bytes, platform, type)),
        }),
      ),
    ],
    run: useSoundObjects,
  },
  ...Object.entries(MEDIA_SAMPLES).flatMap(([name, samples]): Target[] => [
    {
      name: `${name}-values`,
      seeds: () => samples().map((sample) => bentSeed(sample, "values")),
      run: useSoundObjects,
    },
    { name: `${name}-trees`, seeds: () => samples().map((sample) => bentSeed(sample, "trees")), run: useObjects },
  ]),
];
