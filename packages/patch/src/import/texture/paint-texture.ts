// Changes a part of a texture. Its smaller levels follow the change.

import { allocateBytes, type Fields, UnityError, type UnityObject } from "@unity-asset-kit/core";
import {
  type Box,
  type Level,
  precisionLoss,
  readLevel,
  readTexture,
  type StoredTexture,
} from "@unity-asset-kit/decode";
import {
  type Brush,
  encodeFloats,
  encodeLevel,
  floatsOf,
  type Notify,
  paintLevel,
  paintMip,
  type TargetFormat,
  targetFormat,
} from "@unity-asset-kit/encode";
import { textureValue } from "./texture-value";

/** The texture's new value and format; `undefined` if no pixel changes. Nothing is written. */
export function paintTexture(
  object: UnityObject,
  box: Box,
  brush: Brush,
  notify: Notify,
): { value: Fields; format: TargetFormat } | undefined {
  const texture = readTexture(object);
  if (texture.isEmpty) throw new UnityError("UNSUPPORTED", `its texture ${object.key} stores no pixels`);
  const notices: Parameters<Notify>[] = [];
  const format = targetFormat(texture.format, (...notice) => notices.push(notice));
  const levels = [plainLevel(texture, format, 0)];
  const loss = precisionLoss(levels[0]);
  if (loss) notices.push(["UNSUPPORTED", `in its texture, ${loss}; only the painted pixels lose their values`]);
  let changed = paintLevel(levels[0], format, box, brush);
  if (!changed) return undefined;
  if (changed.shifted > 0) {
    notify(
      "UNSUPPORTED",
      `${changed.shifted} pixels beside it share ${format.name} blocks with it, and shifted in colour`,
    );
  }
  for (let mip = 1; mip < texture.mips; mip++) {
    levels.push(plainLevel(texture, format, mip));
    changed &&= paintMip(levels[mip - 1], levels[mip], format, changed);
  }
  for (const notice of notices) notify(...notice);
  return {
    format,
    value: textureValue(
      object.read(),
      object.file.platform,
      format,
      texture,
      levels.map(({ data }) => data),
    ),
  };
}

/** A copy of a level, in the target format. */
function plainLevel(texture: StoredTexture, format: TargetFormat, mip: number): Level {
  const { format: stored, width, height, data } = readLevel(texture, { mip });
  if (stored.name === format.name) return { format, width, height, data: new Uint8Array(data) };
  if (format.encodeFloat)
    return { format, width, height, data: encodeFloats(format, floatsOf({ format: stored, width, height, data })) };
  const image = { width, height, data: allocateBytes(width * height * 4) };
  stored.decode(data, width, height, image.data);
  return { format, width, height, data: encodeLevel(format, image) };
}
