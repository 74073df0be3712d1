// Writes the mesh of a sprite: `vertices` and `indices` before Unity 5.6, and vertex data from then on.

import { alignUp, type Fields, parseUnityVersion, UnityError, type UnityFile } from "@unity-asset-kit/core";

/** `x` and `y` are in world units from the pivot. */
export interface Vertex {
  x: number;
  y: number;
  u: number;
  v: number;
}

/** The bytes of a number, by its vertex format. The numbering changed in 2017 and in 2019. */
const SIZES_BEFORE_2017 = [4, 2, 1, 1, 4];
const SIZES_BEFORE_2019 = [4, 2, 1, 1, 1, 2, 2, 1, 1, 2, 2, 4, 4];
const SIZES = [4, 2, 1, 1, 2, 2, 1, 1, 2, 2, 4, 4];
const STREAM_ALIGNMENT = 16;

/** Where each stream starts, and where the position and UV of a vertex are, for `count` vertices. */
function layOut({ m_Channels }: Fields, count: number, file: UnityFile) {
  const major = parseUnityVersion(file.unityVersion)?.major ?? 2019;
  const sizes = major < 2017 ? SIZES_BEFORE_2017 : major < 2019 ? SIZES_BEFORE_2019 : SIZES;
  const channels: Fields[] = m_Channels;
  if (channels[0]?.format !== 0 || (channels[0].dimension & 15) < 2) {
    throw new UnityError("UNSUPPORTED", "the positions in the sprite's mesh are not floats");
  }
  const streams: { start: number; stride: number }[] = [];
  let size = 0;
  for (const stream of [...new Set(channels.map((channel) => channel.stream))].sort((a, b) => a - b)) {
    const own = channels.filter((channel) => channel.stream === stream);
    const stride = own.reduce((sum, { format, dimension }) => sum + (sizes[format] ?? 4) * (dimension & 15), 0);
    streams[stream] = { start: alignUp(size, STREAM_ALIGNMENT), stride };
    if (stride > 0) size = streams[stream].start + stride * count;
  }
  const placeOf = ({ stream, offset }: Fields, vertex: number): number =>
    streams[stream].start + streams[stream].stride * vertex + offset;
  const uv = channels[channels.length > 8 || major >= 2018 ? 4 : 3];
  return { streams, size, placeOf, position: channels[0], uv: uv?.format === 0 && uv.dimension >= 2 ? uv : undefined };
}

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** Multiplies the y of every vertex. */
export function stretchMesh(mesh: Fields, factor: number, file: UnityFile): void {
  for (const { pos } of mesh.vertices ?? []) pos.y *= factor;
  const count: number = mesh.m_VertexData?.m_VertexCount ?? 0;
  if (count === 0) return;
  const { placeOf, position, size } = layOut(mesh.m_VertexData, count, file);
  const view = viewOf(mesh.m_VertexData.m_DataSize);
  if (size > view.byteLength) throw new UnityError("TRUNCATED", "a sprite's mesh has too few bytes for its vertices");
  for (let vertex = 0; vertex < count; vertex++) {
    const at = placeOf(position, vertex) + 4;
    view.setFloat32(at, view.getFloat32(at, file.littleEndian) * factor, file.littleEndian);
  }
  for (const { localAABB } of mesh.m_SubMeshes) {
    localAABB.m_Center.y *= factor;
    localAABB.m_Extent.y *= factor;
  }
}

/** Replaces the mesh. `corners` has three for each triangle. Other channels get the values of the old first vertex. */
export function writeMesh(mesh: Fields, corners: readonly Vertex[], file: UnityFile): void {
  const places = new Map<string, number>();
  const vertices: Vertex[] = [];
  const indices = corners.map((corner) => {
    const key = `${corner.x},${corner.y}`;
    if (!places.has(key)) places.set(key, vertices.push(corner) - 1);
    return places.get(key) as number;
  });
  const count = vertices.length;
  if (count > 0xffff) throw new UnityError("LIMIT", "the sprite's mesh would need more than 65,535 vertices");
  if (!mesh.m_VertexData) {
    const hasUvs = mesh.vertices[0]?.uv !== undefined;
    mesh.vertices = vertices.map(({ x, y, u, v }) => ({ pos: { x, y, z: 0 }, ...(hasUvs && { uv: { x: u, y: v } }) }));
    mesh.indices = indices;
    return;
  }
  const { littleEndian } = file;
  const old = layOut(mesh.m_VertexData, mesh.m_VertexData.m_VertexCount, file);
  const { streams, size, placeOf, position, uv } = layOut(mesh.m_VertexData, count, file);
  const bytes = new Uint8Array(size);
  const view = viewOf(bytes);
  for (const [index, vertex] of vertices.entries()) {
    streams.forEach(({ start, stride }, stream) => {
      const from = old.streams[stream].start;
      if (stride > 0) bytes.set(mesh.m_VertexData.m_DataSize.subarray(from, from + stride), start + index * stride);
    });
    view.setFloat32(placeOf(position, index), vertex.x, littleEndian);
    view.setFloat32(placeOf(position, index) + 4, vertex.y, littleEndian);
    if (!uv) continue;
    view.setFloat32(placeOf(uv, index), vertex.u, littleEndian);
    view.setFloat32(placeOf(uv, index) + 4, vertex.v, littleEndian);
  }
  Object.assign(mesh.m_VertexData, { m_VertexCount: count, m_DataSize: bytes });
  mesh.m_IndexBuffer = new Uint8Array(indices.length * 2);
  const indexView = viewOf(mesh.m_IndexBuffer);
  for (const [at, index] of indices.entries()) indexView.setUint16(at * 2, index, littleEndian);
  if (mesh.m_IndexFormat) mesh.m_IndexFormat = 0;
  const range = { firstByte: 0, indexCount: indices.length, firstVertex: 0, vertexCount: count };
  mesh.m_SubMeshes = [{ ...mesh.m_SubMeshes[0], ...range }];
  if (mesh.m_SourceSkin?.length) mesh.m_SourceSkin = vertices.map(() => mesh.m_SourceSkin[0]);
}
