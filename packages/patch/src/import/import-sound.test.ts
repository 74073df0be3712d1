import { clipQuality, decodeAudio } from "@unity-asset-kit/decode";
import { Environment } from "@unity-asset-kit/environment";
import { expect, test } from "vitest";
import { loadClip, vorbisBank } from "../../../../tests/samples/build-clip";
import { buildFile } from "../../../../tests/samples/build-file";
import { TONE_FLAC, TONE_M4A, TONE_MP3, toneWav } from "../../../../tests/samples/build-sounds";
import { buildWav } from "../../../../tests/samples/build-wav";
import { applyEdits } from "../edits/apply-edits";
import { packEmip } from "../edits/pack-emip";
import { importSound } from "./import-sound";

const [PCM, VORBIS, AAC] = [0, 1, 7];
const WAV = toneWav(4000);
const clipOf = (m_CompressionFormat: number) => loadClip(vorbisBank(900, 9), { m_CompressionFormat });
const [{ data: OGG }] = await decodeAudio(await clipOf(VORBIS));
const load = (value: object, file = {}) => Environment.load(buildFile([{ type: "AudioClip", value }], file));
const flipped = (file: Uint8Array, at: number) =>
  Uint8Array.from(file, (byte, i) => (i === file.length + at ? ~byte : byte));

async function warningsOf(clip, file: Uint8Array, options = {}): Promise<string> {
  const warnings: string[] = [];
  await importSound(clip, file, { ...options, onWarning: ({ message }) => warnings.push(message) });
  return warnings.join("\n");
}

test.each([
  ["WAV", VORBIS, {}, VORBIS, /quality 5 of 10, which is lossy/, WAV],
  ["WAV", VORBIS, { audioFormat: "pcm" }, PCM, /^$/, WAV],
  ["WAV", PCM, { audioFormat: "vorbis" }, VORBIS, /^$/, WAV],
  ["a slow WAV", VORBIS, { audioQuality: 2 }, VORBIS, /resampled from 8000 to 32000 Hz/, toneWav(80, 8000)],
  ["one sample", VORBIS, {}, VORBIS, /lossy/, toneWav(1)],
  ["4 channels", VORBIS, {}, PCM, /PCM, which is larger/, buildWav(new Int16Array(8), { channels: 4 })],
  ["FLAC", PCM, {}, PCM, /^$/, TONE_FLAC],
  ["MP3", VORBIS, {}, VORBIS, /lossy/, TONE_MP3],
  ["Ogg", VORBIS, {}, VORBIS, /^$/, OGG],
  ["Ogg", PCM, {}, VORBIS, /Vorbis as it is/, OGG],
])("%s into a clip of format %i with %j gives format %i", async (_, before, options, after, warning, file) => {
  const clip = await clipOf(before);
  expect(await warningsOf(clip, file, options)).toMatch(warning);
  const { m_CompressionFormat, m_Length, m_Frequency, m_Channels } = clip.read();
  const [{ data }] = await decodeAudio(clip, { vorbis: "wav" });
  expect([m_CompressionFormat, data.length - 44]).toEqual([after, Math.round(m_Length * m_Frequency) * m_Channels * 2]);
});

test.each([0, 4, 5, 9])("a clip of quality %i keeps it", async (audioQuality) => {
  const clip = await clipOf(VORBIS);
  await importSound(clip, WAV, { audioQuality });
  await importSound(clip, TONE_FLAC);
  expect(await clipQuality(clip)).toBe(audioQuality);
});

test("a WebGL clip takes AAC as it is, and says what other files need", async () => {
  const [clip] = (await load({ m_CompressionFormat: AAC }, { platform: 20 })).objects;
  expect(await warningsOf(clip, TONE_M4A)).toBe("");
  expect(clip.read()).toMatchObject({ m_CompressionFormat: AAC, m_Channels: 1, m_Frequency: 32000 });
  expect(TONE_M4A.equals((await decodeAudio(clip))[0].data)).toBe(true);
  await expect(importSound(clip, OGG)).rejects.toThrow("-c:a aac");
  expect(await warningsOf(clip, WAV)).toMatch("-c:a aac");
});

test.each([
  [14, "ogg", OGG],
  [14, "ogg", WAV],
  [13, "mp3", TONE_MP3],
  [13, "wav", TONE_FLAC],
  [20, "wav", OGG],
])("a Unity 4 clip of type %i gets a whole %s file, which a mod package carries", async (m_Type, extension, data) => {
  const env = await load({ m_Name: "old", m_Type, m_AudioData: [1] }, { format: 9, hasTypeTrees: false });
  const { changes } = await applyEdits(env, { name: "1.ogg", data });
  const [file] = await decodeAudio(env.objects[0]);
  expect(file.extension).toBe(extension);
  expect(Buffer.from(packEmip(changes)).includes(Buffer.from(file.data))).toBe(true);
});

test.each([
  [{}, PCM],
  [{ audioQuality: 3 }, VORBIS],
])("strict edits with %j store a WAV file without a warning", async (options, format) => {
  const env = await load({ m_CompressionFormat: VORBIS });
  await applyEdits(env, { name: "1.wav", data: WAV }, { strict: true, ...options });
  expect(env.objects[0].read().m_CompressionFormat).toBe(format);
});

test.each([
  ["Ogg file is cut short", OGG.subarray(0, -1)],
  ["wrong checksum on page", flipped(OGG, -1)],
  ["more than one stream", Buffer.concat([OGG, OGG])],
  ["FLAC file is cut short", TONE_FLAC.subarray(0, -9)],
  ["has a wrong checksum", flipped(TONE_FLAC, -1)],
  ["MP3 file is cut short", TONE_MP3.subarray(0, -9)],
  ["only a WebGL build plays AAC", TONE_M4A],
  ["is a PNG image, not an Ogg", Buffer.from("\x89PNG", "latin1")],
  ["is empty", new Uint8Array(0)],
  ["from 0 to 10", WAV, { audioQuality: 70 }],
])("a refusal (%s) changes nothing", async (message, file, options?) => {
  const clip = await clipOf(VORBIS);
  const state = () => [clip.raw(), clip.file.openResource("CAB-sample.resS").length];
  const before = state();
  await expect(importSound(clip, file, options)).rejects.toThrow(message);
  expect(state()).toEqual(before);
});
