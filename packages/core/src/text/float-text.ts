/** As few digits as give the same 32-bit float: 0.1, not 0.10000000149011612. Nine always do. */
export function floatText(value: number): string {
  let digits = 6;
  while (Math.fround(Number(value.toPrecision(digits))) !== value) digits++;
  return String(Number(value.toPrecision(digits)));
}
