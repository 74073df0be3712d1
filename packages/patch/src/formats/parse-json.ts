import { decodeText, lineAt, messageOf, UnityError } from "@unity-asset-kit/core";
import { parse } from "lossless-json";

/** `parseNumber` is given each number's digits. A key that repeats with another value is refused. */
export function parseJsonFile(bytes: Uint8Array, parseNumber: (digits: string) => unknown = Number): unknown {
  return parseJsonText(decodeText(bytes), 1, parseNumber);
}

/** For JSON that starts on line `firstLine` of its file. */
export function parseJsonText(
  text: string,
  firstLine: number,
  parseNumber: (digits: string) => unknown = Number,
): unknown {
  try {
    return parse(text, null, parseNumber);
  } catch (cause) {
    if (cause instanceof RangeError) throw new UnityError("LIMIT", "the JSON nests too deeply", { cause });
    const [, fault = messageOf(cause), position] = /^(.*) at position (\d+)$/s.exec(messageOf(cause)) ?? [];
    if (!position) throw new UnityError("INVALID_VALUE", `not valid JSON: ${fault}`, { cause });
    const [at, reason = fault] = usualMistake(text, Number(position));
    throw new UnityError("INVALID_VALUE", `line ${firstLine - 1 + lineAt(text, at)}: not valid JSON: ${reason}`, {
      cause,
    });
  }
}

/** Replaces the parser's message for the most common mistakes with one that says what to change, and where. */
function usualMistake(text: string, at: number): [at: number, reason?: string] {
  const before = text.slice(0, at).trimEnd();
  const next = text.slice(at, at + 8);
  if (/^[}\]]/.test(next) && before.endsWith(","))
    return [before.length - 1, `a comma comes before the closing ${next[0]}. Remove the comma`];
  if (/^(\/[/*]|#)/.test(next)) return [at, "JSON has no comments. Remove the comment"];
  if (/^(<{7}|={7}|>{7})/.test(next)) return [at, "this is a git merge conflict marker. Resolve the conflict"];
  if (/^['‘’“”„]/.test(next)) return [at, `${next[0]} stands where JSON needs a straight double quote (")`];
  if (/^[\r\n]/.test(next)) return [at, "a text lacks its closing quote, or has a line break that must be written \\n"];
  return [at];
}
