// Lays out a mesh's vertices as the `m_VertexData` of its version of Unity.

import { alignUp, type Fields, UnityError } from "@unity-asset-kit/core";
import type { MeshData } from "@unity-asset-kit/decode";
import { COLOR_FORMAT, channelMeanings, type Meaning, STREAM_ALIGNMENT } from "@unity-asset-kit/decode/model";
import type { Notify } from "../texture/encoder";
import { vertexCountOf } from "./model";

interface Channel {
  /** Its place in Unity's table of channels. */
  index: number;
  values: Float32Array | Uint32Array;
  width: number;
  type: "float" | "color" | "integer";
  /** The stream in a deformed mesh: 0 for data that Unity deforms, 1 for data that it only reads, and 2 for the skin. */
  kind: 0 | 1 | 2;
}

const STREAMS_BEFORE_5: number = 4;
const sizeOf = ({ type, width }: Channel): number => (type === "color" ? 4 : width * 4);

/** `old` is the mesh's value, which shows the layout. Everything is stored as 32-bit numbers, except colours that were bytes. */
export function vertexData(mesh: MeshData, old: Fields, major: number, littleEndian: boolean, notify: Notify): Fields {
  const table: Fields[] = old.m_VertexData.m_Channels;
  const channels = channelsOf(mesh, old, major, notify);
  const count = vertexCountOf(mesh);
  const isDeformed = mesh.skin !== undefined || mesh.blendShapes.length > 0 || table.some(({ stream }) => stream > 0);
  const groups = (
    isDeformed ? [0, 1, 2].map((kind) => channels.filter((each) => each.kind === kind)) : [channels]
  ).filter((group) => group.length > 0);
  let length = 0;
  const streams = groups.map((group) => {
    const [offset, stride] = [alignUp(length, STREAM_ALIGNMENT), group.reduce((sum, each) => sum + sizeOf(each), 0)];
    length = offset + stride * count;
    return { channelMask: group.reduce((mask, { index }) => mask | (1 << index), 0), offset, stride };
  });
  const bytes = new Uint8Array(length);
  const view = new DataView(bytes.buffer);
  const tableLength = Math.max(
    table.length,
    major < 2018 ? channelMeanings(major).length : 12,
    ...channels.map(({ index }) => index + 1),
  );
  const m_Channels = Array.from({ length: tableLength }, () => ({ stream: 0, offset: 0, format: 0, dimension: 0 }));
  const formats = { float: 0, color: COLOR_FORMAT, integer: major >= 2019 ? 10 : 11 };
  for (const [stream, group] of groups.entries()) {
    let offset = 0;
    for (const channel of group) {
      const { index, values, width, type } = channel;
      // Unity 4 counts a colour's four bytes as one item.
      m_Channels[index] = {
        stream,
        offset,
        format: formats[type],
        dimension: type === "color" && major < 5 ? 1 : width,
      };
      for (let item = 0; item < values.length; item++) {
        const vertex = streams[stream].offset + Math.floor(item / width) * streams[stream].stride + offset;
        const [part, value] = [item % width, values[item]];
        if (type === "color") bytes[vertex + part] = Math.round(Math.min(Math.max(value, 0), 1) * 255);
        else if (type === "integer") view.setUint32(vertex + part * 4, value, littleEndian);
        else view.setFloat32(vertex + part * 4, value, littleEndian);
      }
      offset += sizeOf(channel);
    }
  }
  const unused = { channelMask: 0, offset: 0, stride: 0, dividerOp: 0, frequency: 0 };
  return {
    ...old.m_VertexData,
    ...("m_CurrentChannels" in old.m_VertexData && {
      m_CurrentChannels: streams.reduce((mask, { channelMask }) => mask | channelMask, 0),
    }),
    ...(old.m_VertexData.m_Streams && {
      m_Streams: Array.from({ length: STREAMS_BEFORE_5 }, (_, stream) => ({ ...unused, ...streams[stream] })),
    }),
    m_VertexCount: count,
    m_Channels,
    m_DataSize: bytes,
  };
}

function channelsOf(mesh: MeshData, old: Fields, major: number, notify: Notify): Channel[] {
  const meanings = channelMeanings(major);
  const channels: Channel[] = [];
  const add = (
    meaning: Meaning,
    values: Channel["values"] | undefined,
    width: number,
    kind: Channel["kind"],
    type: Channel["type"] = "float",
  ): void => {
    if (!values) return;
    const index = meanings.indexOf(meaning);
    if (index >= 0) channels.push({ index, values, width, type, kind });
    else
      throw new UnityError(
        "UNSUPPORTED",
        `a mesh of Unity ${major} has no UV set ${meaning}. Delete that set from the file`,
      );
  };
  add("position", mesh.positions, 3, 0);
  add("normal", mesh.normals, 3, 0);
  add("tangent", mesh.tangents, 4, 0);
  const fitsBytes = mesh.colors?.every(
    (value) => value >= 0 && value <= 1 && Math.abs(value * 255 - Math.round(value * 255)) < 0.01,
  );
  const hadBytes = old.m_VertexData.m_Channels[meanings.indexOf("color")]?.format === COLOR_FORMAT;
  if (major < 5 && fitsBytes === false)
    notify("UNSUPPORTED", "the vertex colours were rounded to the 8 bits of Unity 4");
  add("color", mesh.colors, 4, 1, major < 5 || (hadBytes && fitsBytes) ? "color" : "float");
  for (const { channel, dimension, values } of mesh.uvs) add(channel, values, dimension, 1);
  if (!old.m_Skin) {
    add("weights", mesh.skin?.weights, 4, 2);
    add("bones", mesh.skin?.boneIndices, 4, 2, "integer");
  }
  return channels.sort((a, b) => a.index - b.index);
}
