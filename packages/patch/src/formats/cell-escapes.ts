// Characters that editors drop or change are written as `{U+000D}` in every table format but JSON.

/** Control characters, bytes that are not UTF-8, what XML cannot hold, and text that looks like an escape. */
const NEEDS_ESCAPE = /(?![\t\n])[\p{Cc}\p{Cs}\ufeff\ufffe\uffff]|\{(?=U\+[0-9A-F]{4}\})/gu;

export function escapeCell(text: string): string {
  return text.replace(NEEDS_ESCAPE, (unit) => `{U+${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}}`);
}

export function unescapeCell(cell: string): string {
  return cell.replace(/\{U\+([0-9A-F]{4})\}/g, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
}
