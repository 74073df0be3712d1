/** What a terminal would obey or garble: controls, line separators, direction overrides and lone surrogates. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: a Unicode property would load its table at every start
const UNPRINTABLE = /[\x00-\x1f\x7f-\x9f\ud800-\udfff\u2028-\u202e\u2066-\u2069]/gu;

/** Makes text from a file safe to show, by replacing each unprintable character with an escape such as `\u001b`. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

const PLAIN = /^[ !#-[\]-~]*$/;

/** A JSON string that is also safe to show. */
export function quote(text: string): string {
  return PLAIN.test(text) ? `"${text}"` : printable(JSON.stringify(text));
}
