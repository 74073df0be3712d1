import { type Environment, UnityError, type UnityObject } from "unity-asset-kit";
import type { Terms } from "../../shared/search-terms";

/** The first field of an object that matched, and its text around the match. */
export interface Match {
  field: string;
  excerpt: string;
  /** How many more of the object's fields match. */
  others: number;
}

export interface Verdict {
  match?: Match;
  /** Why the object could not be read. */
  error?: string;
  /** The object is a script whose own fields are unknown. */
  isPartial?: boolean;
}

const EXCERPT = { before: 16, length: 120 };

/** Gives the test for the `text:` and `where:` terms. They find what `strings --all --text` and `--where` find. */
export async function fieldTest(env: Environment, terms: Terms): Promise<(object: UnityObject) => Verdict> {
  const { listStrings } = await import("unity-asset-kit/patch");
  const where = whereOf(terms.where);
  // A question mark is common in a game's texts, so only a star makes a term stand for the whole string.
  const text = terms.text.map((each) => (each.includes("*") ? each : `*${each}*`));
  const judge = (object: UnityObject): Verdict => {
    const { key } = object;
    let isPartial = false;
    if (terms.where.length > 0) {
      isPartial = object.read().$unparsed?.length > 0;
      if (env.find({ key, where }).length === 0) return { isPartial };
      const [[field, values], ...rest] = Object.entries(where);
      if (text.length === 0) return { isPartial, match: { field, excerpt: values.join(" or "), others: rest.length } };
    }
    const onWarning = ({ code }: { code: string }): void => {
      isPartial ||= code === "NO_LAYOUT";
    };
    const [first, ...rest] = listStrings(env, { key, text, all: true, strict: true, onWarning });
    const match = first && { field: first.field, excerpt: excerptOf(first.text, terms.text), others: rest.length };
    return { isPartial, match };
  };
  return (object) => {
    try {
      return judge(object);
    } catch (error) {
      if (!(error instanceof UnityError) || error.code === "CLOSED") throw error;
      return { error: error.message };
    }
  };
}

function whereOf(conditions: readonly string[]): Record<string, string[]> {
  const where = new Map<string, string[]>();
  for (const condition of conditions) {
    const [, field, value] = /^([^=]+)=(.*)$/s.exec(condition) ?? [];
    if (!field)
      throw new UnityError("INVALID_ARGUMENT", "where: needs a field and a value, such as where:m_IsActive=0.");
    where.set(field, [...(where.get(field) ?? []), value]);
  }
  return Object.fromEntries(where);
}

function excerptOf(text: string, patterns: readonly string[]): string {
  const lower = text.toLowerCase();
  const places = patterns.map((pattern) => lower.indexOf(/[^*?]+/.exec(pattern.toLowerCase())?.[0] ?? ""));
  const start = Math.max(0, (places.find((place) => place >= 0) ?? 0) - EXCERPT.before);
  const end = start + EXCERPT.length;
  return `${start > 0 ? "…" : ""}${text.slice(start, end).replace(/\s+/g, " ")}${end < text.length ? "…" : ""}`;
}
