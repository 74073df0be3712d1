import { UnityError, type UnityObject } from "@unity-asset-kit/core";
import {
  type BlockFormat,
  isFloatFormat,
  type Level,
  precisionLoss,
  readLevel,
  readTexture,
  TEXTURE_FORMATS,
} from "@unity-asset-kit/decode";
import {
  encodeLevels,
  type Notify,
  noteRounding,
  type Picture,
  paintWideLevels,
  storedLevels,
  type TargetFormat,
} from "@unity-asset-kit/encode";

/** The levels of a texture's new picture. In an HDR or 16-bit texture, pixels that were not painted keep their values. */
export function pictureLevels(
  object: UnityObject,
  image: Picture,
  plan: { format: TargetFormat; mips: number; byAlpha: boolean; isConverted: boolean },
  notify: Notify,
): Uint8Array[] {
  const { format, mips, byAlpha, isConverted } = plan;
  if (
    isConverted &&
    !(image.floats && format.encodeFloat) &&
    (TEXTURE_FORMATS.get(readTexture(object).format) as BlockFormat | undefined)?.decodeFloat
  ) {
    const [old] = oldLevels(object, notify);
    const loss = old && precisionLoss(old);
    if (loss) notify("UNSUPPORTED", `${loss}. The texture gets another format, so none of the old values is kept`);
  }
  const taken = storedLevels(image, plan, notify);
  if (taken) return taken;
  if (!format.encodeFloat) {
    noteRounding(image, format.name, notify);
    return encodeLevels(format, image, mips, byAlpha);
  }
  if (isConverted) return paintWideLevels(image, [], { ...plan, stored: format }, notify).levels;
  const stored = TEXTURE_FORMATS.get(readTexture(object).format) as BlockFormat;
  const old = oldLevels(object, notify);
  const isSameSize = old[0]?.width === image.width && old[0].height === image.height;
  const { levels, painted } = paintWideLevels(image, isSameSize ? old : [], { ...plan, stored }, notify);
  const loss = painted > 0 && !image.floats && old[0] && precisionLoss(old[0]);
  // A 16-bit picture has all the precision of a 16-bit texture.
  if (loss && !(image.deep && !isFloatFormat(stored))) {
    const kept = image.width * image.height - painted;
    const outcome = isSameSize
      ? `${painted} painted ${painted === 1 ? "pixel takes" : "pixels take"} the picture's values, and the other ${kept} keep their own`
      : "The picture has another size, so none of the old values is kept";
    notify("UNSUPPORTED", `${loss}. ${outcome}`);
  }
  return levels;
}

/** A texture can be replaced even if its pixels are damaged, or lie in a file that is missing. */
function oldLevels(object: UnityObject, notify: Notify): Level[] {
  const texture = readTexture(object);
  try {
    return Array.from({ length: texture.isEmpty ? 0 : texture.mips }, (_, mip) => {
      const level = readLevel(texture, { mip });
      return { ...level, data: new Uint8Array(level.data) };
    });
  } catch (error) {
    if (!(error instanceof UnityError) || error.code === "CLOSED") throw error;
    notify(error.code, `its old pixels cannot be read, so none keeps its full precision: ${error.message}`);
    return [];
  }
}
