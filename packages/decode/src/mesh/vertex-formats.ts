import { UnityError } from "@unity-asset-kit/core";
import { halfToFloat } from "../packed-numbers";

export interface VertexFormat {
  size: number;
  read(view: DataView, offset: number, littleEndian: boolean): number;
}

const FLOAT: VertexFormat = { size: 4, read: (view, at, little) => view.getFloat32(at, little) };
const HALF: VertexFormat = { size: 2, read: (view, at, little) => halfToFloat(view.getUint16(at, little)) };
const UNORM8: VertexFormat = { size: 1, read: (view, at) => view.getUint8(at) / 255 };
const SNORM8: VertexFormat = { size: 1, read: (view, at) => Math.max(view.getInt8(at) / 127, -1) };
const UINT32: VertexFormat = { size: 4, read: (view, at, little) => view.getUint32(at, little) };

const FROM_2019: readonly VertexFormat[] = [
  FLOAT,
  HALF,
  UNORM8,
  SNORM8,
  { size: 2, read: (view, at, little) => view.getUint16(at, little) / 65535 },
  { size: 2, read: (view, at, little) => Math.max(view.getInt16(at, little) / 32767, -1) },
  { size: 1, read: (view, at) => view.getUint8(at) },
  { size: 1, read: (view, at) => view.getInt8(at) },
  { size: 2, read: (view, at, little) => view.getUint16(at, little) },
  { size: 2, read: (view, at, little) => view.getInt16(at, little) },
  UINT32,
  { size: 4, read: (view, at, little) => view.getInt32(at, little) },
];
/** Until 2019 "colour" is a format of its own, which reads as unorm8. */
export const COLOR_FORMAT: number = 2;
const FROM_2017: readonly VertexFormat[] = [FLOAT, HALF, UNORM8, ...FROM_2019.slice(COLOR_FORMAT)];
/** Unity uses the format "Byte" for packed normals and tangents, so it is read as signed. */
const BEFORE_2017: readonly VertexFormat[] = [FLOAT, HALF, UNORM8, SNORM8, UINT32];

export function vertexFormat(format: number, majorVersion: number): VertexFormat {
  const found = (majorVersion >= 2019 ? FROM_2019 : majorVersion >= 2017 ? FROM_2017 : BEFORE_2017)[format];
  if (!found) throw new UnityError("UNSUPPORTED", `vertex format ${format} is not known in Unity ${majorVersion}`);
  return found;
}
