/**
 * Tests text against a pattern in which `*` is any run of characters, `/` included, and `?` is any one. Letter case
 * and the kind of slash do not matter. Nothing else is special, since asset names are full of brackets.
 */
export function globMatcher(pattern: string): (text: string) => boolean {
  const spellings = withAndWithoutFolders(pattern.replaceAll("\\", "/")).map(characters);
  return (text) => {
    const given = characters(text);
    return spellings.some((spelling) => matches(spelling, given));
  };
}

/** Tests whether text matches at least one of the patterns. If `patterns` is `undefined`, all text matches. */
export function anyGlob(patterns: string | readonly string[] | undefined): (text: string) => boolean {
  if (patterns === undefined) return () => true;
  const matchers = [patterns].flat().map(globMatcher);
  return (text) => matchers.some((test) => test(text));
}

/** Expands a `**` segment into two patterns, since it matches any folders and also no folder at all. */
function withAndWithoutFolders(pattern: string): string[] {
  const match = /^(|.*?\/)(?:\*\*\/)+(.*)$/s.exec(pattern);
  if (!match) return [pattern];
  return withAndWithoutFolders(match[2]).flatMap((rest) => [match[1] + rest, `${match[1]}*/${rest}`]);
}

function characters(text: string): string[] {
  return [...text.replaceAll("\\", "/").normalize().toLowerCase()];
}

/** Backtracks only to the latest `*`, so that no pattern takes exponential time, as a regular expression can. */
function matches(pattern: readonly string[], text: readonly string[]): boolean {
  let next = 0;
  let afterStar = -1;
  let starEnd = 0;
  for (let at = 0; at < text.length; ) {
    if (pattern[next] === "*") {
      afterStar = ++next;
      starEnd = at;
    } else if (pattern[next] === text[at] || pattern[next] === "?") {
      next++;
      at++;
    } else if (afterStar < 0) return false;
    else {
      next = afterStar;
      at = ++starEnd;
    }
  }
  while (pattern[next] === "*") next++;
  return next === pattern.length;
}
