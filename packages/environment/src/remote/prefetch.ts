// The awaited steps that fetch what later synchronous reads will need.

import { type ByteSource, orFault, sliceSource, UnityError, type UnityObject } from "@unity-asset-kit/core";
import { holdsContainer } from "../container/container-entries";
import { isResourceName } from "../file-names";
import type { LoadedNode } from "../files/file-node";
import type { BinaryObjectView, LoadedFile } from "../files/loaded-file";
import type { OpenFiles } from "../files/open-files";
import { streamOf } from "../objects/streams";
import type { LoadOptions } from "../options";

const STEP = 1 << 18;
/** With `prefetch: "names"`, only the start of a larger object is fetched. */
const SMALL_OBJECT = 1 << 16;
const OBJECT_START = 1 << 12;

/** Fetches what the `prefetch` option asks for, as the last step of opening a remote file. */
export async function prefetchOnLoad(root: LoadedNode, { prefetch, signal }: LoadOptions): Promise<void> {
  if (prefetch === "all") return fetchWhole(root, signal);
  if (prefetch === undefined && root.input.remote?.canWait) return;
  for (const node of root.descend()) {
    if (node.archive || isResourceName(node.name)) continue;
    if (prefetch !== "names" || !node.binary) {
      await fetchSource(node, () => node.open(), signal);
      continue;
    }
    for (const object of [...node.binary.objects].sort((a, b) => a.entry.offset - b.entry.offset)) {
      const size = object.byteSize > SMALL_OBJECT && !holdsContainer(object) ? OBJECT_START : object.byteSize;
      await fetchSource(node, () => sliceSource(object.source(), 0, size), signal);
    }
  }
}

export async function fetchWhole(root: LoadedNode, signal?: AbortSignal): Promise<void> {
  await fetchSource(root, () => root.input.open(), signal);
}

/** Fetches the objects and their streamed data, and the same for everything they point to. It skips those in `done`. */
export async function prefetchObjects(
  files: OpenFiles,
  objects: Iterable<UnityObject>,
  done: WeakSet<UnityObject>,
): Promise<void> {
  const due = new Set(objects);
  for (const object of due) {
    if (done.has(object)) continue;
    const { node } = object.file as LoadedFile;
    if (node.binary) await fetchSource(node, () => (object as BinaryObjectView).source());
    // Errors in the data are ignored here. The user's own read reports them later.
    const stream = orFault(() => streamOf(object.readDeferringBulk?.() ?? object.read()));
    if (stream && !(stream instanceof UnityError)) {
      const { path, offset, length } = stream;
      const source = (): ByteSource => sliceSource(object.file.openResource(path), offset, length);
      for (const resource of files.named(path)) await fetchSource(resource, source);
    }
    const references = orFault(() => object.references());
    for (const { pointer } of references instanceof UnityError ? [] : references) {
      const target = orFault(() => object.resolve(pointer));
      if (target && !(target instanceof UnityError)) due.add(target);
    }
  }
  for (const object of due) done.add(object);
}

/** Downloads a source by reading all of it, through any archives around it. Only a failed download is an error. */
async function fetchSource({ input }: LoadedNode, open: () => ByteSource, signal?: AbortSignal): Promise<void> {
  let source: ByteSource | undefined;
  let offset = 0;
  const readOn = (): void => {
    source ??= open();
    for (; offset < source.length; offset += STEP) source.read(offset, Math.min(STEP, source.length - offset));
  };
  await input.remote?.retrying(() => orFault(readOn), signal);
}
