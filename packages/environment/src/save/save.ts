import { chunksOf, concatBytes } from "@unity-asset-kit/core";
import { writeFiles } from "#write-files";
import type { Parts } from "../parts";
import {
  checkCompression,
  checkDestination,
  SAVE_OPTIONS,
  SAVE_TO_MEMORY_OPTIONS,
  type SavedFile,
  type SaveOptions,
  type SaveResult,
  type SaveToMemoryOptions,
  type SaveToMemoryResult,
} from "./options";
import { outputsOf, readThrough, twinsError } from "./outputs";
import { Rewriter } from "./rewriter";

export async function save(parts: Parts, options: SaveOptions): Promise<SaveResult> {
  parts.context.warnings.addUnknownOptions("save", options, SAVE_OPTIONS);
  checkDestination(options);
  if (parts.files.hasRemote) await fetchChanged(parts, options);
  const rewriter = plan(parts, options);
  const outputs = outputsOf(parts.files, parts.disk, rewriter, options);
  if (options.dryRun && options.outDir === undefined && !options.inPlace) {
    const files: SavedFile[] = [];
    for await (const { name, diskPath, content } of outputs) {
      if (content) files.push({ path: diskPath ?? name, size: readThrough(content, options) });
    }
    return { files, notices: rewriter.notices };
  }
  if (!options.dryRun) parts.edits.noteSave();
  const files = await writeFiles(parts, outputs, options, rewriter.notices);
  if (options.inPlace && !options.dryRun) {
    for (const [bundle, codec] of rewriter.codecs) bundle.savedCompression = codec;
    for (const resource of rewriter.reuse.resources.keys()) resource.isRearranged = true;
  }
  return { files, notices: rewriter.notices };
}

export async function saveToMemory(parts: Parts, options: SaveToMemoryOptions): Promise<SaveToMemoryResult> {
  parts.context.warnings.addUnknownOptions("saveToMemory", options, SAVE_TO_MEMORY_OPTIONS);
  if (parts.files.hasRemote) await fetchChanged(parts, options);
  const rewriter = plan(parts, options);
  const files = new Map<string, Uint8Array<ArrayBuffer>>();
  for await (const { name, content } of outputsOf(parts.files, parts.disk, rewriter, options)) {
    if (files.has(name)) throw twinsError(name);
    if (content) files.set(name, concatBytes(chunksOf(content)));
  }
  options.signal?.throwIfAborted();
  return { files: Array.from(files, ([name, data]) => ({ name, data })), notices: rewriter.notices };
}

function plan(parts: Parts, options: SaveToMemoryOptions): Rewriter {
  parts.context.checkOpen();
  checkCompression(options);
  options.signal?.throwIfAborted();
  return new Rewriter(parts, options);
}

/** A file is written whole, so all of a remote one is needed. */
async function fetchChanged(parts: Parts, options: SaveToMemoryOptions): Promise<void> {
  for (const root of parts.files.roots) {
    if (!root.input.remote) continue;
    const isChanged = [...root.descend()].some(
      (node) => parts.edits.isChanged(node.file ?? node) || node.appended.length > 0,
    );
    if (isChanged || options.compression) await (await import("../remote/prefetch")).fetchWhole(root, options.signal);
  }
}
