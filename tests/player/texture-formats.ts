// One added texture for each format that has an encoder. The list comes from the encoders, so a new one is covered.
import { type Image, TEXTURE_FORMATS } from "@unity-asset-kit/decode";
import { type TargetFormat, targetFormat } from "@unity-asset-kit/encode";
import { importImage } from "@unity-asset-kit/patch";
import { describe, expect, test } from "vitest";
import type { Board } from "./board";
import { type Area, crop, difference, gradients, mapPixels, mirror, overBlack, resize, toLinearLight } from "./pixels";

const OLD_BGRA32 = 37;

/** The signed formats are newer than both engines, and 37 is older. They crash a player, so they are NOT PROVED. */
const FORMATS = [...TEXTURE_FORMATS.keys()]
  .filter((number) => targetFormat(number, () => {}).number === number)
  .map((number) => targetFormat(number, () => {}))
  .filter(({ name, number }) => !name.endsWith("_SIGNED") && number !== OLD_BGRA32);

/** Alpha rises from left to right in the lower half. */
const PICTURE = mapPixels(gradients(32, 32), ([r, g, b], x, y) => [r, g, b, y < 16 ? 255 : 4 + x * 8]);

/** The names of formats that a player does not draw, and what its log must then say. */
export type Refusals = [formats: RegExp, message: RegExp][];

export interface FormatRun {
  formatTiles: Map<TargetFormat, Area[]>;
  screen: Image;
  log: string[];
}

/** Shows each texture and its first mip. The control's picture is mirrored. */
export function addFormatTiles(board: Board, isControl: boolean): FormatRun["formatTiles"] {
  return new Map(
    FORMATS.map((format) => {
      const texture = board.addTexture(format.name, { m_TextureFormat: format.number, m_MipCount: 2 });
      importImage(texture, isControl ? mirror(PICTURE) : PICTURE);
      expect(texture.read()).toMatchObject({ m_TextureFormat: format.number, m_MipCount: 6 });
      return [format, [32, 16].map((size) => board.showTexture(texture, { width: size, height: size }))];
    }),
  );
}

/** What is left of a picture in a format, as a UI image draws it. */
function keptBy({ alpha, channels = "RGB" }: TargetFormat, picture: Image): Image {
  const kept = mapPixels(picture, (pixel) => {
    if (alpha === "only") return [255, 255, 255, pixel[3]];
    const opacity = { none: 255, holes: pixel[3] < 128 ? 0 : 255, full: pixel[3] }[alpha];
    return [...[..."RGB"].map((channel, at) => (channels.includes(channel) ? pixel[at] : 0)), opacity];
  });
  return overBlack(kept);
}

/** The textures are marked as linear, since not every format can be sRGB. */
function differences({ formatTiles, screen }: FormatRun, format: TargetFormat, picture = PICTURE): number[] {
  return formatTiles
    .get(format)
    .map((tile) =>
      difference(toLinearLight(crop(screen, tile)), keptBy(format, resize(picture, tile.width, tile.height))),
    );
}

export function describeFormats(runs: () => [edited: FormatRun, control: FormatRun], refusals: Refusals): void {
  describe("an added texture", () => {
    for (const format of FORMATS) {
      const { name } = format;
      const refusal = refusals.find(([formats]) => formats.test(format.name))?.[1];
      if (refusal) {
        test(`in ${name} is NOT PROVED, because this player cannot draw the format`, () => {
          expect(runs()[0].log).toContainEqual(expect.stringMatching(refusal));
        });
        continue;
      }
      test(`in ${name} is drawn, and so is its mip`, () => {
        const [edited, control] = runs();
        // The largest blocks have less than one bit for each pixel.
        const allowed = format.blockWidth < 12 ? 12 : 18;
        expect(Math.max(...differences(edited, format))).toBeLessThan(allowed);
        expect(Math.min(...differences(control, format))).toBeGreaterThan(24);
        expect(Math.max(...differences(control, format, mirror(PICTURE)))).toBeLessThan(allowed);
      });
    }
  });
}
