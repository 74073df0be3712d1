import { ByteWriter, crc32, encodeUtf8, UnityError } from "@unity-asset-kit/core";
import { Environment } from "@unity-asset-kit/environment";
import { expect, test } from "vitest";
import { buildBank, loadClip, MONO_CRC, vorbisBank, wavSamples } from "../../../../tests/samples/build-clip";
import { buildFile } from "../../../../tests/samples/build-file";
import { corruptions, noise, truncations } from "../../../../tests/samples/damage";
import { type AudioOptions, decodeAudio } from "./decode-audio";
import { generateSetup } from "./vorbis/generate-setup";

async function decode(bytes: Uint8Array, options: AudioOptions = {}, value: object = {}) {
  const warnings: string[] = [];
  const onWarning = ({ message }: { message: string }) => warnings.push(message);
  const [file] = await decodeAudio(await loadClip(bytes, value), { ...options, onWarning });
  return { ...file, warnings };
}

test.each([
  [1, 1, 8],
  [2, 1, 16],
  [3, 1, 24],
  [4, 1, 32],
  [5, 3, 32],
])("PCM codec %i becomes WAV format %i of %i bits, without its padding", async (codec, format, bits) => {
  const data = noise(64);
  const wav = await decode(buildBank(codec, [{ data, length: 3, channels: 2, rate: 12345 }]));
  const view = new DataView(wav.data.buffer);
  expect([wav.name, wav.extension]).toEqual(["clip", "wav"]);
  expect([20, 22, 24, 34].map((at) => view.getUint16(at, true))).toEqual([format, 2, 12345, bits]);
  expect(wav.data.subarray(44)).toEqual(data.subarray(0, (6 * bits) / 8));
});

test("a clip is its own sound of a bank, in the bank's byte order", async () => {
  const sounds = [1, 2, 3].map((low) => ({ data: Uint8Array.of(1, low), length: 1 }));
  expect([...wavSamples((await decode(buildBank(2, sounds, 1), {}, { m_SubsoundIndex: 1 })).data)]).toEqual([0x102]);
  await expect(decode(buildBank(2, sounds), {}, { m_SubsoundIndex: 3 })).rejects.toThrow(
    /clip\.bundle.*#2 \(AudioClip\): the clip is sound 3 of an FSB5 bank that holds 3/,
  );
});

test("FADPCM takes a filter and a shift for each group, and frames by channel", async () => {
  const data = new Uint8Array(280);
  data.set([2, 0, 0, 0, 0x43, 0, 0, 0, 128, 0, 64, 0, 0xf1]);
  data[28] = 0x87;
  data[152] = 5;
  const samples = wavSamples((await decode(buildBank(16, [{ data, length: 40, channels: 2 }]))).data);
  // (128 * 122 - 64 * 60) / 64 + 8, then (192 * 122 - 128 * 60) / 64 - 8.
  expect([0, 1, 2, 64, 66].map((at) => samples[at])).toEqual([192, 5, 238, 7 * 16, -8 * 16]);
  expect(samples.length).toBe(80);
});

test("a Vorbis clip ends at its stated length, as Ogg and as WAV", async () => {
  const { data, extension } = await decode(vorbisBank(40_000, 400));
  const last = Buffer.from(data).subarray(Buffer.from(data).lastIndexOf("OggS"));
  expect([extension, last[5], last.readBigUInt64LE(6)]).toEqual(["ogg", 4, 40_000n]);
  expect(wavSamples((await decode(vorbisBank(40_000, 400), { vorbis: "wav" })).data).length).toBe(40_000);
  expect(wavSamples((await decode(data, { vorbis: "wav" })).data).length).toBe(40_000);
});

test("a Vorbis clip that ends early gives what it has, with a warning", async () => {
  const { data, warnings } = await decode(vorbisBank(300, 3), { vorbis: "wav" });
  expect([wavSamples(data).length, warnings]).toEqual([
    256,
    [expect.stringContaining("256 of the clip's 300 samples")],
  ]);
  await expect(decode(vorbisBank(300, 1))).rejects.toMatchObject({ code: "TRUNCATED" });
});

test("an unknown setup header keeps the bank, unless the user's table has it", async () => {
  const header = Buffer.from([...(generateSetup(MONO_CRC, 1) ?? []), 0]);
  const bank = vorbisBank(100, 2, crc32(header));
  expect(await decode(bank)).toMatchObject({
    extension: "fsb",
    data: bank,
    warnings: [expect.stringContaining("vorbisHeaders")],
  });
  const table = { [crc32(header)]: { headerBytes: header.toString("base64") } };
  const text = `\uFEFF${JSON.stringify(table)}`;
  for (const vorbisHeaders of [table, text, encodeUtf8(text), Buffer.from(text, "utf16le")]) {
    expect(Buffer.from((await decode(bank, { vorbisHeaders })).data).includes(header)).toBe(true);
  }
  for (const vorbisHeaders of [
    "",
    "[]",
    '{"version":2}',
    JSON.stringify({ [crc32(header)]: { headerBytes: "AA==" } }),
  ]) {
    await expect(decode(bank, { vorbisHeaders })).rejects.toMatchObject({ code: "INVALID_ARGUMENT" });
  }
});

test.each([
  ["ogg", encodeUtf8("OggS..."), undefined],
  ["wav", encodeUtf8("RIFF..."), undefined],
  ["m4a", encodeUtf8("....ftypM4A "), undefined],
  ["mp3", Uint8Array.of(0, 0, 0xff, 0xfb, 0x90, 0), undefined],
  ["aiff", encodeUtf8("FORM....AIFF"), undefined],
  ["flac", encodeUtf8("fLaC..."), undefined],
  ["it", encodeUtf8("IMPM..."), undefined],
  ["s3m", encodeUtf8(`${".".repeat(44)}SCRM`), undefined],
  ["mod", encodeUtf8(`${".".repeat(1080)}M.K.`), undefined],
  ["xm", encodeUtf8("Extended Module: "), undefined],
  ["fsb", buildBank(13, [{ data: noise(8), length: 9 }]), "no decoder for its codec, ATRAC9"],
  ["fsb", encodeUtf8("FSB4..."), "kept as .fsb"],
  ["bin", encodeUtf8("other"), "kept as .bin"],
])("keeps a stored .%s", async (extension, data, warning) => {
  expect(await decode(data)).toMatchObject({
    extension,
    data,
    warnings: warning ? [expect.stringContaining(warning)] : [],
  });
});

test("an empty clip gives a warning and no file", async () => {
  expect(await decode(new Uint8Array(0))).toEqual({ warnings: [expect.stringContaining("holds no audio")] });
});

test("clips from before Unity 5 are inline, or streamed from the file's .resS", async () => {
  const ogg = encodeUtf8("OggS, of some length");
  const streamed = new ByteWriter(true).u32(0).u32(2).u32(14).u32(0).u32(2).u32(ogg.length).u32(3).toBytes();
  const objects = [
    { type: "AudioClip", value: { m_AudioData: ogg } },
    { type: "AudioClip", data: streamed },
  ];
  const env = await Environment.load([
    { name: "old.assets", data: buildFile(objects, { format: 9, unityVersion: "4.6.1f1" }) },
    { name: "old.assets.resS", data: Uint8Array.of(1, 2, 3, ...ogg, 4) },
  ]);
  const files = await Promise.all(env.objects.map((clip) => decodeAudio(clip)));
  expect(files.flat().map(({ data }) => data)).toEqual([ogg, ogg]);
});

test("limits.samples bounds what is decoded", async () => {
  for (const bank of [buildBank(7, [{ data: noise(72), length: 60, channels: 2 }]), vorbisBank(120, 2)]) {
    const clip = await loadClip(bank, {}, { samples: 119 });
    await expect(decodeAudio(clip, { vorbis: "wav" })).rejects.toThrow("raise limits.samples");
  }
});

test.each([2, 6, 7, 11, 15, 16])("a damaged bank of codec %i gives a file or a UnityError", async (codec) => {
  const data = Uint8Array.of(0xff, 0xfb, 0x10, ...noise(137));
  const bank = codec === 15 ? vorbisBank(200, 3) : buildBank(codec, [{ data, length: 20, chunks: [[7, noise(46)]] }]);
  const clip = await loadClip(bank);
  const withBytes = (bytes: Uint8Array) => ({
    type: clip.type,
    file: clip.file,
    read: () => ({ m_AudioData: bytes }),
  });
  let failures = 0;
  for (const bytes of [...truncations(bank), ...corruptions(bank)]) {
    await decodeAudio(withBytes(bytes) as never).catch((error) => {
      expect(error).toBeInstanceOf(UnityError);
      failures++;
    });
  }
  expect(failures).toBeGreaterThan(bank.length - 5);
});
