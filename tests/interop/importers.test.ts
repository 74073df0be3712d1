import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { decodeTexture } from "@unity-asset-kit/decode";
import { Environment } from "@unity-asset-kit/environment";
import { importAudio, importBytes, importImage } from "@unity-asset-kit/patch";
import { expect, test } from "vitest";
import { archivePath, buildBundle } from "../samples/build-bundle";
import { pointer } from "../samples/build-file";
import { psnr, testPicture } from "../samples/build-picture";
import { loadTexture, seededBytes, textureValue } from "../samples/build-texture";
import { buildWav } from "../samples/build-wav";
import { tempFolder } from "../samples/temp-folder";
import { describePython, runPython } from "./python";
import { referencePixels } from "./texture-reference";

const hex = (bytes: Uint8Array) => Buffer.from(bytes).toString("hex");

/** For each object whose bytes differ between two bundles, what UnityPy finds in the second. FMOD reads the banks. */
const CHANGES = `import io, json, sys, wave, UnityPy
old, new = ({o.path_id: o for o in UnityPy.load(path).objects} for path in sys.argv[1:])
assert old.keys() == new.keys()
def sound(clip):
    file = wave.open(io.BytesIO(*clip.samples.values()))
    return [file.getnchannels(), file.getframerate(), file.readframes(file.getnframes()).hex()]
CONTENT = {
    "Texture2D": lambda o: o.image.convert("RGBA").tobytes().hex(),
    "TextAsset": lambda o: o.m_Script.encode("utf8", "surrogateescape").hex(),
    "Font": lambda o: bytes(b & 255 for b in o.m_FontData).hex(),
    "AudioClip": sound,
}
changed = [o for id, o in new.items() if bytes(o.get_raw_data()) != bytes(old[id].get_raw_data())]
print(json.dumps({o.read().m_Name: CONTENT[o.type.name](o.read()) for o in changed}))`;

/** PNG files of every colour type and depth, with each filter, and the pixels that Pillow finds in them. */
const PNG_FILES = `import io, json, random, struct, zlib
from PIL import Image
random.seed(1)
chunk = lambda kind, data: struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))
ADAM7 = [(0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2), (0, 1, 1, 2)]
files = []
for kind, channels, depths in [(0, 1, [1, 2, 4, 8, 16]), (2, 3, [8, 16]), (3, 1, [1, 2, 4, 8]), (4, 2, [8, 16]), (6, 4, [8, 16])]:
    for depth in depths:
        for interlace, width, height in [(0, 13, 11), (1, 13, 11), (1, 2, 1)]:
            rows = b""
            for x, y, across, down in ADAM7 if interlace else [(0, 0, 1, 1)]:
                size = (len(range(x, width, across)) * channels * depth + 7) // 8
                for _ in range(y, height, down) if size else []:
                    rows += bytes([random.randrange(5)]) + random.randbytes(size)
            more = chunk(b"PLTE", random.randbytes(3 << depth)) + chunk(b"tRNS", b"\\x40") if kind == 3 else b""
            if depth == 8 and kind < 3:
                more = chunk(b"tRNS", b"".join(bytes([0, sample]) for sample in rows[1 : 1 + channels]))
            packed = zlib.compress(rows)
            header = chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, depth, kind, 0, 0, interlace))
            png = b"\\x89PNG\\r\\n\\x1a\\n" + header + more + chunk(b"IDAT", packed[:5]) + chunk(b"IDAT", packed[5:]) + chunk(b"IEND", b"")
            image = Image.open(io.BytesIO(png))
            if image.mode == "I;16":
                image = Image.frombytes("L", image.size, image.tobytes()[1::2])
            files.append([png.hex(), image.convert("RGBA").tobytes().hex(), depth])
print(json.dumps(files))`;

describePython("importers", () => {
  test("every kind of PNG is read as Pillow reads it", async () => {
    const files = JSON.parse(runPython(PNG_FILES));
    expect(files).toHaveLength(45);
    const texture = await loadTexture(4, 0, 0, []);
    for (const [png, pixels, depth] of files) {
      importImage(texture, Buffer.from(png, "hex"));
      const { data } = decodeTexture(texture);
      const misses = Buffer.from(pixels, "hex").map((byte, at) => Math.abs(byte - data[at]));
      // Pillow cuts 16 bits short, where they are rounded here.
      expect(Math.max(...misses), png.slice(32, 58)).toBeLessThanOrEqual(depth === 16 ? 1 : 0);
    }
  });

  test.each([
    ["bc1", 10, 37, 0],
    ["bc3", 12, 37, 39],
    ["etc1", 34, 35, 0],
    ["etc2", 45, 39, 0],
    ["etc2a1", 46, 39, 0],
    ["etc2a8", 47, 39, 46],
  ])("texture2ddecoder's %s (format %i) gives %i dB or more", async (decoder, format, colour, alpha) => {
    const image = testPicture(128, 96, alpha > 0);
    const texture = await loadTexture(format, 0, 0, []);
    importImage(texture, image);
    const theirs = referencePixels(decoder, { ...image, data: texture.read()["image data"] });
    expect(psnr(image.data, theirs)).toBeGreaterThan(colour);
    expect(psnr(image.data, theirs, [3])).toBeGreaterThan(alpha || 99);
  });

  test("UnityPy finds exactly the edits in the saved bundle", async () => {
    const path = archivePath("sample", ".resS");
    const streamed = (m_Name: string, format: number) => ({
      type: "Texture2D",
      value: { ...textureValue(format, 4, 4, []), m_Name, m_StreamData: { path, offset: 0n, size: 64 } },
    });
    const textureRect = { x: 1, y: 2, width: 2, height: 1 };
    const sounds = [
      [1, 44100],
      [2, 48000],
      [2, 12345],
      [4, 96000],
      [6, 8000],
      [8, 4000],
    ];
    const resource = seededBytes(64);
    const assets = [
      streamed("atlas", 4),
      streamed("untouched", 4),
      streamed("argb", 5),
      streamed("atc", 36),
      { type: "Sprite", value: { m_Rect: textureRect, m_RD: { texture: pointer(2), textureRect, settingsRaw: 3 } } },
      { type: "TextAsset", value: { m_Name: "text" } },
      { type: "Font", value: { m_Name: "font" } },
      ...sounds.map((sound) => ({ type: "AudioClip", value: { m_Name: sound.join(), m_CompressionFormat: 1 } })),
    ];
    const folder = tempFolder();
    const input = join(folder, "game.bundle");
    writeFileSync(input, buildBundle(assets, { resource }));
    const env = await Environment.load(input);
    const named = (name: string) => env.objects.filter((object) => object.name === name)[0];

    const atlas = decodeTexture(named("atlas")).data;
    const part = { width: 2, height: 1, data: seededBytes(8, 2) };
    importImage(env.ofType("Sprite")[0], part);
    atlas.set(part.data, (4 + 1) * 4);
    const picture = testPicture(9, 7, true);
    for (const name of ["argb", "atc"]) importImage(named(name), picture);
    const file = Uint8Array.of(0, 1, 0, 0, ...seededBytes(99));
    for (const name of ["text", "font"]) importBytes(named(name), file);
    const expected: Record<string, unknown> = {
      atlas: hex(atlas),
      argb: hex(picture.data),
      atc: hex(picture.data),
      text: hex(file),
      font: hex(file),
    };
    for (const [channels, rate] of sounds) {
      const samples = seededBytes(1001 * channels * 2, rate);
      importAudio(named(`${channels},${rate}`), buildWav(samples, { channels, rate }));
      expected[`${channels},${rate}`] = [channels, rate, hex(samples)];
    }
    const { files } = await env.save({ outDir: join(folder, "out") });
    env.close();
    expect(JSON.parse(runPython(CHANGES, [input, files[0].path]))).toEqual(expected);
  });
});
