// Reuses the space of replaced data in resource files. An import only appends its data to a resource or keeps it in the
// object, so the old data stays readable and a transaction has nothing to restore. The new data moves into the place of
// the old only in the saved files.

import {
  type ByteRange,
  type ByteSource,
  bufferSource,
  chunksOf,
  type Fields,
  folderOf,
  orFault,
  type Piece,
  sliceSource,
  UnityError,
} from "@unity-asset-kit/core";
import { referenceName } from "../file-names";
import type { LoadedNode } from "../files/file-node";
import { inPlayerBundle, STREAMING_CLASSES } from "../objects/append-resource";
import { binaryLayoutOf } from "../objects/binary-details";
import { BinaryFile } from "../objects/binary-file";
import { BinaryObject } from "../objects/binary-object";
import { encodeObject } from "../objects/encode-object";
import { type Stream, streamOf, withStream } from "../objects/streams";
import type { Parts } from "../parts";
import { FreeSpace } from "./free-space";

/** Before Unity 2020 the offset of a texture's pixels has 32 bits. */
const LAST_TEXTURE_BYTE = 2 ** 32 - 1;
/** The path of a stream is among an object's last fields. */
const TAIL_BYTES = 1024;

/** The content of the resources that a save rearranges, and the bytes that their objects are saved with. */
export interface ResourcePlan {
  resources: Map<LoadedNode, Piece[]>;
  objects: Map<object, Uint8Array>;
}

/** An object that was edited, added or removed. `before` is the stream that it was loaded with. */
interface Change {
  object: BinaryObject | undefined;
  before: Stream | undefined;
}

interface Use extends Stream {
  object: BinaryObject;
}

/** Without `inPlace`, a resource outside any archive is not rewritten just to reuse its space, since it can be huge. */
export function planResources({ files, edits }: Parts, inPlace: boolean): ResourcePlan {
  const plan: ResourcePlan = { resources: new Map(), objects: new Map() };
  const changes = new Map<LoadedNode, Change[]>();
  for (const file of [...files.all()]) {
    if (file instanceof BinaryFile && edits.isChanged(file)) noteChanges(file, changes, inPlace);
  }
  const open = [...files.all()].filter((file) => file instanceof BinaryFile);
  for (const [resource, list] of changes) {
    // If an object cannot be read, nothing tells which bytes it uses, so all of them stay.
    const uses = orFault(() => usesOf(resource, open));
    if (uses && !(uses instanceof UnityError)) rearrange(resource, uses, list, plan);
  }
  return plan;
}

function noteChanges(file: BinaryFile, changes: Map<LoadedNode, Change[]>, inPlace: boolean): void {
  const note = (stream: Stream | undefined, change: Change): void => {
    const { finder } = file.host;
    const isData = ({ kind }: LoadedNode): boolean => kind === "data";
    const isWritten = inPlace && !file.node.parent;
    const resource = stream && orFault(() => finder[isWritten ? "find" : "findOpen"](file.node, stream.path, isData));
    if (!resource || resource instanceof UnityError || !isOwner(file, resource)) return;
    if (!inPlace && !resource.parent && resource.appended.length === 0 && !resource.isRearranged) return;
    const list = changes.get(resource) ?? [];
    changes.set(resource, list);
    list.push(change);
  };
  const readableStream = (object: BinaryObject): Stream | undefined => {
    const value = STREAMING_CLASSES.has(object.type) ? orFault(() => object.readDeferringBulk()) : undefined;
    return value && !(value instanceof UnityError) ? streamOf(value) : undefined;
  };
  for (const entry of file.tables.objects) {
    const object = file.object(entry.pathId);
    if (object?.entry === entry && !object.written) continue;
    const before = readableStream(new BinaryObject(file, entry));
    note(before, { object: object?.entry === entry ? object : undefined, before });
  }
  for (const object of file.objects) {
    if (STREAMING_CLASSES.has(object.type) && object.written)
      note(readableStream(object), { object, before: undefined });
  }
}

/**
 * Unity gives each bundle, and each file of a player, resources of its own. A resource of any other name may be shared
 * with files that are not loaded, so its bytes are never reused.
 */
function isOwner({ node }: BinaryFile, resource: LoadedNode): boolean {
  if (node.parent?.isBundle && !inPlayerBundle(node)) return resource.parent === node.parent;
  const name = referenceName(node.name);
  const names = [`${name}.ress`, `${name}.resource`, `${name.replace(/\.assets$/, "")}.resource`];
  const places = inPlayerBundle(node) ? [node, node.parent ?? node] : [node];
  return (
    names.includes(referenceName(resource.name)) &&
    places.some(({ location }) => folderOf(location) === folderOf(resource.location))
  );
}

/** Every use of the resource by an open file; `undefined` if an object may use it in a way that is not known. */
function usesOf(resource: LoadedNode, files: readonly BinaryFile[]): Use[] | undefined {
  const name = referenceName(resource.name);
  const uses: Use[] = [];
  for (const file of files) {
    if (file.host.finder.findOpen(file.node, name, ({ kind }) => kind === "data") !== resource) continue;
    const isOwn = isOwner(file, resource);
    for (const object of file.objects) {
      if (!STREAMING_CLASSES.has(object.type)) {
        if (isOwn && mentions(object.source(), name)) return undefined;
        continue;
      }
      const start = Math.max(0, object.byteSize - TAIL_BYTES);
      if (!isOwn && !mentions(sliceSource(object.source(), start, object.byteSize - start), name)) continue;
      const value = object.readDeferringBulk();
      // Before Unity 5 a clip has an offset and no path. Tuanjie has a second stream.
      if ((object.type === "AudioClip" && !value.m_Resource) || value.m_DataStreamData?.path) return undefined;
      const stream = streamOf(value);
      if (stream && referenceName(stream.path) === name) uses.push({ ...stream, object });
    }
  }
  return uses;
}

const ONE_BYTE_TEXT = new TextDecoder("latin1");

/** Whether the bytes hold this lower-case name, in any letter case. */
function mentions(source: ByteSource, name: string): boolean {
  const ascii = /[ -~]*$/.exec(name)?.[0] ?? "";
  let text = "";
  for (const chunk of chunksOf(source)) {
    text = text.slice(-ascii.length) + ONE_BYTE_TEXT.decode(chunk).toLowerCase();
    if (text.includes(ascii)) return true;
  }
  return false;
}

/** New data that needs a place in the resource. */
interface Arrival {
  object: BinaryObject;
  value: Fields;
  path: string;
  data: ByteSource;
  isInline: boolean;
}

function rearrange(resource: LoadedNode, uses: readonly Use[], changes: readonly Change[], plan: ResourcePlan): void {
  const oldSize = resource.member.size;
  const appended = uses.filter(({ offset }) => offset >= oldSize);
  const kept = uses.filter(({ offset }) => offset < oldSize);
  const endOf = ({ offset, length }: ByteRange): number => offset + length;
  if (kept.some((use) => endOf(use) > oldSize) || appended.some((use) => endOf(use) > resource.size)) return;

  const stillUsed = new Set(kept.map(({ offset, length }) => `${offset} ${length}`));
  const released = changes.flatMap(({ before }) =>
    before && endOf(before) <= oldSize && !stillUsed.has(`${before.offset} ${before.length}`) ? before : [],
  );
  const arrivals: Arrival[] = appended.map(({ object, path, offset, length }) => {
    return { object, path, value: object.read(), data: sliceSource(resource.open(), offset, length), isInline: false };
  });
  const oldOffsets = new Map<BinaryObject, number>();
  for (const { object, before } of changes) {
    if (!object || !before) continue;
    oldOffsets.set(object, before.offset);
    const value = object.readDeferringBulk();
    const pixels: Uint8Array | ByteSource | undefined = value["image data"];
    // Unity keeps the pixels that scripts can read in the object itself.
    if (!pixels?.length || value.m_IsReadable || streamOf(value)) continue;
    const data = pixels instanceof Uint8Array ? bufferSource(pixels) : pixels;
    arrivals.push({ object, path: before.path, value, data, isInline: true });
  }
  if (released.length === 0 && arrivals.length === 0 && resource.appended.length === 0) return;

  const space = new FreeSpace(resource.member.open(), kept, released);
  const place = ({ object, value, path, data, isInline }: Arrival, offset: number | undefined): boolean => {
    if (offset === undefined || (isInline && offset + data.length > LAST_TEXTURE_BYTE)) return false;
    if (!space.placeAt(offset, data)) return false;
    const saved = withStream(value, { path, offset, length: data.length });
    if (isInline) saved["image data"] = new Uint8Array(0);
    plan.objects.set(object, encodeObject(object.classId, binaryLayoutOf(object, saved), saved, undefined).bytes);
    return true;
  };
  // Data that fits its old place goes first, so that other data does not take that place.
  const homeless = arrivals.filter((arrival) => !place(arrival, oldOffsets.get(arrival.object)));
  for (const arrival of homeless) place(arrival, space.find(arrival.data.length));
  plan.resources.set(resource, space.pieces());
}
