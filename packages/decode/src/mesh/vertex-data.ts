import {
  alignUp,
  checkLimit,
  type Fields,
  parseUnityVersion,
  UnityError,
  type UnityObject,
} from "@unity-asset-kit/core";
import type { VertexAttributes } from "./mesh-data";
import { COLOR_FORMAT, type VertexFormat, vertexFormat } from "./vertex-formats";

export type Meaning = "position" | "normal" | "tangent" | "color" | "weights" | "bones" | UvChannel;
type UvChannel = number;

const BEFORE_5: readonly Meaning[] = ["position", "normal", "color", 0, 1, "tangent"];
const BEFORE_2018: readonly Meaning[] = ["position", "normal", "color", 0, 1, 2, 3, "tangent"];
const FROM_2018: readonly Meaning[] = [
  "position",
  "normal",
  "tangent",
  "color",
  0,
  1,
  2,
  3,
  4,
  5,
  6,
  7,
  "weights",
  "bones",
];
/** Unity 3.5 has no channel table: each channel has one fixed form. */
const DIMENSIONS_IN_3_5: readonly number[] = [3, 3, 4, 2, 2, 4];
export const STREAM_ALIGNMENT: number = 16;
const LAST_STREAM: number = 255;

interface Channel {
  meaning: Meaning;
  format: VertexFormat;
  dimension: number;
  stream: number;
  offset: number;
}

interface Stream {
  offset: number;
  stride: number;
}

/**
 * Reads the `m_VertexData` of a Mesh or of a Sprite's render data. Pass `bytes` if the vertices are in a `.resS` file,
 * and `majorVersion` if you know the version better than the file states it.
 */
export function readVertexData(
  object: UnityObject<unknown>,
  vertexData: Fields,
  bytes: Uint8Array = vertexData.m_DataSize,
  majorVersion: number | undefined = parseUnityVersion(object.file.unityVersion)?.major,
): VertexAttributes {
  const count: number = vertexData.m_VertexCount;
  checkLimit(object.file.limits, "vertices", count, "the vertex count");
  if (count === 0) return {};
  const listed: Fields[] | undefined = vertexData.m_Channels
    ? vertexData.m_Streams
    : [0, 1, 2, 3].map((index) => vertexData[`m_Streams[${index}]`]);
  const channels = vertexData.m_Channels
    ? listedChannels(vertexData.m_Channels, majorVersion)
    : maskedChannels(listed ?? []);
  const streams = (listed as Stream[] | undefined) ?? implicitStreams(channels, count);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const { littleEndian } = object.file;

  const read = (meaning: Meaning, width: number, lastDefault: number = 0): Float32Array | undefined => {
    const channel = channels.find((each) => each.meaning === meaning);
    if (!channel) return undefined;
    const { format, dimension } = channel;
    const stream = streams[channel.stream];
    const size = dimension * format.size;
    if (!stream || channel.offset + size > stream.stride) {
      throw new UnityError("CORRUPT", `the vertex channel "${meaning}" lies outside its stream`);
    }
    const start = stream.offset + channel.offset;
    const end = start + (count - 1) * stream.stride + size;
    if (end > bytes.length) {
      throw new UnityError("TRUNCATED", `${count} vertices need ${end} bytes, but there are ${bytes.length}`);
    }
    const values = new Float32Array(count * width);
    for (let part = 0; part < Math.min(dimension, width); part++) {
      for (let to = part, at = start + part * format.size; to < values.length; to += width, at += stream.stride) {
        values[to] = format.read(view, at, littleEndian);
      }
    }
    if (dimension < width) for (let to = width - 1; to < values.length; to += width) values[to] = lastDefault;
    return values;
  };

  const bones = read("bones", 4);
  // With one bone a vertex, Unity leaves the weights out.
  const weights = bones && (read("weights", 4) ?? bones.map((_, index) => (index % 4 ? 0 : 1)));
  return {
    positions: read("position", 3),
    normals: read("normal", 3),
    tangents: read("tangent", 4, 1),
    colors: read("color", 4, 1),
    uvs: channels.flatMap(({ meaning, dimension }) =>
      typeof meaning === "number"
        ? { channel: meaning, dimension, values: read(meaning, dimension) as Float32Array }
        : [],
    ),
    skin: bones && weights && { boneIndices: new Uint32Array(bones), weights },
  };
}

/** What each entry of the table of channels holds. */
export const channelMeanings = (major: number): readonly Meaning[] =>
  major >= 2018 ? FROM_2018 : major >= 5 ? BEFORE_2018 : BEFORE_5;

function listedChannels(table: readonly Fields[], statedMajor: number | undefined): Channel[] {
  // The table's length narrows down the version, which may be unknown or only the user's guess.
  const [earliest, latest] =
    table.length > 8 ? [2018, Infinity] : table.length === 6 ? [4, 4] : table.length === 8 ? [5, 2018] : [4, Infinity];
  const major = Math.min(Math.max(statedMajor ?? (table.length === 8 ? 2017 : 2019), earliest), latest);
  const meanings = channelMeanings(major);
  return table.flatMap(({ stream, offset, format, dimension: flagged }, index): Channel | [] => {
    const dimension = flagged & 0xf;
    if (dimension === 0) return [];
    const meaning = meanings[index];
    if (meaning === undefined) throw new UnityError("UNSUPPORTED", `vertex channel ${index} is not known`);
    if (!(stream <= LAST_STREAM)) throw new UnityError("CORRUPT", `vertex channel ${index} is in stream ${stream}`);
    const packedColor = major < 2018 && meaning === "color" && format === COLOR_FORMAT;
    return { meaning, stream, offset, format: vertexFormat(format, major), dimension: packedColor ? 4 : dimension };
  });
}

function maskedChannels(streams: readonly Fields[]): Channel[] {
  const channels: Channel[] = [];
  streams.forEach(({ channelMask }, stream) => {
    let offset = 0;
    BEFORE_5.forEach((meaning, index) => {
      if (!(channelMask & (1 << index))) return;
      const format = vertexFormat(meaning === "color" ? COLOR_FORMAT : 0, 3);
      channels.push({ meaning, stream, offset, format, dimension: DIMENSIONS_IN_3_5[index] });
      offset += format.size * DIMENSIONS_IN_3_5[index];
    });
  });
  return channels;
}

/** From Unity 5 the streams are not listed, so their offsets and strides are computed from the channels. */
function implicitStreams(channels: readonly Channel[], count: number): Stream[] {
  const streams: Stream[] = [];
  const last = Math.max(...channels.map(({ stream }) => stream));
  for (let index = 0, offset = 0; index <= last; index++) {
    let stride = 0;
    for (const { stream, format, dimension } of channels) if (stream === index) stride += format.size * dimension;
    streams.push({ offset, stride });
    offset = alignUp(offset + stride * count, STREAM_ALIGNMENT);
  }
  return streams;
}
