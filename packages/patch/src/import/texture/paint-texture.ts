// Changes a part of a texture, and the same part of its mips.

import { allocateBytes, type Fields, UnityError, type UnityObject } from "@unity-asset-kit/core";
import {
  type Box,
  type Image,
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
  noteLostAlpha,
  paintLevel,
  paintMip,
  type TargetFormat,
} from "@unity-asset-kit/encode";
import { chooseFormat, noteOddSize } from "./choose-format";
import { textureValue } from "./texture-value";

/** The texture's new value and format; `undefined` if neither changes. Nothing is written. */
export function paintTexture(
  object: UnityObject,
  box: Box,
  brush: Brush,
  notify: Notify,
  textureFormat?: string,
): { value: Fields; format: TargetFormat } | undefined {
  const texture = readTexture(object);
  if (texture.isEmpty) throw new UnityError("UNSUPPORTED", `its texture ${object.key} stores no pixels`);
  const notices: Parameters<Notify>[] = [];
  const format = chooseFormat(object, texture.format, textureFormat, (...notice) => notices.push(notice));
  const isConverted = textureFormat !== undefined && format.number !== texture.format;
  if (isConverted) noteOddSize(format, texture.width, texture.height, notify);
  const levelOf = (mip: number): Level =>
    isConverted ? convertedLevel(texture, format, mip, notify) : plainLevel(texture, format, mip);
  const levels = [levelOf(0)];
  const loss = precisionLoss(isConverted ? readLevel(texture, {}) : levels[0]);
  const losers = isConverted ? "In another format, all pixels" : "Only the painted pixels";
  if (loss) notices.push(["UNSUPPORTED", `in its texture, ${loss}. ${losers} lose their values`]);
  let changed = paintLevel(levels[0], format, box, brush);
  if (!changed && !isConverted) return undefined;
  if (changed && changed.shifted > 0) {
    notify(
      "UNSUPPORTED",
      `${changed.shifted} pixels beside it share ${format.name} blocks with it, and shifted in colour`,
    );
  }
  for (let mip = 1; mip < texture.mips; mip++) {
    levels.push(levelOf(mip));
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
export function plainLevel(texture: StoredTexture, format: TargetFormat, mip: number, layer: number = 0): Level {
  const { format: stored, width, height, data } = readLevel(texture, { mip, layer });
  if (stored.name === format.name) return { format, width, height, data: new Uint8Array(data) };
  if (format.encodeFloat)
    return { format, width, height, data: encodeFloats(format, floatsOf({ format: stored, width, height, data })) };
  return { format, width, height, data: encodeLevel(format, imageOf({ format: stored, width, height, data })) };
}

/** A level in a format that the user chose, as an export shows it. */
function convertedLevel(texture: StoredTexture, format: TargetFormat, mip: number, notify: Notify): Level {
  const level = readLevel(texture, { mip });
  // A crunched texture unpacks to the very blocks of its plain form.
  if (level.format.name === format.name) return { ...level, format, data: new Uint8Array(level.data) };
  const image = imageOf(level);
  if (mip === 0) noteLostAlpha(format, image, (code, message) => notify(code, `in its whole texture, ${message}`));
  return { ...level, format, data: encodeLevel(format, image) };
}

function imageOf({ format, width, height, data }: Level): Image {
  const image = { width, height, data: allocateBytes(width * height * 4) };
  format.decode(data, width, height, image.data);
  return image;
}
