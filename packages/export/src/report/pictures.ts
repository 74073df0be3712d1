// The old and the new picture of a texture or sprite, and a map of the pixels that differ.

import type { Difference } from "@unity-asset-kit/compare";
import {
  orFault,
  toBase64,
  UnityError,
  type UnityObject,
  type WarningOptions,
  warnOrPrint,
} from "@unity-asset-kit/core";
import { decodeSprite, decodeTexture, encodePng, type Image } from "@unity-asset-kit/decode";
import { html, type Markup } from "./markup";

const LONGEST_SIDE = 320;
const MARK = [230, 0, 110, 255];

export function picturesOf({ type, old, new: next }: Difference, options: WarningOptions): Markup {
  const decode = (object: UnityObject | undefined): Image | UnityError | undefined => {
    const image = object && orFault(() => (type === "Sprite" ? decodeSprite(object) : decodeTexture(object)));
    if (image instanceof UnityError) {
      warnOrPrint(options, { code: image.code, message: `the report lacks a picture: ${image.message}` });
    }
    return image;
  };
  const [before, after] = [decode(old), decode(next)];
  const layer = type === "Sprite" || type === "Texture2D" ? "" : ", first layer";
  const side = (label: string, image: Image | UnityError | undefined): Markup => {
    if (!image) return html``;
    if (image instanceof UnityError) return note(`${label}: ${image.message}`);
    if (image.data.length === 0) return note(`${label}: no pixels are stored`);
    return figure(shrink(image), `${label}, ${image.width}×${image.height}${layer}`);
  };
  return html`<div class="pictures">${side("Old", before)}${side("New", after)}${changeMap(before, after)}</div>`;
}

const note = (text: string): Markup => html`<figure><figcaption>${text}</figcaption></figure>`;

function figure(image: Image, caption: string): Markup {
  const source = `data:image/png;base64,${toBase64(encodePng(image))}`;
  // Small icons are enlarged, by a whole factor.
  const width = image.width * Math.ceil(64 / Math.max(image.width, image.height));
  return html`<figure><img src="${source}" width="${width}" alt="${caption}"><figcaption>${caption}</figcaption></figure>`;
}

/** An empty small picture, each pixel of which stands for a square of `step` by `step` pixels. */
function smallerThan({ width, height }: Image): Image & { step: number } {
  const step = Math.ceil(Math.max(width, height) / LONGEST_SIDE);
  const [across, down] = [Math.ceil(width / step), Math.ceil(height / step)];
  return { width: across, height: down, data: new Uint8Array(across * down * 4), step };
}

/** Colours are weighted by their alpha, so that the colours of transparent pixels do not show. */
function shrink(image: Image): Image {
  const { step, width, height, data } = smallerThan(image);
  if (step === 1) return image;
  for (let cell = 0; cell < width * height; cell++) {
    const [left, top] = [(cell % width) * step, Math.floor(cell / width) * step];
    const [right, bottom] = [Math.min(left + step, image.width), Math.min(top + step, image.height)];
    let [red, green, blue, alpha] = [0, 0, 0, 0];
    for (let y = top; y < bottom; y++) {
      for (let at = (y * image.width + left) * 4; at < (y * image.width + right) * 4; at += 4) {
        const weight = image.data[at + 3];
        red += image.data[at] * weight;
        green += image.data[at + 1] * weight;
        blue += image.data[at + 2] * weight;
        alpha += weight;
      }
    }
    const area = (right - left) * (bottom - top);
    if (alpha > 0) data.set([red / alpha, green / alpha, blue / alpha, alpha / area], cell * 4);
  }
  return { width, height, data };
}

/** Compared at full size, since shrinking could hide a small change. */
function changeMap(old: Image | UnityError | undefined, next: Image | UnityError | undefined): Markup {
  if (!old || !next || old instanceof UnityError || next instanceof UnityError) return html``;
  if (old.width !== next.width || old.height !== next.height || old.data.length === 0) return html``;
  const { step, ...map } = smallerThan(old);
  const [a, b] = [old.data, next.data];
  let count = 0;
  for (let at = 0; at < a.length; at += 4) {
    if (a[at] === b[at] && a[at + 1] === b[at + 1] && a[at + 2] === b[at + 2] && a[at + 3] === b[at + 3]) continue;
    count++;
    const [x, y] = [(at / 4) % old.width, Math.floor(at / 4 / old.width)];
    map.data.set(MARK, (Math.floor(y / step) * map.width + Math.floor(x / step)) * 4);
  }
  return count === 0 ? note("These pixels are equal.") : figure(map, `Changed pixels: ${count} of ${a.length / 4}`);
}
