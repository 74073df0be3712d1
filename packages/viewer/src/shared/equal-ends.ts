/** How many code units two texts share at the start and at the end. A surrogate pair is never cut in half. */
export function equalEnds(a: string, b: string): [start: number, end: number] {
  const shorter = Math.min(a.length, b.length);
  let [start, end] = [0, 0];
  while (start < shorter && a[start] === b[start]) start++;
  if (/[\ud800-\udbff]/.test(a[start - 1] ?? "")) start--;
  while (start + end < shorter && a[a.length - 1 - end] === b[b.length - 1 - end]) end++;
  if (/[\udc00-\udfff]/.test(a[a.length - end] ?? "")) end--;
  return [start, end];
}
