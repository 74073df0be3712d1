// What a user's program does with the library. It runs unchanged in Node, on a page and in a worker.

import { Environment } from "unity-asset-kit";
import { isSerializedFile } from "unity-asset-kit/binary";
import { parseYaml } from "unity-asset-kit/yaml";

async function digest(bytes) {
  return new Uint8Array(await crypto.subtle.digest("SHA-256", bytes)).join(".");
}

/** Each step gives its result, or the message of its failure. */
async function everything(files) {
  // With these too, one chunk would pass the 500 kB at which Vite advises to split it.
  const { decodeTexture, encodePng, exportObject } = await import("unity-asset-kit/decode");
  const { importImage, importSound, listStrings, writeStringTable } = await import("unity-asset-kit/patch");
  const { UnityPackage } = await import("unity-asset-kit/unitypackage");
  const file = (name) => files.find((each) => each.name === name);
  const load = (name) => Environment.load(file(name));
  const text = async (name) => (await load(name)).ofType("TextAsset")[0].read().m_Script;
  const asset = async (name) =>
    (await Environment.load([file("gallery.bundle"), file("dxt.assets")])).find({ name })[0];
  const exported = async (name) => (await exportObject(await asset(name)))[0];
  const saved = async (compression) => {
    const env = await load("hello.bundle");
    const [object] = env.ofType("TextAsset");
    object.write({ ...object.read(), m_Script: "edited ".repeat(50) });
    const again = await Environment.load((await env.saveToMemory({ compression })).files);
    return [again.inputs[0].compression, again.ofType("TextAsset")[0].read().m_Script.length];
  };
  const steps = {
    lz4: () => text("hello.bundle"),
    lzma: () => text("shared.bundle"),
    gzip: () => text("web.data.gz"),
    zip: async () => (await load("game.apk")).objects.length,
    brotli: () => text("web.data.br"),
    plainBrotli: () => text("plain.br"),
    binary: async () => isSerializedFile((await load("hello.bundle")).inputs[0].members[0].open()),
    manyValues: () => sumOfValues([file("many.assets")]),
    plainTexture: async () => [...decodeTexture((await load("hello.bundle")).ofType("Texture2D")[0]).data.slice(0, 4)],
    blockTexture: async () => digest(decodeTexture(await asset("picture")).data),
    png: async () => digest(encodePng({ width: 2, height: 1, data: Uint8Array.of(1, 2, 3, 4, 5, 6, 7, 8) })),
    glb: async () => digest((await exportObject(await asset("ring")))[0].data),
    exportedPng: async () => digest((await exported("picture")).data),
    importImage: async () => {
      const [texture] = (await load("hello.bundle")).ofType("Texture2D");
      importImage(texture, encodePng({ width: 1, height: 1, data: Uint8Array.of(9, 8, 7, 6) }));
      return [...decodeTexture(texture).data];
    },
    importSound: async () => {
      const [clip] = (await load("sound.bundle")).ofType("AudioClip");
      await importSound(clip, new Uint8Array(await file("tone.wav").arrayBuffer()));
      return [clip.read().m_CompressionFormat, (await exportObject(clip, { vorbis: "wav" }))[0].data.length];
    },
    strings: async () => writeStringTable(listStrings(await load("hello.bundle")), "csv").length,
    saveLz4: () => saved("lz4"),
    saveLzma: () => saved("lzma"),
    yaml: async () => parseYaml(await file("Paint.mat").text()).objects[0].name,
    unitypackage: async () => {
      const bytes = await (await UnityPackage.read(file("a.unitypackage"))).toBytes();
      return (await UnityPackage.read(bytes)).assets.map(({ path }) => path);
    },
  };
  const results = {};
  for (const [name, step] of Object.entries(steps)) results[name] = await step().catch((error) => `failed: ${error}`);
  return results;
}

async function sumOfValues(files) {
  const env = await Environment.load(files);
  return env.ofType("GameObject").reduce((sum, object) => sum + object.name.length + object.read().m_Layer, 0);
}

async function firstPixel(files) {
  const { decodeTexture } = await import("unity-asset-kit/decode");
  return [...decodeTexture((await Environment.load(files)).ofType("Texture2D")[0]).data.slice(0, 4)];
}

export const jobs = { everything, sumOfValues, firstPixel };
