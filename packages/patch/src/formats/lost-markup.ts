// Finds the placeholders and rich-text tags that a translation has lost or broken.

import { quote, UnityError, type Warning, type WarningOptions } from "@unity-asset-kit/core";

/** The tags of Unity's UI and TextMesh Pro. Any other word in angle brackets, such as `<empty>`, is text. */
const TAG_NAMES =
  "a|align|allcaps|alpha|b|color|cspace|font|font-weight|gradient|i|indent|line-height|line-indent|link|lowercase|" +
  "margin|margin-left|margin-right|mark|material|mspace|nobr|noparse|page|pos|quad|rotate|s|size|smallcaps|space|" +
  "sprite|strikethrough|style|sub|sup|u|uppercase|voffset|width";
const TAG = new RegExp(`<(/?)(${TAG_NAMES}|#[0-9a-f]{3,8})((?:=| +[\\w-]+=)[^<>\\n]{0,256})?>`, "gi");
/** Without a value, these names are ordinary words in angle brackets, not tags. */
const NEEDS_VALUE = /^(a|align|color|font|indent|link|margin|material|pos|size|space|style|width)$/;
/** A brace, with the index or name that follows it in a placeholder: `{0}`, `{0,5:N2}`, `{gold:plural:coin|coins}`. */
const BRACE = /\{(?:([\p{L}\p{N}_$][\p{L}\p{N}_.?[\]-]{0,80})(?=[,:(}]))?|\}/gu;
/** After a digit, `%` is a percentage. */
const PRINTF = /(?<!\d)%(\d+\$)?[-+#]?\d{0,3}(?:\.\d+)?l{0,2}([sdiufxX@])/g;

/**
 * Checks that a translation keeps the rich-text tags of the original, and its placeholders, such as `{0}` or `%s`.
 * {@link applyStrings} makes the same check, but this function needs no game. The result has a warning for the first
 * problem, and is empty if there is none. An empty translation always passes.
 *
 * @throws `INVALID_ARGUMENT` if either argument is not a string.
 * @example
 * for (const { message } of checkTranslation("Noch Leben", "{0} lives left")) console.warn(message);
 */
export function checkTranslation(translation: string, original: string): Warning[] {
  if (typeof translation !== "string" || typeof original !== "string") {
    throw new UnityError("INVALID_ARGUMENT", "checkTranslation takes two strings: the translation, then the original");
  }
  const fault = markupFault(translation, original);
  return fault ? [{ code: "INVALID_VALUE", message: `the translation ${fault}` }] : [];
}

export function warnOfMarkup(text: string, original: string, { onWarning }: WarningOptions): void {
  const fault = onWarning && markupFault(text, original);
  if (!fault) return;
  onWarning({
    code: "INVALID_VALUE",
    message: `the translation ${fault}. Compare it with ${quote(original.slice(0, 60))}`,
  });
}

/** What is wrong with the markup of `text`, which takes the place of `original`. */
export function markupFault(text: string, original: string): string | undefined {
  // An emptied text was hidden on purpose.
  if (text === "") return undefined;
  return braceFault(text, original) ?? printfFault(text, original) ?? tagFault(text, original);
}

function bracesOf(text: string): { outer: Set<string>; all: Set<string>; isBalanced: boolean } {
  const found = { outer: new Set<string>(), all: new Set<string>(), isBalanced: true };
  let depth = 0;
  for (const [brace, name] of text.replace(/\\[{}]/g, "").matchAll(BRACE)) {
    if (name) found.all.add(name);
    // Nested braces hold the words of a plural or a choice, which differ between languages.
    if (name && depth === 0) found.outer.add(name);
    depth += brace === "}" ? -1 : 1;
    if (depth < 0) found.isBalanced = false;
  }
  return { ...found, isBalanced: found.isBalanced && depth === 0 };
}

function braceFault(text: string, original: string): string | undefined {
  const single = (source: string): string => source.replace(/\{\{([\w.]+)\}\}/g, "{$1}");
  const [now, old] = [bracesOf(single(text)), bracesOf(single(original))];
  if (old.outer.size === 0) return undefined;
  const lost = [...old.outer].find((name) => !now.all.has(name));
  if (lost) return `lacks the placeholder {${lost}}`;
  if (old.isBalanced && !now.isBalanced) return "has a brace without its partner";
  const extra = [...now.outer].find((name) => /^\d+$/.test(name) && !old.all.has(name));
  return extra && `has the placeholder {${extra}}, which the game's text lacks`;
}

/** The conversions, in the order of their arguments. */
function conversionsOf(text: string): string {
  const matches = [...text.replace(/%%|:\/\/\S+/g, " ").matchAll(PRINTF)];
  const byArgument = new Map(matches.map(([, at, kind], index) => [at ? Number.parseInt(at, 10) : index + 1, kind]));
  return [...byArgument]
    .sort(([a], [b]) => a - b)
    .map(([, kind]) => `%${kind}`)
    .join(" ");
}

function printfFault(text: string, original: string): string | undefined {
  // A word between two marks, such as `%user%`, is a placeholder of its own kind.
  const NAMED = /%[A-Za-z_]\w+%/g;
  const lost = original.match(NAMED)?.find((name) => !/^%[0-9A-F]{2}%$/i.test(name) && !text.includes(name));
  if (lost) return `lacks the placeholder ${lost}`;
  const [now, old] = [text, original].map((source) => conversionsOf(source.replace(NAMED, "")));
  if (old === "" || now === old) return undefined;
  return now === "" ? `lacks the placeholder ${old}` : `has the placeholders ${now} where the game's text has ${old}`;
}

function tagsOf(text: string): { opening: Map<string, string>; unclosed: Map<string, number> } {
  const [opening, unclosed] = [new Map<string, string>(), new Map<string, number>()];
  for (const [tag, slash, word, value = ""] of text.matchAll(TAG)) {
    const name = word[0] === "#" ? "color" : word.toLowerCase();
    if (!slash && value === "" && NEEDS_VALUE.test(word.toLowerCase())) continue;
    // Word processors curl quotes, and the game then shows the tag as text.
    if (/=[“”„«‘’]/.test(value)) continue;
    // A translation may change a size or a font, but must keep the same sprites and links.
    const id = name === "sprite" || name === "link" ? name + value.replace(/["' ]/g, "") : name;
    if (!slash) opening.set(id, tag);
    unclosed.set(name, (unclosed.get(name) ?? 0) + (slash ? -1 : 1));
  }
  return { opening, unclosed };
}

function tagFault(text: string, original: string): string | undefined {
  const [now, old] = [tagsOf(text), tagsOf(original)];
  for (const [id, tag] of old.opening) if (!now.opening.has(id)) return `lacks the tag ${quote(tag)}`;
  for (const [name, count] of now.unclosed) {
    const before = old.unclosed.get(name);
    if (count < Math.min(0, before ?? 0)) return `has a </${name}> that closes nothing`;
    if (count > 0 && before === 0) return `does not close its <${name}>`;
  }
  return undefined;
}
