// Looks for a word in a screenshot, by comparing it with what FreeType, inside ffmpeg, draws from the same font file.
import { execFileSync } from "node:child_process";
import type { Image } from "@unity-asset-kit/decode";

/** Of Debian's fonts-vlgothic. It has Japanese and Cyrillic. */
export const FONT = "/usr/share/fonts/truetype/vlgothic/VL-PGothic-Regular.ttf";
/** A word that is on the screen has a greater likeness than this, and one with a wrong character a smaller one. */
export const SHOWN = 0.8;

/** The word is drawn larger and scaled down, because ffmpeg rounds each glyph's advance to whole pixels. */
const OVERSAMPLING = 8;

interface Grey {
  width: number;
  height: number;
  at(x: number, y: number): number;
}

/** The blur forgives a shift by part of a pixel, and a font weight that the game's shader has changed. */
function blurred({ width, height, at }: Grey): Grey {
  const values = new Float32Array(width * height);
  for (let y = 1; y < height - 1; y++) {
    for (let x = 1; x < width - 1; x++) {
      const row = (line: number) => at(x - 1, line) + 2 * at(x, line) + at(x + 1, line);
      values[y * width + x] = row(y - 1) + 2 * row(y) + row(y + 1);
    }
  }
  return { width, height, at: (x, y) => values[y * width + x] };
}

/** White on black, cut off at the word's last column and row. */
function drawWord(word: string, fontSize: number): Grey {
  const [width, height] = [(word.length + 1) * fontSize, fontSize + 4];
  const [size, margin] = [fontSize * OVERSAMPLING, 2 * OVERSAMPLING];
  const filters = [
    `color=black:size=${width * OVERSAMPLING}x${height * OVERSAMPLING},format=gray`,
    `drawtext=fontfile=${FONT}:text=${word}:fontsize=${size}:fontcolor=white:x=${margin}:y=${margin}`,
    `scale=${width}:${height}:flags=area,format=gray`,
  ];
  const command = ["-v", "error", "-f", "lavfi", "-i", filters.join(), "-frames:v", "1", "-f", "rawvideo", "-"];
  const pixels = execFileSync("ffmpeg", command);
  const right = pixels.reduce((last, value, index) => (value > 64 ? Math.max(last, index % width) : last), 0);
  const bottom = Math.floor(pixels.findLastIndex((value) => value > 64) / width);
  return blurred({ width: right + 3, height: bottom + 3, at: (x, y) => pixels[y * width + x] });
}

/** Pearson's correlation of the columns `from` to `to` of the word with the screen, where the word's corner is at x, y. */
function correlation(screen: Grey, word: Grey, x: number, y: number, from = 1, to = word.width - 1): number {
  let [n, a, b, aa, bb, ab] = [0, 0, 0, 0, 0, 0];
  for (let row = 1; row < word.height - 1; row++) {
    for (let column = from; column < to; column++, n++) {
      const seen = screen.at(x + column, y + row);
      const drawn = word.at(column, row);
      a += seen;
      b += drawn;
      aa += seen * seen;
      bb += drawn * drawn;
      ab += seen * drawn;
    }
  }
  const spread = Math.sqrt((n * aa - a * a) * (n * bb - b * b));
  return spread > 0 ? (n * ab - a * b) / spread : 0;
}

/**
 * How well a light word on a dark ground is shown, from about 0 to 1. The word is put where it fits best, and the
 * result is that of its worst stretch of one character's width, so that a single wrong glyph counts.
 */
export function likenessOfWord(image: Image, text: string, fontSize: number): number {
  const screen = blurred({ ...image, at: (x, y) => image.data[(y * image.width + x) * 4 + 1] });
  const word = drawWord(text, fontSize);
  let best = { x: 0, y: 0, fit: -1 };
  for (let y = 0; y + word.height <= screen.height; y++) {
    for (let x = 0; x + word.width <= screen.width; x++) {
      const fit = correlation(screen, word, x, y);
      if (fit > best.fit) best = { x, y, fit };
    }
  }
  const step = Math.round(word.width / text.length);
  const starts = Array.from({ length: word.width - step - 1 }, (_, index) => index + 1);
  return Math.min(...starts.map((from) => correlation(screen, word, best.x, best.y, from, from + step)));
}
