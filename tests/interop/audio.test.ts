import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { decodeAudio, type ExportedFile } from "@unity-asset-kit/decode";
import { expect, test } from "vitest";
import { readSound } from "../../packages/decode/src/audio/fsb5/read-sound";
import { corpusPath, describeCorpus } from "../corpus/corpus";
import { corpusClips } from "../corpus/corpus-clips";
import { buildBank, loadClip, wavSamples } from "../samples/build-clip";
import { tempFolder } from "../samples/temp-folder";
import { ffmpeg, largestDifference, play } from "./ffmpeg";
import { describePython } from "./python";

const bank = (name: string) => readFileSync(corpusPath(`audio/${name}.fsb`));
const convert = async (bytes: Uint8Array, vorbis?: "wav") => (await decodeAudio(await loadClip(bytes), { vorbis }))[0];

describePython("audio", () => {
  test.each([
    ["libmp3lame", "mp3", 44100],
    ["libmp3lame", "mp3", 11025],
    ["mp2", "mp2", 48000],
  ])("%s's padded %s frames at %i Hz are joined again, or decoded", async (encoder, format, rate) => {
    const bare = format === "mp3" ? ["-write_xing", "0", "-id3v2_version", "0"] : [];
    const mpeg = ffmpeg(["-f", "lavfi", "-i", `sine=r=${rate}:d=1`, "-c:a", encoder, ...bare, "-f", format, "-"]);
    const probe = ["-v", "error", "-show_entries", "packet=size", "-of", "csv=p=0", "-"];
    const sizes = String(spawnSync("ffprobe", probe, { input: mpeg }).stdout).match(/\d+/g) ?? [];
    let at = 0;
    const frames = sizes.map(Number).map((size) => {
      at += size;
      return Buffer.concat([mpeg.subarray(at - size, at)], Math.ceil(size / 4) * 4);
    });
    const { extension, data } = await convert(buildBank(11, [{ data: Buffer.concat(frames), length: rate, rate }]));
    expect([extension, mpeg.equals(data)]).toEqual([format, true]);

    const warnings: string[] = [];
    const clip = await loadClip(buildBank(11, [{ data: Buffer.concat(frames), length: rate, rate }]));
    const [decoded] = await decodeAudio(clip, { mp3: "wav", onWarning: ({ code }) => warnings.push(code) });
    expect([decoded.extension, warnings]).toEqual(format === "mp3" ? ["wav", []] : ["mp2", ["UNSUPPORTED"]]);
    const [ours, theirs] = [play(decoded.data), play(mpeg)];
    expect(ours.length).toBe(theirs.length);
    expect(largestDifference(ours, theirs)).toBeLessThanOrEqual(2);
  });

  describeCorpus("of the corpus", () => {
    test("every clip decodes in ffmpeg to the length that its object states", async () => {
      const folder = tempFolder();
      const clips: {
        file: ExportedFile;
        path: string;
        key: string;
        seconds?: number;
        perSecond: number;
        rate: number;
      }[] = [];
      for await (const clip of corpusClips()) {
        const { m_Length: seconds, m_Frequency: rate = 0, m_Channels = 0 } = clip.read();
        const [file] = await decodeAudio(clip, { onWarning: ({ message }) => expect.fail(message) });
        const path = join(folder, `${clips.length}.${file.extension}`);
        writeFileSync(path, file.data);
        clips.push({ file, path, key: clip.key, seconds, rate, perSecond: rate * m_Channels });
      }
      // One process for all, since starting ffmpeg takes longer than decoding a clip.
      ffmpeg([
        ...clips.flatMap(({ path }) => ["-i", path]),
        ...clips.flatMap(({ path }, index) => ["-map", `${index}:a`, "-f", "s16le", `${path}.raw`]),
      ]);
      const faults = clips.flatMap(({ file, path, key, seconds, perSecond, rate }) => {
        const played = readFileSync(`${path}.raw`).length / 2;
        // Clips state no length before Unity 5. AAC is played in whole frames, after its encoder's delay.
        const slack = (file.extension === "m4a" ? 4096 : 1) / rate;
        const fits = seconds === undefined ? played > 0 : Math.abs(played / perSecond - seconds) <= slack;
        return fits ? [] : `${key} (${file.extension}) has ${played} samples, not ${(seconds ?? 0) * perSecond}`;
      });
      expect(faults).toEqual([]);
      expect(clips.length).toBeGreaterThanOrEqual(59);
    });

    test.each(["long_vorbis", "previously_unrecoverable_vorbis", "short_vorbis", "vorbis_with_blockflag_exception"])(
      "ffmpeg plays the Ogg of %s as our WAV",
      async (name) => {
        const played = play((await convert(bank(name))).data);
        const samples = wavSamples((await convert(bank(name), "wav")).data);
        expect(played.length).toBe(samples.length);
        expect(largestDifference(samples, played)).toBeLessThanOrEqual(1);
      },
    );

    test.each(["imaadpcm_long", "imaadpcm_short", "xbox_imaad"])("%s decodes as in ffmpeg", async (name) => {
      const { data, channels, length } = readSound(bank(name), 0);
      const { data: wav } = await convert(bank(name));
      // The frames are those of IMA ADPCM in WAV, which also plays the 65th sample, and which ffmpeg rounds otherwise.
      const header = Buffer.from(wav.subarray(0, 44));
      const frames = data.subarray(0, (length / 64) * 36 * channels);
      header.writeUInt16LE(0x11, 20);
      header.writeUInt16LE(36 * channels, 32);
      header.writeUInt16LE(4, 34);
      header.writeUInt32LE(frames.length, 40);
      const played = play(Buffer.concat([header, frames])).filter((_, at) => Math.floor(at / channels) % 65 < 64);
      const samples = wavSamples(wav);
      expect(played.length).toBe(samples.length);
      expect(largestDifference(samples, played)).toBeLessThanOrEqual(64);
    });

    test("GameCube ADPCM decodes as in ffmpeg", async () => {
      const { data, chunks, length } = readSound(bank("gcadpcm"), 0);
      // ffmpeg reads the codec from the older FSB4.
      const header = Buffer.alloc(0x80 + 46);
      header.write("FSB4");
      header.writeUInt32LE(header.length - 0x30, 8);
      header.writeUInt32LE(length, 0x5c);
      header.writeUInt32BE(0x40000802, 0x60);
      header.writeUInt32LE(11025, 0x64);
      header.writeUInt16LE(1, 0x6e);
      header.set(chunks.get(7) ?? [], 0x80);
      const played = play(Buffer.concat([header, data]), "-f", "fsb");
      const samples = wavSamples((await convert(bank("gcadpcm"))).data);
      // The console rounds each prediction, and ffmpeg cuts it.
      expect(largestDifference(samples, played)).toBeLessThanOrEqual(32);
    });
  });
});
