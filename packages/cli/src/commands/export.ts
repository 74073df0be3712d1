import { readFileSync } from "node:fs";
import { messageOf, UnityError } from "@unity-asset-kit/core";
import { type ExportAllOptions, exportAll, type Shard } from "@unity-asset-kit/export";
import { type Command, InvalidArgumentError, Option } from "commander";
import { examples } from "../examples";
import { Tally } from "../export-tally";
import { addFilterFlags } from "../filter-flags";
import { collect, parseCount, parsePath } from "../flag-values";
import { addLoadFlags, inputsOf } from "../load-flags";

const EXIT_CODES = { SIGINT: 130, SIGTERM: 143 } as const;

/** Each other flag is the option of `exportAll` with the same name. */
interface Flags extends Omit<ExportAllOptions, "vorbisHeaders"> {
  output: string;
  json?: boolean;
  header?: Record<string, string>;
  vorbisHeaders?: string;
}

export function define(command: Command): void {
  command
    .requiredOption("-o, --output <folder>", "the folder to write to", parsePath)
    .addOption(new Option("--all", "every class, not only media, fonts and text").conflicts("type"))
    .option("--scenes", "each scene as one model, with its terrain, lights and cameras")
    .option("--raw", "each object's own bytes, as .bin")
    .addOption(new Option("--dump", "each object's fields, as JSON").conflicts("raw"))
    .option("-j, --jobs <count>", "threads to use at most (default: all cores)", parseJobs)
    .option("--shard <i/n>", "only part i of n, counted from 1", parseShard)
    .option("--resume", "leave out what the folder's manifest has already")
    .option("--retry-failed", "export what the folder's manifest lists as failed")
    .option("--changed-since <old>", "only what is new or changed since this earlier version", parsePath)
    .option("--json", "print the manifest's entry of each object, one a line")
    .addOption(
      new Option("--image-format <format>", "for textures; lossless adds 16-bit PNG and EXR (default: png)").choices([
        "png",
        "lossless",
        "ktx2",
      ]),
    )
    .option("--unpack-normals", "normal maps as the usual blue pictures")
    .option("--mip <level>", "this mip level of textures, or the smallest that one has", parseCount)
    .option("--swizzle", "textures are in the Switch's tiled order, whatever they say")
    .option("--no-swizzle", "textures are in plain order, whatever they say")
    .option("--pad-sprites", "pad sprites to their full rectangle, so that frames line up")
    .addOption(new Option("--vorbis <format>", "Vorbis clips as they are (ogg), or decoded").choices(["ogg", "wav"]))
    .option("--vorbis-headers <file>", "a JSON table of more Vorbis setup headers", parsePath)
    .addOption(new Option("--mp3 <format>", "MP3 clips as they are (mp3), or decoded").choices(["mp3", "wav"]))
    .option("--spine", "put Spine's atlases, skeletons and pictures together, under their own names")
    .option("--spirv-text", "also disassemble the Vulkan programs of shaders")
    .option("--clip <name>", "put this animation clip in each model too", collect)
    .addOption(new Option("--model-format <format>", "for meshes and models (default: glb)").choices(["glb", "obj"]));
  addFilterFlags(command);
  addLoadFlags(command);
  command
    .action(exportFiles)
    .addHelpText(
      "after",
      examples(
        ["export Game_Data -o out", "Textures, sprites, audio, video, meshes, fonts and text"],
        ['export bundles -o out --type Sprite --path "assets/ui/*"', "Some sprites"],
        ["export robot.bundle -o out --type GameObject", "Each hierarchy as one GLB"],
        ["export Game_Data -o out --scenes", "Each scene as one GLB"],
        ["export Game_Data -o out --all --resume", "Everything, going on where the last run stopped"],
        ["export v2 -o new --changed-since v1", "What an update added or changed"],
        ["export Game_Data -o out --shard 2/8", "One of eight machines"],
      ),
    );
}

async function exportFiles(paths: string[], { output, json, vorbisHeaders, header, ...options }: Flags): Promise<void> {
  const tally = new Tally({ output, json, limit: options.limit });
  const stopper = new AbortController();
  const stop = (signal: keyof typeof EXIT_CODES): void => stopper.abort(EXIT_CODES[signal]);
  try {
    await exportAll(inputsOf(paths), {
      ...options,
      headers: header,
      outDir: output,
      vorbisHeaders: vorbisHeaders === undefined ? undefined : readTable(vorbisHeaders),
      signal: stopper.signal,
      onLoadProgress: (progress) => tally.showLoading(progress),
      onWarning: ({ message }) => tally.warn(message),
      onStart(plan): void {
        tally.start(plan);
        // The first signal lets each thread finish its object. A second one ends the process as usual.
        for (const signal of Object.keys(EXIT_CODES)) process.once(signal, stop);
      },
      onProgress: ({ entry }) => tally.add(entry),
    });
  } catch (error) {
    const isReported = options.strict && messageOf(error) === tally.firstFailure;
    if (!isReported && !(stopper.signal.aborted && error === stopper.signal.reason)) throw error;
  } finally {
    for (const signal of Object.keys(EXIT_CODES)) process.off(signal, stop);
    tally.clear();
  }
  tally.finish();
  if (stopper.signal.aborted) process.exitCode = stopper.signal.reason;
}

function readTable(path: string): Uint8Array {
  try {
    return readFileSync(path);
  } catch (cause) {
    throw new UnityError("INVALID_ARGUMENT", `--vorbis-headers ${path}: ${messageOf(cause)}`, { cause });
  }
}

function parseJobs(text: string): number {
  if (/^0*[1-9]\d{0,3}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a whole number from 1 to 9999.");
}

function parseShard(text: string): Shard {
  const [index, count] = /^(\d{1,9})\/(\d{1,9})$/.exec(text)?.slice(1).map(Number) ?? [0, 0];
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError("It must be i/n, with i from 1 to n, such as 2/8.");
}
