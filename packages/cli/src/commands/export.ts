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
    .addOption(
      new Option(
        "--all",
        "export every class, not only media, fonts and text. Classes with no better format become JSON",
      ).conflicts("type"),
    )
    .option("--scenes", "export each scene as one model, with its terrain, lights and cameras")
    .option("--raw", "write each object's stored bytes as a .bin file, without converting it")
    .addOption(new Option("--dump", "write each object's fields as JSON, without converting it").conflicts("raw"))
    .option("-j, --jobs <count>", "use at most this many threads (default: one per core)", parseJobs)
    .option("--shard <i/n>", "split the export into n parts and do only part i, such as 2/8", parseShard)
    .option("--resume", "continue an earlier export to this folder, skipping the objects that are already done")
    .option("--retry-failed", "export only the objects that failed in an earlier export to this folder")
    .option(
      "--changed-since <old>",
      "export only what was added or changed since this earlier version of the input",
      parsePath,
    )
    .option("--json", "print the result for each object as a line of JSON, as in the folder's manifest")
    .addOption(
      new Option(
        "--image-format <format>",
        "write textures as 8-bit PNG, as 16-bit PNG or EXR where 8 bits would lose detail (lossless), or as KTX2 (default: png)",
      ).choices(["png", "lossless", "ktx2"]),
    )
    .option("--unpack-normals", "convert normal maps from Unity's packed channels to the usual blue pictures")
    .option(
      "--mip <level>",
      "export this mip level of textures, or the smallest if there are fewer (default: 0, the full size)",
      parseCount,
    )
    .option("--swizzle", "read textures in the Nintendo Switch's tiled pixel order, if they come out scrambled")
    .option("--no-swizzle", "read textures in plain pixel order, even if they are marked as tiled")
    .option("--pad-sprites", "pad sprites to their full rectangle, so that animation frames line up")
    .addOption(
      new Option("--vorbis <format>", "write Vorbis sounds as Ogg files, or decode them to WAV (default: ogg)").choices(
        ["ogg", "wav"],
      ),
    )
    .option(
      "--vorbis-headers <file>",
      "a JSON table of extra Vorbis setup headers, for sounds whose header is reported as unknown",
      parsePath,
    )
    .addOption(
      new Option("--mp3 <format>", "write MP3 sounds as they are, or decode them to WAV (default: mp3)").choices([
        "mp3",
        "wav",
      ]),
    )
    .option(
      "--spine",
      "put each Spine animation's atlas, skeleton and pictures in a folder that Spine's viewers can open",
    )
    .option("--spirv-text", "also write the Vulkan programs of shaders as SPIR-V assembly text")
    .option("--clip <name>", "add the animation clip with this name to each model (repeatable)", collect)
    .addOption(
      new Option("--model-format <format>", "the file format of meshes and models (default: glb)").choices([
        "glb",
        "obj",
      ]),
    );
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
        ["export Game_Data -o out --all --resume", "Everything, continuing where the last run stopped"],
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
