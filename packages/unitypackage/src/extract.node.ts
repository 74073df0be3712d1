// An asset's bytes usually come before its path, so they wait in a hidden folder until the whole package is read.

import * as fs from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { type PackageRecord, readRecords, standInMeta } from "@unity-asset-kit/binary";
import {
  chunksOf,
  compareText,
  locateError,
  messageOf,
  resolveLimits,
  UniquePaths,
  UnityError,
  warnOfUnknownOptions,
  warnOrPrint,
} from "@unity-asset-kit/core";
import { fileFromData, type Input, isPath, OutputFolder, ProjectBackup } from "@unity-asset-kit/environment";
import { EXTRACT_PACKAGE_OPTIONS, type ExtractedAsset, type ExtractPackageOptions } from "./options";

interface Staged {
  file: string;
  size: number;
}

/**
 * Writes the assets of a `.unitypackage` and their `.meta` files into a project's folder. It needs Node. The package is
 * streamed, so memory does not grow with its size. To get the assets in memory, use {@link UnityPackage.read}.
 *
 * Nothing in the project changes until the whole package has been read and checked. Existing files are then replaced.
 * If their content differs, they are first moved to a hidden folder such as `.1.unity-asset-backup`, which a warning
 * names. A name that some system cannot store, or that differs from another only in letter case, is changed with a
 * warning.
 *
 * An asset from Unity 4.3 or older gets a `.meta` file that has only its GUID. The package's icon, cover and list of
 * Package Manager dependencies are not extracted.
 *
 * @param input - The package, as a path, bytes, a `Blob` or a stream.
 * @param folder - The project's folder, which is created if it does not exist.
 * @returns The assets that were written, sorted by path.
 * @throws `UNSAFE_PATH` if the package holds a link, or a path that leads outside the project.
 * @throws `CORRUPT` if the package is damaged, and `TRUNCATED` if it is cut short.
 * @throws `LIMIT` if a file is larger than `limits.decompressedBytes`.
 * @throws `NOT_FOUND` if the input path does not exist, and `IO` if a file cannot be read or written.
 *
 * @example
 * await extractPackage("Sdk.unitypackage", "MyProject");
 */
export async function extractPackage(
  input: Input,
  folder: string,
  options: ExtractPackageOptions = {},
): Promise<ExtractedAsset[]> {
  warnOfUnknownOptions("extractPackage", options, EXTRACT_PACKAGE_OPTIONS);
  const limits = resolveLimits(options.limits);
  if (typeof folder !== "string" || folder === "") throw new UnityError("INVALID_ARGUMENT", "no folder was given");
  const path = isPath(input) ? (typeof input === "string" ? input : fileURLToPath(input)) : undefined;
  if (path !== undefined && !fs.existsSync(path)) throw new UnityError("NOT_FOUND", `${path}: there is no such file`);
  const backup = new ProjectBackup(folder);
  let made: string | undefined;
  let staging: string | undefined;
  try {
    made = fs.mkdirSync(folder, { recursive: true });
    const waiting = fs.mkdtempSync(join(folder, ".unity-asset-"));
    staging = waiting;
    let [count, needsPackages] = [0, false];
    const { records } = await readRecords(chunksOfInput(input, options.signal), limits, async (entry, member) => {
      if (member.startsWith("packagemanagermanifest")) needsPackages = true;
      if (member !== "asset" && member !== "asset.meta") return undefined;
      const file = join(waiting, String(count++));
      await writeFile(file, entry.body);
      return { file, size: entry.size };
    });
    made = undefined;
    if (needsPackages) {
      const message = "the package has a list of Package Manager dependencies, which are not added to the project";
      warnOrPrint(options, { code: "UNSUPPORTED", message });
    }
    const out = new OutputFolder(folder, path === undefined ? [] : [path], (_, claimed) => backup.keep(claimed));
    return putInPlace(records, out, options);
  } catch (cause) {
    const isOfSystem = cause instanceof Error && "syscall" in cause;
    const error = isOfSystem
      ? new UnityError("IO", `the package cannot be extracted (${messageOf(cause)})`, { cause })
      : cause;
    throw locateError(error, path === undefined ? "input" : basename(path));
  } finally {
    if (staging) fs.rmSync(staging, { recursive: true, force: true });
    if (made && fs.readdirSync(folder).length === 0) fs.rmdirSync(folder);
    if (backup.warning) warnOrPrint(options, backup.warning);
  }
}

async function* chunksOfInput(input: Input, signal: AbortSignal | undefined): AsyncGenerator<Uint8Array> {
  const data = typeof input === "object" && input !== null && "data" in input ? input.data : input;
  let chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
  if (isPath(data)) chunks = fs.createReadStream(data, { highWaterMark: 1 << 18 });
  else if (data instanceof Blob) chunks = data.stream() as unknown as AsyncIterable<Uint8Array>;
  else if (Symbol.asyncIterator in Object(data)) chunks = data as AsyncIterable<Uint8Array>;
  else chunks = chunksOf((await fileFromData(data)).open());
  for await (const chunk of chunks) {
    signal?.throwIfAborted();
    if (!ArrayBuffer.isView(chunk)) throw new UnityError("INVALID_ARGUMENT", "a stream must give bytes, not text");
    yield chunk;
  }
}

async function writeFile(file: string, chunks: AsyncIterable<Uint8Array>): Promise<void> {
  const descriptor = fs.openSync(file, "wx");
  try {
    for await (const chunk of chunks) fs.writeFileSync(descriptor, chunk);
  } finally {
    fs.closeSync(descriptor);
  }
}

function putInPlace(
  records: PackageRecord<Staged>[],
  out: OutputFolder,
  { filter, onWarning }: ExtractPackageOptions,
): ExtractedAsset[] {
  const paths = new UniquePaths();
  const written: ExtractedAsset[] = [];
  for (const record of records.sort((a, b) => compareText(a.path, b.path))) {
    const [data, meta] = [record.members.get("asset"), record.members.get("asset.meta")];
    const asset = { guid: record.id.toLowerCase(), path: record.path, isFolder: !data };
    if (filter && !filter(asset)) continue;
    const claimed = data ? paths.claim(record.path) : paths.claimFolder(record.path);
    const output = data ? out.moveClaimed(claimed, data.file) : out.makeClaimedFolder(claimed);
    if (claimed !== record.path) {
      const message = `${record.path} is written as ${claimed}, because not every system can store the original name`;
      warnOrPrint({ onWarning }, { code: "UNSAFE_PATH", message });
    }
    // The .meta file follows its asset's name, even one that had to be changed.
    paths.claim(`${claimed}.meta`);
    const standIn = !meta && claimed.includes("/") && !fs.existsSync(`${output}.meta`) && standInMeta(record);
    if (meta) out.moveClaimed(`${claimed}.meta`, meta.file);
    else if (standIn) out.writeClaimed(`${claimed}.meta`, [standIn]);
    written.push({ ...asset, output, size: data?.size ?? 0 });
  }
  return written;
}
