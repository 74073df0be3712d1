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
 * Writes the assets of a package and their `.meta` files into a project's folder, in bounded memory. Files that are
 * there are replaced, and those with other content are kept in a hidden backup folder. A package that is damaged, or holds a link or a path that leads outside, changes nothing.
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
    const error = isOfSystem ? new UnityError("IO", `it cannot be extracted (${messageOf(cause)})`, { cause }) : cause;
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
      const message = `${record.path} is written as ${claimed}, because not every system can hold its own name`;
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
