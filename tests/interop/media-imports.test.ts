import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { decodeTexture } from "@unity-asset-kit/decode";
import { Environment } from "@unity-asset-kit/environment";
import { importImage, importImageFile, importVideo } from "@unity-asset-kit/patch";
import { expect, test } from "vitest";
import { archivePath, buildBundle } from "../samples/build-bundle";
import { testPicture } from "../samples/build-picture";
import { loadObject, loadTexture, seededBytes, textureValue } from "../samples/build-texture";
import { mediaFile } from "../samples/media-files";
import { tempFolder } from "../samples/temp-folder";
import { describePython, runPython } from "./python";

const hex = (bytes: Uint8Array) => Buffer.from(bytes).toString("hex");

/** Each file with the format of a texture for it, and the pixels that Pillow shows. DDS blocks are random bytes. */
const PICTURES = `import io, json, random, struct
from PIL import Image, ImageOps
random.seed(1)
image = Image.frombytes("RGBA", (13, 10), random.randbytes(520))
files = []
def add(name, data, texture=4):
    shown = ImageOps.exif_transpose(Image.open(io.BytesIO(data))).convert("RGBA")
    files.append([name, texture, data.hex(), shown.width, shown.tobytes().hex()])
def save(kind, mode, **options):
    out = io.BytesIO()
    (image.convert("RGB") if mode == "P" else image).convert(mode).save(out, kind, **options)
    add(f"{kind} {mode} {options}", out.getvalue())
for orientation in range(1, 9):
    exif = Image.Exif()
    exif[0x112] = orientation
    save("JPEG", "RGB", exif=exif, progressive=orientation > 4, subsampling=0)
    save("WEBP", "RGBA", exif=exif, lossless=orientation > 4)
save("JPEG", "L")
save("JPEG", "RGB")
for mode in ["RGBA", "RGB", "L", "LA", "P"]:
    for compression, orientation in [(None, 1), ("tga_rle", -1)]:
        save("TGA", mode, compression=compression, orientation=orientation)
for mode in ["RGBA", "RGB"]:
    save("DDS", mode)
for code, size, texture in [(b"DXT1", 8, 10), (b"DXT3", 16, 11), (b"DXT5", 16, 12), (b"ATI2", 16, 27)]:
    for height in [8, 2]:
        header = struct.pack("<4s7I44x2I4s20x5I", b"DDS ", 124, 0x1007, height, 8, 0, 0, 1, 32, 4, code, 0x1000, 0, 0, 0, 0)
        add(f"{code} {height}", header + random.randbytes(size * 2 * ((height + 3) // 4)), texture)
print(json.dumps(files))`;

const READ_BACK = `import json, sys, UnityPy
from UnityPy.helpers.ResourceReader import get_resource_data
found = {}
for o in UnityPy.load(sys.argv[1]).objects:
    value = o.read()
    if o.type.name == "Texture2D":
        found[value.m_Name] = value.image.convert("RGBA").tobytes().hex()
    if o.type.name == "Texture2DArray":
        # UnityPy does not fetch the stream of an array by itself.
        place = value.m_StreamData
        value.image_data = get_resource_data(place.path, o.assets_file, place.offset, place.size)
        found[value.m_Name] = value.images[1].convert("RGBA").tobytes().hex()
    if o.type.name == "Cubemap":
        found[value.m_Name] = bytes(value.image_data)[64:128].hex()
    if o.type.name == "VideoClip":
        place = value.m_ExternalResources
        found[value.m_Name] = bytes(get_resource_data(place.m_Source, o.assets_file, place.m_Offset, place.m_Size)).hex()
print(json.dumps(found))`;

describePython("imports of pictures and videos", () => {
  test("JPEG, WebP, TGA and DDS files give the pixels that Pillow shows", async () => {
    const files = JSON.parse(runPython(PICTURES));
    expect(files).toHaveLength(38);
    for (const [name, format, file, width, pixels] of files) {
      const texture = await loadTexture(format, 0, 0, []);
      await importImageFile(texture, Buffer.from(file, "hex"));
      const image = decodeTexture(texture);
      expect(image.width, name).toBe(width);
      // Random blocks would not survive a second encoding. Decoders differ in rounding, and in DXT1's clear pixels.
      const misses = Buffer.from(pixels, "hex").map((byte, at) =>
        format === 10 && at % 4 === 3 ? 0 : Math.abs(byte - image.data[at]),
      );
      expect(Math.max(...misses), name).toBeLessThanOrEqual(format === 4 ? 0 : 1);
    }
  });

  test("UnityPy finds new pixels and a new video in the places of the old", async () => {
    const path = archivePath("sample", ".resS");
    const streamed = (m_Name: string, offset: bigint) => ({
      type: "Texture2D",
      value: { ...textureValue(4, 4, 4, []), m_Name, m_StreamData: { path, offset, size: 64 } },
    });
    const array = { m_Name: "array", m_Width: 4, m_Height: 4, m_Depth: 2, m_Format: 4, m_MipCount: 1, m_DataSize: 128 };
    const objects = [
      streamed("edited", 0n),
      streamed("kept", 64n),
      { type: "Texture2DArray", value: { ...array, m_StreamData: { path, offset: 128n, size: 128 } } },
      { type: "Cubemap", value: { ...textureValue(4, 4, 4, seededBytes(384)), m_Name: "cube", m_ImageCount: 6 } },
      {
        type: "VideoClip",
        value: { m_Name: "video", m_ExternalResources: { m_Source: path, m_Offset: 256n, m_Size: 744n } },
      },
    ];
    const env = await Environment.load({ name: "a", data: buildBundle(objects, { resource: seededBytes(1000) }) });
    const named = (name: string) => env.objects.find((object) => object.name === name);
    const picture = testPicture(4, 4, true);
    importImage(named("edited"), picture);
    for (const name of ["array", "cube"]) importImage(named(name), picture, { layer: 1 });
    importVideo(named("video"), mediaFile("red.mp4"));
    const { files } = await env.saveToMemory();
    expect((await Environment.load(files)).inputs[0].members.at(-1).size).toBe(256 + mediaFile("red.mp4").length);
    expect(JSON.parse(runPython(READ_BACK, [join(tempFolder({ a: files[0].data }), "a")]))).toEqual({
      edited: hex(picture.data),
      kept: hex(decodeTexture(named("kept")).data),
      array: hex(picture.data),
      cube: hex(picture.data),
      video: hex(mediaFile("red.mp4")),
    });
  });

  test.each([
    ["a.mp4", "-c:v libx264 -c:a aac -ac:a:1 6 -vf setsar=4/3"],
    ["fragments.mp4", "-c:v libx264 -c:a aac -g 4 -movflags frag_keyframe+empty_moov+delay_moov"],
    ["a.mov", "-c:v libx264 -c:a aac -ar 96000"],
    ["a.webm", "-c:v libvpx -c:a libvorbis -ac:a:1 2 -vf setsar=4/3"],
    ["live.webm", "-c:v libvpx-vp9 -c:a libopus -live 1"],
  ])("a clip gets the numbers that ffprobe finds in %s", async (name, options) => {
    const path = join(tempFolder(), name);
    const inputs = "-f lavfi -i testsrc=s=48x32:r=30000/1001:d=0.5 -f lavfi -i sine=r=48000:d=0.5 -map 0 -map 1 -map 1";
    execFileSync("ffmpeg", [...`-v error ${inputs} -pix_fmt yuv420p ${options}`.split(" "), path]);
    const clip = await loadObject("VideoClip", {});
    importVideo(clip, readFileSync(path));
    const value = clip.read();
    const { m_Source, m_Offset, m_Size } = value.m_ExternalResources;
    writeFileSync(path, clip.file.openResource(m_Source).read(Number(m_Offset), Number(m_Size)));
    const probe = execFileSync("ffprobe", [..."-v error -count_frames -show_streams -of json".split(" "), path]);
    const [video, ...audio] = JSON.parse(String(probe)).streams;
    expect([value.Width, value.Height, value.m_FrameCount]).toEqual([
      video.width,
      video.height,
      BigInt(video.nb_read_frames),
    ]);
    expect(`${value.m_PixelAspecRatioNum}:${value.m_PixelAspecRatioDen}`).toBe(video.sample_aspect_ratio);
    expect(value.m_FrameRate).toBeCloseTo(30000 / 1001, 2);
    expect([...value.m_AudioChannelCount]).toEqual(audio.map(({ channels }) => channels));
    expect([...value.m_AudioSampleRate]).toEqual(audio.map(({ sample_rate }) => Number(sample_rate)));
  });
});
