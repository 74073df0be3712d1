// The syntax of the search box, which the page explains and the worker applies.

/** All but the last three are flags of `unity-asset list`. */
const PREFIXES = ["name", "type", "path", "script", "address", "label", "id", "where", "text", "file", "is"] as const;

export type Terms = Record<(typeof PREFIXES)[number] | "words", string[]>;

const TERM = new RegExp(`(?:(${PREFIXES.join("|")}):)?((?:"[^"]*"?|[^\\s"])*)`, "gi");

/** Quotes keep spaces inside a term. A prefix without a value is left out, since the user is still typing it. */
export function parseSearch(search: string): Terms {
  const terms = Object.fromEntries([...PREFIXES, "words"].map((prefix) => [prefix, [] as string[]])) as Terms;
  for (const [, prefix = "words", quoted] of search.matchAll(TERM)) {
    const value = quoted.replaceAll('"', "");
    if (value) terms[prefix.toLowerCase() as keyof Terms].push(value);
  }
  return terms;
}

export function readsFields({ text, where }: Terms): boolean {
  return text.length + where.length > 0;
}

/** The same search, with its plain words looked for inside fields, as one phrase. */
export function insideFields(search: string): string {
  const kept = [...search.matchAll(TERM)].filter(([, prefix]) => prefix).map(([term]) => term);
  const phrase = parseSearch(search).words.join(" ");
  return [...kept, /\s/.test(phrase) ? `text:"${phrase}"` : `text:${phrase}`].join(" ");
}
