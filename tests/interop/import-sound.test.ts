import { readFileSync, statSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { DEFAULT_LIMITS } from "@unity-asset-kit/core";
import { decodeAudio } from "@unity-asset-kit/decode";
import { Environment } from "@unity-asset-kit/environment";
import { exportAll } from "@unity-asset-kit/export";
import { applyEdits, importSound } from "@unity-asset-kit/patch";
import { expect, test } from "vitest";
import { clipBytes } from "../../packages/decode/src/audio/clip-bytes";
import { readSound } from "../../packages/decode/src/audio/fsb5/read-sound";
import { generateSetup } from "../../packages/decode/src/audio/vorbis/generate-setup";
import { FMOD_SETUPS } from "../../packages/encode/src/audio/fmod-setups";
import { readM4a } from "../../packages/encode/src/audio/read-m4a";
import { readWav } from "../../packages/encode/src/audio/read-wav";
import { writeVorbisBank } from "../../packages/encode/src/audio/write-fsb5";
import { corpusPath, describeCorpus } from "../corpus/corpus";
import { loadClip, wavSamples } from "../samples/build-clip";
import { tempFolder } from "../samples/temp-folder";
import { ffmpeg, largestDifference, play, toSamples } from "./ffmpeg";
import { describePython, runPython } from "./python";

const FMOD = join(import.meta.dirname, "fmod_play.py");
const SWEEPS = "aevalsrc=0.4*sin(900*t*(1+t))+0.002*random(0)|0.3*sin(1400*t*(1+t))+0.1*sin(900*t*(1+t)):d=2.2:s=44100";

/** One run of ffmpeg writes every file. Each is given as its name and its output flags. */
function makeSounds(files: string[]): string[] {
  const folder = tempFolder();
  const outputs = files.map((line) => line.split(" ")).map(([name, ...flags]) => [...flags, join(folder, name)]);
  ffmpeg(["-f", "lavfi", "-i", SWEEPS, ...outputs.flat()]);
  return outputs.map((output) => output[output.length - 1]);
}

function playAll(paths: string[], flagsOf = (_index: number): string[] => []): Int16Array[] {
  const outputs = paths.flatMap((path, i) => ["-map", `${i}:a`, ...flagsOf(i), "-f", "s16le", `${path}.played`]);
  ffmpeg([...paths.flatMap((path) => ["-i", path]), ...outputs]);
  return paths.map((path) => toSamples(readFileSync(`${path}.played`)));
}

function decibels(expected: Int16Array, played: Int16Array): number {
  const noise = played.reduce((sum, x, i) => sum + (x - (expected[i] ?? 0)) ** 2, 0);
  return 10 * Math.log10(played.reduce((sum, x) => sum + x * x, 0) / noise);
}

describePython("importing sounds", () => {
  test("FLAC, MP3 and Ogg decode as in ffmpeg", async () => {
    const paths = makeSounds([
      "plain.flac -sample_fmt s16",
      "fixed.flac -sample_fmt s16 -lpc_type fixed -ch_mode left_side -frame_size 1000",
      "side.flac -sample_fmt s16 -ch_mode right_side -ar 11025",
      "mid.flac -sample_fmt s16 -ch_mode mid_side -compression_level 11 -frame_size 192",
      "deep.flac -sample_fmt s32 -ar 96000",
      "six.flac -sample_fmt s16 -ac 6",
      "wasted.flac -af aformat=u8 -sample_fmt s16",
      "plain.mp3",
      "varying.mp3 -q:a 2 -write_id3v1 1 -metadata title=x",
      "low.mp3 -ar 22050 -ac 1",
      "bare.mp3 -write_xing 0 -id3v2_version 0",
      "plain.ogg -c:a libvorbis",
      "low.ogg -c:a libvorbis -ar 8000 -ac 1",
    ]);
    for (const [index, expected] of playAll(paths).entries()) {
      const clip = await loadClip(Uint8Array.of(1));
      await importSound(clip, readFileSync(paths[index]), { audioFormat: "pcm" });
      const samples = wavSamples((await decodeAudio(clip))[0].data);
      expect.soft(samples.length, paths[index]).toBe(expected.length);
      const isExact = /(?<!deep)\.flac$/.test(paths[index]);
      expect.soft(largestDifference(samples, expected), paths[index]).toBeLessThanOrEqual(isExact ? 0 : 2);
    }
  });

  test("the headers of AAC give its channels, rate and length", () => {
    const paths = makeSounds([
      "a.m4a",
      "b.m4a -ac 1 -ar 22050 -movflags +faststart",
      "c.m4a -ar 96000",
      "d.m4a -c:a alac",
    ]);
    expect(paths.slice(0, 3).map((path) => readM4a(readFileSync(path)))).toEqual([
      { channels: 2, rate: 44100, length: 97020 },
      { channels: 1, rate: 22050, length: 48510 },
      { channels: 2, rate: 96000, length: 211200 },
    ]);
    expect(() => readM4a(readFileSync(paths[3]))).toThrow("does not hold AAC");
  });

  test("FMOD knows each setup header of our list, and refuses another", () => {
    const folder = tempFolder();
    const packets = Array.from({ length: 41 }, (_, index) => ({ data: Uint8Array.of(0), end: index * 128 }));
    const paths = [...FMOD_SETUPS, 12345].map((crc) => {
      const mono = generateSetup(crc, 1);
      const setup = mono ?? generateSetup(crc, 2) ?? Uint8Array.of(1);
      writeFileSync(
        join(folder, `${crc}`),
        writeVorbisBank({ channels: mono ? 1 : 2, rate: 44100, length: 5000, setup, packets }),
      );
      return join(folder, `${crc}`);
    });
    const opens = JSON.parse(runPython(FMOD, ["banks", ...paths]));
    expect(
      paths
        .filter((_, index) => !opens[index])
        .map((path) => basename(path))
        .join(),
    ).toBe("12345");
  });

  describeCorpus("into real clips", () => {
    const bundle = () => corpusPath("bundles/2019.3-codecs/audio-2019.3.13f1-no-compression");

    test.each(["long_vorbis", "previously_unrecoverable_vorbis", "short_vorbis", "vorbis_with_blockflag_exception"])(
      "the Ogg of %s gives back FMOD's own packets and seek table",
      async (name) => {
        const bank = readFileSync(corpusPath(`audio/${name}.fsb`));
        const clip = await loadClip(bank, { m_CompressionFormat: 1 });
        await importSound(clip, (await decodeAudio(clip))[0].data, {
          onWarning: ({ message }) => expect.fail(message),
        });
        const [ours, theirs] = [clipBytes(clip).bytes, bank].map((bytes) => readSound(new Uint8Array(bytes), 0));
        expect([ours.length, ours.chunks.get(11)]).toEqual([theirs.length, theirs.chunks.get(11)]);
        expect(Buffer.from(ours.data).equals(theirs.data)).toBe(true);
      },
    );

    test("FMOD plays and seeks each kind of file as ffmpeg plays the file", async () => {
      // The file, and the channels, the rate, the least decibels and the warnings that it should give.
      const cases = [
        ["kept.ogg -c:a libvorbis -q:a 5", 2, 44100, 70, /^$/],
        ["again.ogg -c:a libvorbis -ar 22050", 2, 32000, 25, /resampled from 22050 to 32000.*encoded again/],
        // FMOD has the first bank still open, and must not take this one, of the same shape, for it.
        ["a.wav", 2, 44100, 25, /lossy/],
        ["b.wav -ar 96000 -ac 1", 1, 48000, 25, /resampled from 96000 to 48000.*lossy/],
        ["odd.ogg -c:a libvorbis -q:a 5 -ar 44101", 2, 44101, 70, /^$/],
        ["a.mp3 -ar 48000", 2, 48000, 25, /lossy/],
        ["a.flac -ac 1 -ar 32000", 1, 32000, 25, /lossy/],
      ] as const;
      const paths = makeSounds(cases.map(([line]) => line));
      const saved: string[] = [];
      for (const [index, path] of paths.entries()) {
        const env = await Environment.load(bundle());
        const warnings: string[] = [];
        const onWarning = ({ message }) => warnings.push(message);
        await importSound(env.ofType("AudioClip")[1], readFileSync(path), { onWarning });
        expect.soft(warnings.join(), path).toMatch(cases[index][4]);
        saved.push((await env.save({ outDir: `${path}.out` })).files[0].path);
        env.close();
      }
      expect(JSON.parse(runPython(FMOD, ["bundles", ...saved]))).toEqual(cases.map((row) => [1, row[1], row[2]]));
      for (const [index, expected] of playAll(paths, (i) => ["-ar", `${cases[i][2]}`]).entries()) {
        const [name, channels, rate, least] = cases[index];
        const [played, sought] = ["raw", "seek"].map((end) => toSamples(readFileSync(`${saved[index]}.${end}`)));
        expect.soft(Math.abs(played.length / channels - 2.2 * rate), name).toBeLessThan(1);
        expect.soft(decibels(expected, played), name).toBeGreaterThan(least);
        expect.soft(decibels(played.subarray(Math.floor(rate * 1.5) * channels), sought), name).toBeGreaterThan(60);
      }
    });

    test("a bundle stays small when its exported sounds are edited", async () => {
      const outDir = tempFolder();
      const entries = await exportAll(bundle(), { outDir, vorbis: "wav" });
      for (const path of entries.flatMap(({ files }) => files.map((file) => join(outDir, file.path)))) {
        const wav = readFileSync(path);
        const quieter = wavSamples(wav).map((sample) => sample * 0.8);
        writeFileSync(path, Buffer.concat([wav.subarray(0, 44), new Uint8Array(quieter.buffer)]));
      }
      const sizes: number[] = [];
      for (const audioFormat of [undefined, "pcm"] as const) {
        const env = await Environment.load(bundle());
        expect((await applyEdits(env, outDir, { audioFormat })).changes).toHaveLength(2);
        const clip = env.ofType("AudioClip")[1];
        const [{ data }] = await decodeAudio(clip);
        const [{ data: wav }] = await decodeAudio(clip, { vorbis: "wav" });
        expect(play(data).length).toBe(readWav(wav, DEFAULT_LIMITS).length * 2);
        sizes.push((await env.save({ outDir: tempFolder() })).files[0].size);
        env.close();
      }
      expect(sizes[0]).toBeLessThan(statSync(bundle()).size * 1.1);
      expect(sizes[1]).toBeGreaterThan(400_000);
    });
  });
});
