// How the page and the worker write numbers, sizes and errors.

/** Groups the digits as English does, since the page is in English. Fractions are rounded to three digits. */
export const figure = (number: number): string => number.toLocaleString("en");

export function countText(count: number, one: string, many = `${one}s`): string {
  return `${figure(count)} ${count === 1 ? one : many}`;
}

export function sizeText(bytes: number): string {
  if (bytes < 1024) return `${bytes} B`;
  const power = Math.min(3, Math.floor(Math.log2(bytes) / 10));
  return `${(bytes / 1024 ** power).toFixed(1)} ${["KiB", "MiB", "GiB"][power - 1]}`;
}

export const hexText = (number: number, digits: number): string =>
  number.toString(16).toUpperCase().padStart(digits, "0");

/** The message of something thrown. The browser and three.js throw events and strings as well as errors. */
export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/**
 * Names the open files by one of them, or by their folder. `key` is that of any object. Its file is named if it can be,
 * because the first file of a game's folder is often not one of Unity's.
 */
export function titleOf(files: readonly { name: string }[], key = ""): string {
  const topOf = (path: string): string => path.split("/").find(Boolean) ?? "";
  const names = [...new Set(files.map(({ name }) => topOf(name)))];
  const holder = topOf(key.replace(/#[^#]*$/, ""));
  const shown = names.includes(holder) ? holder : (names[0] ?? "");
  return names.length > 1 ? `${shown} and ${names.length - 1} more` : shown;
}
