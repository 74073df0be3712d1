// The generator of the files in ./files.

import { fileURLToPath } from "node:url";
import { writeWebFile, writeZip } from "@unity-asset-kit/binary";
import { gzip } from "@unity-asset-kit/compression";
import { encodeUtf8 } from "@unity-asset-kit/core";
import { archivePath, buildBundle } from "./build-bundle";
import { buildFile, pointer, type SampleObject } from "./build-file";
import { fontBundle } from "./sample-fonts";

export const samplePath = (name: string) => fileURLToPath(new URL(`files/${name}`, import.meta.url));

const LOGO_SIZE = 8;
const RGBA32 = 4;
const PART_SIZE = 200;

const GREETER = `class MonoBehaviour {
  ...Behaviour
  PPtr<MonoScript> m_Script
  string m_Name
  string greeting
  int repeats
  PPtr<Texture2D> logo
  PPtr<TextAsset> credits
}`;

/** Red and green above blue and translucent white. Unity stores the bottom row first. */
function logoPixels(): Uint8Array {
  const colors = [
    [0, 0, 255, 255],
    [255, 255, 255, 128],
    [255, 0, 0, 255],
    [0, 255, 0, 255],
  ];
  const half = (position: number) => Math.floor((2 * position) / LOGO_SIZE);
  const pixels = Array.from(
    { length: LOGO_SIZE ** 2 },
    (_, i) => colors[2 * half(Math.floor(i / LOGO_SIZE)) + half(i % LOGO_SIZE)],
  );
  return Uint8Array.from(pixels.flat());
}

function logo(storage: object): SampleObject {
  const size = { m_Width: LOGO_SIZE, m_Height: LOGO_SIZE, m_CompleteImageSize: 4 * LOGO_SIZE ** 2 };
  const kind = { m_TextureFormat: RGBA32, m_MipCount: 1, m_ImageCount: 1, m_TextureDimension: 2, m_ColorSpace: 1 };
  return { type: "Texture2D", value: { m_Name: "logo", ...size, ...kind, ...storage } };
}

const text = (m_Name: string, m_Script: string): SampleObject => ({ type: "TextAsset", value: { m_Name, m_Script } });

const gameObject = (m_Name: string, components: number[]): SampleObject => ({
  type: "GameObject",
  value: { m_Name, m_IsActive: true, m_Component: components.map((id) => ({ component: pointer(id) })) },
});

const transform = (owner: number): SampleObject => ({
  type: "Transform",
  value: {
    m_GameObject: pointer(owner),
    m_LocalRotation: { w: 1 },
    m_LocalPosition: { x: 1, y: 2, z: 3 },
    m_LocalScale: { x: 1, y: 1, z: 1 },
  },
});

function helloBundle(): Uint8Array {
  const resource = logoPixels();
  const m_StreamData = { size: resource.length, path: archivePath("hello", ".resS") };
  const behaviour = { m_GameObject: pointer(4), m_Enabled: 1, m_Script: pointer(7) };
  const greeter = { ...behaviour, greeting: "Hello", repeats: 3, logo: pointer(3), credits: pointer(2, 1) };
  const script = {
    m_Name: "Greeter",
    m_ClassName: "Greeter",
    m_Namespace: "Sample",
    m_AssemblyName: "Assembly-CSharp.dll",
  };
  const preload = [pointer(5), pointer(6), pointer(7), pointer(3), pointer(2, 1)];
  return buildBundle(
    [
      { pathId: 2, ...text("hello", "Hello, world!\n"), containerPath: "assets/text/hello.txt" },
      { pathId: 3, ...logo({ m_StreamData }), containerPath: "assets/ui/logo.png" },
      { pathId: 4, ...gameObject("Greeter", [5, 6]), containerPath: "assets/prefabs/greeter.prefab", preload },
      { pathId: 5, ...transform(4) },
      { pathId: 6, type: "MonoBehaviour", layout: GREETER, scriptIndex: 0, value: greeter },
      { pathId: 7, type: "MonoScript", value: script },
    ],
    {
      name: "hello",
      compression: "lz4",
      dependencies: ["shared"],
      resource,
      file: { scripts: [{ fileId: 0, pathId: 7n }] },
    },
  );
}

function sharedBundle(): Uint8Array {
  const credits = { ...text("credits", "Made by unity-asset-kit.\n"), containerPath: "assets/text/credits.txt" };
  return buildBundle([credits], { name: "shared", compression: "lzma" });
}

function splitParts(name: string, data: Uint8Array) {
  return Array.from({ length: Math.ceil(data.length / PART_SIZE) }, (_, part) => ({
    name: `${name}.split${part}`,
    data: data.subarray(part * PART_SIZE, (part + 1) * PART_SIZE),
  }));
}

export function generateSamples(): Record<string, Uint8Array> {
  const hello = helloBundle();
  const shared = sharedBundle();
  const player = buildFile(
    [
      text("notes", "No type trees here.\n"),
      logo({ "image data": logoPixels() }),
      gameObject("Player", [4]),
      transform(3),
    ],
    { hasTypeTrees: false },
  );
  const webFile = writeWebFile([
    { name: "sharedassets0.assets", data: player },
    { name: "boot.config", data: encodeUtf8("hdr-display-enabled=0\n") },
  ]);
  return {
    "hello.bundle": hello,
    "shared.bundle": shared,
    "latin-font.bundle": fontBundle("latin", "abc", 4, 10),
    "greek-font.bundle": fontBundle("greek", "αβγδ", 8, 20),
    "no-trees.assets": player,
    "web.data.gz": gzip(webFile, "UnityWeb Compressed Content (gzip)"),
    "game.apk": writeZip([
      { name: "AndroidManifest.xml", data: encodeUtf8("<manifest/>\n") },
      ...splitParts("assets/bin/Data/sharedassets0.assets", player),
      { name: "assets/hello.bundle", data: hello, stored: true },
      { name: "assets/shared.bundle", data: shared, stored: true },
    ]),
  };
}
