// Judges screenshots. Positions count from the top left, as in the screenshot.
import type { Image } from "@unity-asset-kit/decode";
import { imageOf, pixelOf } from "../samples/build-picture";

export interface Area {
  x: number;
  y: number;
  width: number;
  height: number;
}

export const crop = (image: Image, { x, y, width, height }: Area): Image =>
  imageOf(width, height, (column, row) => pixelOf(image, x + column, y + row));

export const mapPixels = (image: Image, change: (pixel: number[], x: number, y: number) => number[]): Image =>
  imageOf(image.width, image.height, (x, y) => change(pixelOf(image, x, y), x, y));

/** Takes the nearest pixel. */
export const resize = (image: Image, width: number, height: number): Image =>
  imageOf(width, height, (x, y) =>
    pixelOf(image, Math.floor(((x + 0.5) * image.width) / width), Math.floor(((y + 0.5) * image.height) / height)),
  );

export const mirror = (image: Image): Image => mapPixels(image, (_, x, y) => pixelOf(image, image.width - 1 - x, y));

/** Both games blend in linear light, and the screen holds sRGB. */
export const toLinearLight = (image: Image): Image =>
  mapPixels(image, ([r, g, b, a]) => [
    ...[r, g, b].map((value) => Math.round(value <= 10 ? value / 12.92 : 255 * ((value / 255 + 0.055) / 1.055) ** 2.4)),
    a,
  ]);

export const overBlack = (image: Image): Image =>
  mapPixels(image, ([r, g, b, a]) => [...[r, g, b].map((value) => Math.round((value * a) / 255)), 255]);

/** The mean of each pixel's largest difference in red, green or blue, from 0 to 255. */
export function difference(a: Image, b: Image): number {
  if (a.width !== b.width || a.height !== b.height) throw new Error("the pictures differ in size");
  let sum = 0;
  for (let at = 0; at < a.data.length; at += 4) {
    sum += Math.max(...[0, 1, 2].map((channel) => Math.abs(a.data[at + channel] - b.data[at + channel])));
  }
  return sum / (a.width * a.height);
}

/** How many pixels have about this colour, and the smallest area that holds them. */
export function findColour(image: Image, colour: number[], tolerance = 24): Area & { count: number } {
  let [count, left, top, right, bottom] = [0, image.width, image.height, 0, 0];
  for (let y = 0, at = 0; y < image.height; y++) {
    for (let x = 0; x < image.width; x++, at += 4) {
      if ([0, 1, 2].some((channel) => Math.abs(image.data[at + channel] - colour[channel]) > tolerance)) continue;
      count++;
      [left, top, right, bottom] = [
        Math.min(left, x),
        Math.min(top, y),
        Math.max(right, x + 1),
        Math.max(bottom, y + 1),
      ];
    }
  }
  return { count, x: left, y: top, width: Math.max(right - left, 0), height: Math.max(bottom - top, 0) };
}

/** Opaque gradients that change if the picture is turned or mirrored, or if two channels are swapped. */
export const gradients = (width: number, height: number): Image =>
  imageOf(width, height, (x, y) => {
    const [across, down] = [(x + 0.5) / width, (y + 0.5) / height];
    return [20 + 230 * across, 240 - 200 * down, 200 - 90 * across - 90 * down, 255];
  });
