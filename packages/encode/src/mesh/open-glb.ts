// glTF-Transform does not validate counts and offsets, so they are checked here first.

import { Accessor, type Document, GLB_BUFFER, type GLTF, Logger, WebIO } from "@gltf-transform/core";
import { checkLimit, decodeUtf8, type Limits, messageOf, quote, UnityError } from "@unity-asset-kit/core";

const [JSON_CHUNK, BINARY_CHUNK] = [0x4e4f534a, 0x004e4942];
/** Extensions that leave the geometry readable without them. */
const HARMLESS: RegExp = /^KHR_mesh_quantization$|_(materials|texture|lights)_/;

export const damaged = (cause: string): UnityError => new UnityError("CORRUPT", `the GLB file is damaged: ${cause}`);

/** The geometry, nodes and skins of a GLB. Pictures and other files that it names are never fetched. */
export async function openGlb(bytes: Uint8Array, limits: Limits): Promise<Document> {
  const chunks = readChunks(bytes);
  const binary = new Uint8Array(chunks.get(BINARY_CHUNK) ?? []);
  try {
    const file: GLTF.IGLTF = JSON.parse(decodeUtf8(chunks.get(JSON_CHUNK) ?? new Uint8Array(0)));
    const needed = [
      ...(file.extensionsRequired ?? []).filter((name) => !HARMLESS.test(name)),
      ...(file.extensionsUsed ?? []).filter((name) => name === "EXT_mesh_gpu_instancing"),
    ];
    if (needed.length > 0) {
      const advice = "Export it again without compression or instancing";
      throw new UnityError("UNSUPPORTED", `the GLB file needs the extension ${quote(needed[0])}. ${advice}`);
    }
    if (file.buffers?.some(({ uri }, index) => uri !== undefined || index > 0)) {
      throw new UnityError("UNSUPPORTED", "the GLB file keeps data outside its binary chunk. Export it as one .glb");
    }
    checkAccessors(file, binary.length, limits);
    checkReferences(file);
    const { asset, accessors, buffers, bufferViews, meshes, nodes, scene, scenes, skins } = file;
    const materials = file.materials?.map(({ name }) => ({ name }));
    const json = { asset, accessors, buffers, bufferViews, materials, meshes, nodes, scene, scenes, skins };
    for (const node of nodes ?? []) node.camera = undefined;
    const io = new WebIO().setLogger(new Logger(Logger.Verbosity.SILENT));
    return await io.readJSON({ json, resources: { [GLB_BUFFER]: binary } });
  } catch (error) {
    throw error instanceof UnityError ? error : damaged(messageOf(error));
  }
}

function readChunks(bytes: Uint8Array): Map<number, Uint8Array> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const length = bytes.length < 12 ? 12 : view.getUint32(8, true);
  if (length > bytes.length) {
    throw new UnityError("TRUNCATED", `the GLB file is cut short: it has ${bytes.length} of ${length} bytes`);
  }
  const version = view.getUint32(4, true);
  if (version !== 2) throw new UnityError("UNSUPPORTED", `the file is glTF ${version}. Export it as glTF 2.0`);
  const chunks = new Map<number, Uint8Array>();
  for (let at = 12; at + 8 <= length; ) {
    const [end, type] = [at + 8 + view.getUint32(at, true), view.getUint32(at + 4, true)];
    if (end > length) throw damaged(`the chunk at byte ${at} ends beyond the file`);
    if (!chunks.has(type)) chunks.set(type, bytes.subarray(at + 8, end));
    at = end;
  }
  return chunks;
}

const areCounts = (...values: unknown[]): boolean =>
  values.every((value) => Number.isSafeInteger(value) && (value as number) >= 0);

function checkAccessors({ accessors = [], bufferViews = [] }: GLTF.IGLTF, available: number, limits: Limits): void {
  for (const [index, { byteOffset = 0, byteLength, byteStride = 0 }] of bufferViews.entries()) {
    if (!areCounts(byteOffset, byteLength, byteStride) || byteOffset + byteLength > available) {
      throw damaged(`buffer view ${index} lies outside the file's ${available} bytes of data`);
    }
  }
  let total = 0;
  for (const [index, accessor] of accessors.entries()) {
    const check = (place: { bufferView?: number; byteOffset?: number }, count: number, size: number): void => {
      const { bufferView = -1, byteOffset = 0 } = place;
      const { byteLength = -1, byteStride = size } = bufferViews[bufferView] ?? {};
      const end = count === 0 ? 0 : byteOffset + (count - 1) * byteStride + size;
      if (areCounts(count, byteOffset) && byteStride >= size && end <= byteLength) return;
      throw damaged(`accessor ${index} lies outside its buffer view`);
    };
    const { count, sparse } = accessor;
    const size = Accessor.getElementSize(accessor.type) * Accessor.getComponentSize(accessor.componentType);
    if (!areCounts(count)) throw damaged(`accessor ${index} has no valid count`);
    if (accessor.bufferView !== undefined) check(accessor, count, size);
    else checkLimit(limits, "vertices", count, `the count of accessor ${index}`);
    if (sparse) {
      check(sparse.indices, sparse.count, Accessor.getComponentSize(sparse.indices.componentType));
      check(sparse.values, sparse.count, size);
    }
    total += count * size;
    checkLimit(limits, "decompressedBytes", total, "the size of the GLB file's accessors");
  }
}

/** glTF-Transform ignores an index that is out of range, which would silently drop a part of the model. */
function checkReferences(file: GLTF.IGLTF): void {
  const check = (list: "accessors" | "materials" | "meshes" | "nodes" | "skins", indices: unknown[]): void => {
    const wrong = indices.find((index) => index !== undefined && !(areCounts(index) && file[list]?.[index as number]));
    if (wrong !== undefined) throw damaged(`it names entry ${JSON.stringify(wrong)} of "${list}", which is not there`);
  };
  for (const { attributes, indices, material, targets = [] } of (file.meshes ?? []).flatMap(
    (mesh) => mesh.primitives,
  )) {
    check("accessors", [indices, ...[attributes, ...targets].flatMap((each) => Object.values(each))]);
    check("materials", [material]);
  }
  for (const { joints, inverseBindMatrices } of file.skins ?? []) {
    check("nodes", joints);
    check("accessors", [inverseBindMatrices]);
    if (new Set(joints).size < joints.length) throw damaged("a skin lists one joint twice");
  }
  const children = (file.nodes ?? []).flatMap(({ children = [] }) => children);
  const roots = (file.scenes ?? []).flatMap(({ nodes = [] }) => nodes);
  check("nodes", [...children, ...roots]);
  const placed = new Set(children);
  if (placed.size < children.length || roots.some((root) => placed.has(root))) throw damaged("a node has two parents");
  for (const { mesh, skin, matrix = [], translation = [], rotation = [], scale = [] } of file.nodes ?? []) {
    check("meshes", [mesh]);
    check("skins", [skin]);
    const isWhole = [matrix, translation, rotation, scale].every(
      (values, at) => [0, [16, 3, 4, 3][at]].includes(values.length) && values.every(Number.isFinite),
    );
    if (!isWhole) throw damaged("a node has a transform that is not valid");
  }
}
