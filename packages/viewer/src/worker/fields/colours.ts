import { type InspectedField, UnityError, type UnityFile } from "unity-asset-kit";

export function isFloatColour(field: InspectedField): boolean {
  return Object.keys(field.value).join("") === "rgba" && field.child("r").kind === "float";
}

export function isPackedColour({ kind, value }: InspectedField): boolean {
  if (kind !== "struct" || !Number.isInteger(value?.rgba) || value.rgba < 0 || value.rgba >= 2 ** 32) return false;
  return Object.keys(value).every((name) => name === "rgba" || name === "serializedVersion");
}

/** The four bytes are red, green, blue and alpha in the order of the file, whichever way it stores numbers. */
function inFileOrder(number: number, { littleEndian }: UnityFile): number {
  const view = new DataView(new ArrayBuffer(4));
  view.setUint32(0, number, littleEndian);
  return view.getUint32(0);
}

export function packedColourText(rgba: number, file: UnityFile): string {
  return `#${inFileOrder(rgba, file).toString(16).padStart(8, "0").toUpperCase()}`;
}

/** Without the last two digits, the colour keeps the alpha of `old`. */
export function parsePackedColour(text: string, old: number, file: UnityFile): number {
  const [, rgb, alpha = packedColourText(old, file).slice(7)] =
    /^#?([\da-f]{6})([\da-f]{2})?$/i.exec(text.trim()) ?? [];
  if (!rgb) throw new UnityError("INVALID_VALUE", "Enter a colour as #RRGGBB or #RRGGBBAA, such as #FF8000FF.");
  return inFileOrder(Number.parseInt(rgb + alpha, 16), file);
}
