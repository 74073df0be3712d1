import { copyFileSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { readArchive } from "@unity-asset-kit/binary";
import { decodeLz4 } from "@unity-asset-kit/compression";
import { ByteReader, ByteWriter } from "@unity-asset-kit/core";
import { decodeTexture, encodePng } from "@unity-asset-kit/decode";
import { Environment } from "@unity-asset-kit/environment";
import { type BuildName, productionBuild } from "../tests/production/builds";
import { cached, Unavailable } from "./cache";

export function corpus(name: string): string {
  const folder = process.env.UNITY_CORPUS;
  if (!folder) throw new Unavailable("UNITY_CORPUS is not set");
  if (!existsSync(join(folder, name))) throw new Unavailable(`the corpus lacks ${name}`);
  return resolve(folder, name);
}

async function buildFile(build: BuildName, name: string): Promise<string> {
  const folder = await productionBuild(build).catch((error: Error) => {
    throw new Unavailable(error.message);
  });
  return join(folder, name);
}

/** A game's `unity.data` where it was shipped. Its `.wasm` lies beside it, so the fields of its scripts can be read. */
export function gameData(build: BuildName): Promise<string> {
  return buildFile(build, "unity.data");
}

/** A copy of `unity.data` with no `.wasm` beside it. Every tool then reads only the base fields of a script. */
export function unityData(): Promise<string> {
  return cached("alone/unity.data", async (path) => copyFileSync(await gameData("renderer"), path));
}

function dataMember(build: BuildName, name: string): Promise<string> {
  return cached(`${build}/${name}`, async (path) => {
    const { members } = await readArchive(readFileSync(await gameData(build)));
    const source = members.find((member) => member.name.endsWith(name))?.open();
    if (!source) throw new Error(`unity.data has no ${name}`);
    writeFileSync(path, source.read(0, source.length));
  });
}

/** The metadata and the binary of a production game. */
export async function il2cppFiles(build: BuildName): Promise<string[]> {
  return [await dataMember(build, "global-metadata.dat"), await buildFile(build, "unity.wasm")];
}

/** The LZ4 bundle inside `unity.data`. */
export function gameBundle(): Promise<string> {
  return dataMember("renderer", "data.unity3d");
}

/** The compressed blocks of a UnityFS 7 bundle, each after its decoded and its stored size. */
export function blocksOf(bundle: string, name: string): Promise<string> {
  return cached(name, (path) => {
    const file = readFileSync(bundle);
    const afterVersions = file.indexOf(0, file.indexOf(0, 12) + 1) + 1;
    const [storedSize, tableSize] = [8, 12].map((offset) => file.readUInt32BE(afterVersions + offset));
    const tableStart = Math.ceil((afterVersions + 20) / 16) * 16;
    let at = tableStart + storedSize;
    const table = new ByteReader(decodeLz4(file.subarray(tableStart, at), tableSize).subarray(16), false);
    const blocks: Uint8Array[] = [];
    for (let left = table.u32(); left > 0; left--) {
      const [size, stored, flags] = [table.u32(), table.u32(), table.u16()];
      const sizes = new ByteWriter(true).u32(size).u32(stored).toBytes();
      if (flags & 0x3f) blocks.push(sizes, file.subarray(at, at + stored));
      at += stored;
    }
    writeFileSync(path, Buffer.concat(blocks));
  });
}

/** The blocks of the first level of a KTX2 file of the corpus. */
export function textureBlocks(name: string): Promise<string> {
  const source = corpus(`textures/${name}.ktx2`);
  return cached(`${name}.blocks`, (path) => {
    const file = readFileSync(source);
    const start = file.readUInt32LE(80);
    writeFileSync(path, file.subarray(start, start + file.readUInt32LE(88)));
  });
}

/** A PNG of 512×512 pixels from the busiest part of the production game's atlas for its interface. */
export function busyPicture(): Promise<string> {
  return cached("busy-atlas.png", async (path) => {
    const env = await Environment.load(await unityData());
    const [atlas] = env.find({ type: "Texture2D", name: "*TexturesUI*" });
    const { width, data } = decodeTexture(atlas);
    env.close();
    const rows = Array.from({ length: 512 }, (_, y) => data.subarray((256 + y) * width * 4).subarray(0, 512 * 4));
    writeFileSync(path, encodePng({ width: 512, height: 512, data: Buffer.concat(rows) }));
  });
}

/** Noto Sans CJK, from Debian's fonts-noto-cjk. */
export function cjkFont(): string {
  const path = process.env.UNITY_CJK_FONT ?? "/usr/share/fonts/opentype/noto/NotoSansCJK-Regular.ttc";
  if (!existsSync(path)) throw new Unavailable("install fonts-noto-cjk, or name a CJK font in UNITY_CJK_FONT");
  return path;
}

/** A text file of characters from all over the main block of ideographs, so that simple and dense ones are mixed. */
export function ideographs(count: number): Promise<string> {
  const text = Array.from({ length: count }, (_, index) => String.fromCodePoint(0x4e00 + 6 * index)).join("");
  return cached(`ideographs-${count}.txt`, (path) => writeFileSync(path, text));
}
