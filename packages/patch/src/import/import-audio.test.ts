import { ByteWriter } from "@unity-asset-kit/core";
import { decodeAudio } from "@unity-asset-kit/decode";
import { Environment } from "@unity-asset-kit/environment";
import { expect, test } from "vitest";
import { loadClip, wavSamples } from "../../../../tests/samples/build-clip";
import { buildFile } from "../../../../tests/samples/build-file";
import { buildWav } from "../../../../tests/samples/build-wav";
import { failureOf } from "../../../../tests/samples/failure";
import { importAudio } from "./import-audio";

const SAMPLES = [0, 16384, -32768, -256];
const WAV = buildWav(Int16Array.from(SAMPLES));
const samplesOf = async (clip) => [...wavSamples((await decodeAudio(clip))[0].data)];

test.each([
  [8, 1, [128, 192, 0, 127]],
  [16, 1, Int16Array.from(SAMPLES)],
  [24, 1, [1, 0, 0, 255, 255, 0x3f, 0, 0, 0x80, 0, 0, 255]],
  [32, 1, Int32Array.from(SAMPLES, (sample) => sample * 65536)],
  [32, 3, Float32Array.of(Number.NaN, 0.5, -7, -1 / 128)],
  [64, 3, Float64Array.of(0, 0.5, -1, -1 / 128)],
])("%i bits of encoding %i become a PCM bank", async (bits, encoding, samples) => {
  for (const [extensible, channels, rate] of [
    [false, 2, 48000],
    [true, 4, 12345],
  ] as const) {
    const clip = await loadClip(Uint8Array.of(1, 2, 3), { m_CompressionFormat: 1, m_SubsoundIndex: 2, m_LoadType: 2 });
    importAudio(clip, buildWav(samples, { bits, encoding, extensible, channels, rate }));
    expect(await samplesOf(clip)).toEqual(SAMPLES);
    const value = clip.read();
    expect(value).toMatchObject({
      m_Channels: channels,
      m_Frequency: rate,
      m_Length: Math.fround(4 / channels / rate),
      m_BitsPerSample: 16,
      m_CompressionFormat: 0,
      m_LoadType: 2,
    });
    expect([...clip.file.openResource(value.m_Resource?.m_Source ?? "").read(0, 3)]).toEqual([1, 2, 3]);
  }
});

test.each([
  ["holds its sound", { value: { m_Name: "old", m_Type: 14, m_3D: true, m_Stream: 2, m_AudioData: [1, 2] } }],
  [
    "is streamed",
    { data: new ByteWriter(true).u32(3).string("old\0").i32(2).i32(14).i32(1).i32(2).u32(500).u32(64).toBytes() },
  ],
])("a clip of Unity 4 that %s gets a WAV file", async (_, content) => {
  const [clip] = (
    await Environment.load(buildFile([{ type: "AudioClip", ...content }], { format: 9, hasTypeTrees: false }))
  ).objects;
  importAudio(clip, WAV);
  expect(clip.read()).toMatchObject({ m_Name: "old", m_Format: 2, m_Type: 20, m_3D: true, m_Stream: 1 });
  expect(await samplesOf(clip)).toEqual(SAMPLES);
});

test.each([
  [Buffer.from("OggS"), "is an Ogg file, not a WAV"],
  [WAV.subarray(0, -1), "cut short"],
  [WAV.subarray(0, 36), "no data chunk"],
  [buildWav([]), "no samples"],
  [buildWav([1, 2], { encoding: 17 }), "Save it as PCM"],
  [buildWav([1, 2], { channels: 0 }), "0 channels"],
])("a refused file changes neither the clip nor its resource (%#)", async (wav, message) => {
  const clip = await loadClip(Uint8Array.of(1, 2, 3));
  const before = clip.raw();
  expect(failureOf(() => importAudio(clip, wav))).toMatch(message);
  expect([clip.raw(), clip.file.openResource("CAB-sample.resS").length]).toEqual([before, 3]);
});
