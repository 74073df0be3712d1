import { UnityError, type UnityObject } from "@unity-asset-kit/core";
import {
  type Box,
  coverageOf,
  type Image,
  pixelsOf,
  placeSprite,
  readTexture,
  type SpritePlacement,
  tilingDoubt,
  turnUpright,
} from "@unity-asset-kit/decode";
import type { Brush, Notify } from "@unity-asset-kit/encode";
import { average, noteLostAlpha } from "@unity-asset-kit/encode";
import { paintTexture } from "./paint-texture";

/** The sprite's box as it lies in the texture, and 1 for each of its pixels that is to be written. */
type Stamp = Image & { isOwn: Uint8Array };

/** Copies the channels of a pixel that belong in the colour texture, or those that belong in the alpha texture. */
type Transfer = (pixel: Uint8Array, out: Uint8Array, at: number) => void;

const copy =
  (channels: number): Transfer =>
  (pixel, out, at) => {
    for (let channel = 0; channel < channels; channel++) out[at + channel] = pixel[channel];
  };

const ALPHA_8 = 1;

export function importSprite(sprite: UnityObject, image: Image, notify: Notify, textureFormat?: string): void {
  const placement = placeSprite(sprite);
  const { texture, alphaTexture, box, scale } = placement;
  if (placement.dicedUvs) {
    throw new UnityError(
      "UNSUPPORTED",
      `it is diced, which means that it is put together from pieces that other sprites may share. Paint its texture, ${texture.key}, instead`,
    );
  }
  const stamp = stampOf(image, placement, notify);
  const colours = readTexture(texture);
  const alphas = alphaTexture && readTexture(alphaTexture);
  const hasAlphas = alphaTexture && alphas && !alphas.isEmpty;
  const [right, top] = [colours.width / scale, colours.height / scale];
  if (!colours.isEmpty && (box.x >= right || box.y >= top || box.x + box.width <= 0 || box.y + box.height <= 0)) {
    throw new UnityError("CORRUPT", `it lies outside its texture of ${right}×${top}`);
  }
  const doubt = tilingDoubt(texture.file.platform);
  if (doubt) notify("UNSUPPORTED", `${doubt}. If so, import into the whole texture instead`);

  const painted = paintTexture(
    texture,
    ...brushOf(stamp, box, scale, scale, copy(hasAlphas ? 3 : 4)),
    notify,
    textureFormat,
  );
  if (hasAlphas) {
    const [scaleX, scaleY] = [alphas.width / right, alphas.height / top];
    // Unity's shaders take the red channel, which Alpha8 lacks.
    const [first, end] = alphas.format === ALPHA_8 ? [3, 4] : [0, 3];
    const transfer: Transfer = (pixel, out, at) => {
      if (out[at + first] !== pixel[3]) out.fill(pixel[3], at + first, at + end);
    };
    const paintedAlphas = paintTexture(alphaTexture, ...brushOf(stamp, box, scaleX, scaleY, transfer), notify);
    if (paintedAlphas) alphaTexture.write(paintedAlphas.value);
  } else if (painted) {
    const own = pixelsOf(stamp).filter((_, at) => stamp.isOwn[at]);
    noteLostAlpha(painted.format, { width: own.length, height: 1, data: new Uint8Array(own.buffer) }, notify);
  }
  if (painted) texture.write(painted.value);
}

/** Undoes what `decodeSprite` does: padding, mask and turn. */
function stampOf(image: Image, { box, turn, frame, outline }: SpritePlacement, notify: Notify): Stamp {
  const [width, height] = turn === "quarter" ? [box.height, box.width] : [box.width, box.height];
  const isPadded = image.width !== width || image.height !== height;
  if (isPadded && (image.width !== frame.width || image.height !== frame.height)) {
    const padded = frame.width === width && frame.height === height ? "" : `, or ${frame.width}×${frame.height} padded`;
    throw new UnityError(
      "INVALID_VALUE",
      `the image is ${image.width}×${image.height}, but the sprite is ${width}×${height}${padded}. Only a whole Texture2D takes a new size`,
    );
  }
  const count = width * height;
  if (count > (image.width + 2) * (image.height + 2)) {
    throw new UnityError(
      "INVALID_VALUE",
      `the sprite's ${width}×${height} pixels do not fit the padded image. Import it unpadded`,
    );
  }
  const [left, top] = isPadded ? [frame.x, frame.height - frame.y - height] : [0, 0];
  const places = new Uint32Array(count).map((_, at) => at);
  const placeOf = pixelsOf(turnUpright({ ...box, data: new Uint8Array(places.buffer) }, turn));
  const covered = outline && coverageOf(outline, width, height);
  const stamp = { width: box.width, height: box.height, data: new Uint8Array(count * 4), isOwn: new Uint8Array(count) };
  let lost = 0;
  for (let y = -top, from = 0; y < image.height - top; y++) {
    for (let x = -left; x < image.width - left; x++, from += 4) {
      const at = y * width + x;
      if (x >= 0 && x < width && y >= 0 && y < height && (!covered || covered[at])) {
        for (let channel = 0; channel < 4; channel++)
          stamp.data[placeOf[at] * 4 + channel] = image.data[from + channel];
        stamp.isOwn[placeOf[at]] = 1;
      } else if (image.data[from + 3] > 0) lost++;
    }
  }
  if (lost > 0) {
    notify(
      "INVALID_VALUE",
      `${lost} visible pixels lie outside the sprite's ${outline ? "mesh" : "rectangle"}, and were left out`,
    );
  }
  return stamp;
}

/**
 * Paints the stamp into a texture with `scaleX` by `scaleY` pixels for each of the box's. A pixel belongs to the sprite
 * if its centre does.
 */
function brushOf(stamp: Stamp, box: Box, scaleX: number, scaleY: number, transfer: Transfer): [Box, Brush] {
  const { width, height, isOwn } = stamp;
  const pixel = new Uint8Array(4);
  const brush: Brush = (x, y, out, at) => {
    const column = Math.floor((x + 0.5) / scaleX - box.x);
    const row = height - 1 - Math.floor((y + 0.5) / scaleY - box.y);
    if (column < 0 || column >= width || row < 0 || row >= height || !isOwn[row * width + column]) return false;
    const left = Math.max(Math.floor(x / scaleX - box.x), 0);
    const right = Math.min(Math.ceil((x + 1) / scaleX - box.x), width);
    const top = Math.max(height - Math.ceil((y + 1) / scaleY - box.y), 0);
    const bottom = Math.min(height - Math.floor(y / scaleY - box.y), height);
    average(stamp, left, right, top, bottom, true, pixel, 0);
    transfer(pixel, out, at);
    return true;
  };
  return [{ x: box.x * scaleX, y: box.y * scaleY, width: width * scaleX, height: height * scaleY }, brush];
}
