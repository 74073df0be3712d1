// Parsers of flag values. Commander turns what they throw into a usage error that names the flag.

import { InvalidArgumentError } from "commander";

/** A decimal or `0x` whole number from 0 up. */
export function parseCount(text: string): number {
  if (/^(\d+|0x[\da-f]+)$/i.test(text) && Number.isSafeInteger(Number(text))) return Number(text);
  throw new InvalidArgumentError("It must be a whole number from 0 up.");
}

export function parsePathId(text: string): bigint {
  if (/^-?\d+$/.test(text) && BigInt.asIntN(64, BigInt(text)) === BigInt(text)) return BigInt(text);
  throw new InvalidArgumentError("A path id is a signed 64-bit whole number.");
}

/** An empty path is usually an unset shell variable, and would mean the current folder. */
export function parsePath(text: string): string {
  if (text !== "") return text;
  throw new InvalidArgumentError("The path is empty.");
}

/** For a flag that may be repeated. */
export function collect(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

/** For a flag that may be repeated, and whose values cannot hold a comma. */
export function collectList<Item>(parse: (text: string) => Item): (text: string, earlier?: Item[]) => Item[] {
  return (text, earlier = []) => [...earlier, ...text.split(",").map((item) => parse(item.trim()))];
}

/** If the same field is given several times, any of its values matches. */
export function collectWhere(text: string, earlier: Record<string, string[]> = {}): Record<string, string[]> {
  const at = text.indexOf("=");
  if (at < 1) throw new InvalidArgumentError("It must be a field's path, = and a value, such as m_IsActive=0.");
  const field = text.slice(0, at);
  return { ...earlier, [field]: [...(Object.hasOwn(earlier, field) ? earlier[field] : []), text.slice(at + 1)] };
}
