import { toChannels, toIndices } from "./colours";
import { filterRow } from "./filters";

const ALPHA: usize = 3;

/**
 * Converts and filters `count` RGBA rows. `row` and `previous` are buffers for converted rows, and swap after each row.
 */
export function filterRows(
  source: usize,
  count: i32,
  width: u32,
  row: usize,
  previous: usize,
  target: usize,
  channels: u32,
  hasPalette: bool,
  isMask: bool,
  smooth: bool,
): void {
  const bytes = width * channels;
  for (; count > 0; count--, source += width * 4, target += bytes + 1) {
    if (isMask) toChannels(source + ALPHA, row, width, 1);
    else if (hasPalette) toIndices(source, row, width);
    else if (channels < 4) toChannels(source, row, width, channels);
    else memory.copy(row, source, bytes);
    filterRow(row, previous, target, bytes, channels, smooth);
    const done = row;
    row = previous;
    previous = done;
  }
}
