/**
 * As few digits as give the same 32-bit float: 0.1, not 0.10000000149011612. Nine always do. Starting from six is
 * faster, and gives a longer text only for the floats below 1e-38.
 */
export function floatText(value: number, fewestDigits: number = 6): string {
  let digits = fewestDigits;
  while (digits < 9 && Math.fround(Number(value.toPrecision(digits))) !== value) digits++;
  return String(Number(value.toPrecision(digits)));
}
