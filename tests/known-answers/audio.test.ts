import { ByteReader, concatBytes } from "@unity-asset-kit/core";
import { decodeAudio } from "@unity-asset-kit/decode";
import { writePcmBank } from "@unity-asset-kit/encode";
import { expect, test } from "vitest";
import { buildBank, loadClip, wavSamples } from "../samples/build-clip";
import { seededBytes } from "../samples/build-texture";
import { answersFor, digestOf, largestDifference } from "./answers";

const answers = answersFor(import.meta.url);
const RATE = 44100;

const convert = async (bank: Uint8Array, vorbis?: "wav") =>
  (await decodeAudio(await loadClip(bank), { vorbis }))[0].data;
const samplesOf = (bytes: Uint8Array) => new Int16Array(bytes.buffer);

/** A tone for each channel, with a click that makes an encoder use short blocks as well as long ones. */
function tones(length: number, channels: number): Uint8Array {
  const sample = (_, at) =>
    at >> 3 === 150 ? 30000 : 9000 * Math.sin((Math.floor(at / channels) * (1 + (at % channels))) / 9);
  return new Uint8Array(Int16Array.from({ length: length * channels }, sample).buffer);
}

async function expectSameAsFmod(codec: number, data: Uint8Array, length: number, channels: number) {
  const bank = buildBank(codec, [{ data, length, channels }]);
  expect(digestOf((await convert(bank)).subarray(44))).toBe(answers.digest("fmod", bank, channels, RATE));
}

test.each([1, 2, 6])("16-bit PCM of %i channels is FMOD's", async (channels) => {
  await expectSameAsFmod(2, seededBytes(512 * channels), 256, channels);
});

test.each([1, 2, 6])("IMA ADPCM of %i channels is FMOD's", async (channels) => {
  const data = seededBytes(89 * 36 * channels, channels);
  // The frames start at each of the 89 step indexes.
  for (let frame = 0; frame < 89; frame++) {
    for (let channel = 0; channel < channels; channel++) {
      const place = channels > 2 ? 2 * (channels + channel) : 4 * channel + 2;
      data.set([frame, 0], frame * 36 * channels + place);
    }
  }
  await expectSameAsFmod(7, data, 89 * 64, channels);
});

test.each([1, 2])("FADPCM of %i channels is FMOD's", async (channels) => {
  // An encoder uses the filters 0 to 4.
  const data = seededBytes(16 * 140 * channels).map((byte, at) =>
    at % 140 < 4 ? (byte % 5) * 16 + ((byte >> 4) % 5) : byte,
  );
  await expectSameAsFmod(16, data, 16 * 256, channels);
});

test("GameCube ADPCM is ffmpeg's, but for rounding", async () => {
  const length = 32 * 14;
  const data = seededBytes(32 * 8).map((byte, at) => (at % 8 ? byte : (byte & 0x70) | (byte % 12)));
  // Weights below a half, so that a difference in rounding dies away.
  const weights = Buffer.alloc(46);
  for (const [at, byte] of seededBytes(16, 2).entries()) weights.writeInt16BE((byte - 128) * 7, at * 2);
  // ffmpeg reads the codec from the older FSB4.
  const header = Buffer.alloc(0x80);
  header.write("FSB4");
  header.writeUInt32LE(0x80 + 46 - 0x30, 8);
  header.writeUInt32LE(length, 0x5c);
  header.writeUInt32BE(0x40000802, 0x60);
  header.writeUInt32LE(RATE, 0x64);
  header.writeUInt16LE(1, 0x6e);
  const theirs = answers.bytes("ffmpeg", concatBytes([header, weights, data]), "-f fsb -i - -f s16le");
  const ours = await convert(buildBank(6, [{ data, length, chunks: [[7, weights]] }]));
  expect(largestDifference(wavSamples(ours), samplesOf(theirs))).toBeLessThanOrEqual(3);
});

test.each([1, 2])(
  "libvorbis's packets of %i channels become an Ogg that ffmpeg plays, and the same WAV",
  async (channels) => {
    const length = 2500;
    const source = tones(length, channels);
    const packets = answers.bytes("vorbis_packets", source, channels, RATE);
    const bank = buildBank(15, [
      { data: packets.subarray(4), length, channels, chunks: [[11, packets.subarray(0, 4)]] },
    ]);
    const played = samplesOf(answers.bytes("ffmpeg", await convert(bank), "-i - -f s16le"));
    // Vorbis is lossy around the click, which comes early.
    expect(largestDifference(played, samplesOf(source), (at) => at > 1800 && at < 2200)).toBeLessThan(1500);
    expect(largestDifference(wavSamples(await convert(bank, "wav")), played)).toBeLessThanOrEqual(1);
  },
);

test("MP3 frames that FSB5 has padded become LAME's stream again", async () => {
  const encode = `-f s16le -ar ${RATE} -ac 1 -i - -c:a libmp3lame -b:a 32k -write_xing 0 -id3v2_version 0 -f mp3`;
  const mp3 = answers.bytes("ffmpeg", tones(5000, 1), encode);
  const frames: Uint8Array[] = [];
  // At this bit rate a frame has 104 bytes, and one more if its padding bit is set.
  for (const reader = new ByteReader(mp3, false); reader.remaining > 0; ) {
    const size = 104 + ((mp3[mp3.length - reader.remaining + 2] >> 1) & 1);
    frames.push(Buffer.concat([reader.bytes(size)], Math.ceil(size / 4) * 4));
  }
  expect(new Set(frames.map(({ length }) => length))).toEqual(new Set([104, 108]));
  expect(await convert(buildBank(11, [{ data: concatBytes(frames), length: 5000 }]))).toEqual(mp3);
});

test.each([
  [1, 44100],
  [2, 48000],
  [2, 12345],
  [4, 96000],
  [6, 8000],
  [8, 4000],
])("FMOD finds the samples in the bank that we write of %i channels at %i Hz", (channels, rate) => {
  const samples = seededBytes(1001 * channels * 2, rate);
  const bank = writePcmBank({ channels, rate, length: 1001 }, samples);
  expect(answers.digest("fmod", bank, channels, rate)).toBe(digestOf(samples));
});

test.each([
  ["u8", 1, 1],
  ["s24le", 3, 3],
  ["s32le", 4, 4],
  ["f32le", 5, 4],
])("ffmpeg finds the samples in the WAV that we write of %s", async (form, codec, width) => {
  const data = seededBytes(100 * 2 * width);
  const wav = await convert(buildBank(codec, [{ data, length: 100, channels: 2 }]));
  expect(answers.digest("ffmpeg", wav, `-i - -ar ${RATE} -ac 2 -f ${form}`)).toBe(digestOf(data));
});
