import { printable } from "@unity-asset-kit/core";

export interface Column {
  title: string;
  alignRight?: boolean;
}

/** One very long name overflows its column instead of widening every row. */
const MAX_WIDTH = 100;
const ASCII = /^[ -~]*$/;

/** The lines of an aligned table, titles first. Cells are made safe to show, and are never cut. */
export function* tableLines(columns: Column[], rows: string[][]): Generator<string> {
  const lines = [columns.map((column) => column.title), ...rows];
  const widths = columns.map((_, i) =>
    lines.reduce((widest, cells) => {
      const width = displayWidth(safe(cells[i]));
      return width > MAX_WIDTH ? widest : Math.max(widest, width);
    }, 0),
  );
  for (const cells of lines) {
    const padded = cells.map(safe).map((cell, i) => {
      const padding = " ".repeat(Math.max(0, widths[i] - displayWidth(cell)));
      return columns[i].alignRight ? padding + cell : cell + padding;
    });
    yield `${padded.join("  ").trimEnd()}\n`;
  }
}

const safe = (text: string): string => (ASCII.test(text) ? text : printable(text));

/** Chinese, Japanese and Korean names are common, and a terminal gives their characters two cells each. */
function displayWidth(text: string): number {
  if (ASCII.test(text)) return text.length;
  // Made here, because their Unicode tables would otherwise be loaded at every start.
  const zeroWidth = /[\p{Mn}\p{Me}\p{Cf}]/u;
  const doubleWidth =
    /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}\p{Emoji_Presentation}]/u;
  let width = 0;
  for (const character of text) width += zeroWidth.test(character) ? 0 : doubleWidth.test(character) ? 2 : 1;
  return width;
}
