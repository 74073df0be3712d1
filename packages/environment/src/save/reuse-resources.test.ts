import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import type { UnityObject } from "@unity-asset-kit/core";
import { expect, onTestFinished, test } from "vitest";
import { archivePath, buildBundle } from "../../../../tests/samples/build-bundle";
import { buildFile } from "../../../../tests/samples/build-file";
import { tempFolder } from "../../../../tests/samples/temp-folder";
import { Environment } from "../environment";
import { appendResource } from "../objects/append-resource";
import { streamOf, withStream } from "../objects/streams";

const filled = (length: number, byte: number) => new Uint8Array(length).fill(byte);
const RESOURCE = Uint8Array.from({ length: 3072 }, (_, at) => 1 + (at >> 10));
const clip = (m_Source: string, offset: number) => ({
  type: "AudioClip",
  value: { m_Resource: { m_Source, m_Offset: BigInt(offset), m_Size: 1024n } },
});
const texture = (path: string, offset: number) => ({
  type: "Texture2D",
  value: { m_StreamData: { path, offset: BigInt(offset), size: 1024 } },
});
const thirds = (path: string) => [clip(path, 0), texture(path, 1024), clip(path, 2048)];
const loose = (objects = thirds("a.assets.resS")) => ({ "a.assets": buildFile(objects), "a.assets.resS": RESOURCE });

async function load(path: string) {
  const env = await Environment.load(path);
  onTestFinished(() => env.close());
  return { env, media: env.objects.filter(({ type }) => /Clip|Texture/.test(type)) };
}

function replace(object: UnityObject, bytes: Uint8Array) {
  const value = object.read();
  if (object.type === "Texture2D") {
    object.write({ ...withStream(value, { path: "", offset: 0, length: 0 }), "image data": bytes });
  } else {
    const { path, offset } = appendResource(object.file, bytes, { path: value.m_Resource.m_Source });
    object.write(withStream(value, { path, offset, length: bytes.length }));
  }
}

function dataOf(object: UnityObject) {
  const stream = streamOf(object.read());
  if (!stream) return object.read()["image data"];
  return new Uint8Array(object.file.openResource(stream.path).read(stream.offset, stream.length));
}

const sizeOf = (folder: string) =>
  readdirSync(folder).reduce((sum, name) => sum + statSync(join(folder, name)).size, 0);
const IN_PLACE = { inPlace: true, backup: false };

test.each([
  [
    "a bundle",
    () => ({ a: buildBundle(thirds(archivePath("sample", ".resS")), { resource: RESOURCE, compression: "none" }) }),
  ],
  ["a player's files", loose],
])("rounds of edit, save and load keep the size of %s level", async (_, files) => {
  const folder = tempFolder(files());
  const start = sizeOf(folder);
  const expected = [1, 2, 3].map((byte) => filled(1024, byte));
  for (let round = 0; round < 24; round++) {
    const { env, media } = await load(folder);
    expect(media.map(dataOf)).toEqual(expected);
    if (round <= 6) expect(Math.abs(sizeOf(folder) - start)).toBeLessThanOrEqual(16);
    else expect(sizeOf(folder) - start).toBeLessThan(3072);
    expected[round % 3] = filled(round < 6 ? 1024 : 500 + ((round * 377) % 1000), 10 + round);
    replace(media[round % 3], filled(5000, 99));
    replace(media[round % 3], expected[round % 3]);
    await env.save(IN_PLACE);
    expect(media.map(dataOf)).toEqual(expected);
  }
});

test.each([
  ["the same range", { "a.assets": buildFile([clip("a.resource", 0), clip("a.resource", 0)]) }],
  ["a part of the range", { "a.assets": buildFile([clip("a.resource", 0), clip("a.resource", 512)]) }],
  ["another file", { "a.assets": buildFile([clip("a.resource", 0)]), "b.assets": buildFile([clip("a.resource", 0)]) }],
])("bytes stay that an object uses through %s", async (_, files) => {
  const folder = tempFolder({ ...files, "a.resource": RESOURCE });
  const { env, media } = await load(folder);
  const other = dataOf(media[1]);
  replace(media[0], filled(1024, 9));
  await env.save(IN_PLACE);
  expect((await load(folder)).media.map(dataOf)).toEqual([filled(1024, 9), other]);
});

test.each([
  ["is not named for the file", "shared.resource", []],
  ["an object of another class names", "a.resource", [{ type: "TextAsset", value: { m_Script: "A.resource" } }]],
])("a resource that %s is only appended to", async (_, name, others) => {
  const folder = tempFolder({ "a.assets": buildFile([clip(name, 0), ...others]), [name]: RESOURCE });
  const { env, media } = await load(join(folder, "a.assets"));
  replace(media[0], filled(16, 9));
  await env.save(IN_PLACE);
  expect([...readFileSync(join(folder, name))]).toEqual([...RESOURCE, ...filled(16, 9)]);
});

test("a removed object's bytes are dropped, and bytes of no known object stay", async () => {
  const folder = tempFolder(loose([clip("a.assets.resS", 0), clip("a.assets.resS", 2048)]));
  const { env, media } = await load(folder);
  for (const object of media) object.remove();
  await env.save(IN_PLACE);
  expect([...readFileSync(join(folder, "a.assets.resS"))]).toEqual([...filled(1024, 0), ...filled(1024, 2)]);
});

test("an edit that was saved in place and then undone is taken out of the resource again", async () => {
  const folder = tempFolder(loose());
  const { env, media } = await load(folder);
  const failure = env.transaction(async () => {
    replace(media[1], filled(1024, 9));
    await env.save(IN_PLACE);
    throw new Error("mine");
  });
  await expect(failure).rejects.toThrow("mine");
  await env.save(IN_PLACE);
  expect((await load(folder)).media.map(dataOf)).toEqual([1, 2, 3].map((byte) => filled(1024, byte)));
});

test("a copy of a player's file does not bring its .resS along only for a texture", async () => {
  const { env, media } = await load(tempFolder(loose()));
  replace(media[1], filled(1024, 9));
  expect((await env.saveToMemory()).files.map(({ name }) => name)).toEqual(["a.assets"]);
});
