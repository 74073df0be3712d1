// The HTML report of a comparison.

import type { Difference, FieldDifference, Growth, SizeChange } from "@unity-asset-kit/compare";
import type { WarningOptions } from "@unity-asset-kit/core";
import { ASSET_CLASSES, toJson } from "@unity-asset-kit/decode";
import { html, Markup } from "./markup";
import { picturesOf } from "./pictures";

// These bounds keep the page small enough for a browser. The page says what they leave out.
const MOST_OBJECTS = 5000;
const MOST_FIELDS = 20;
const LONGEST_VALUE = 300;
const PICTURE_BYTES = 48 * 2 ** 20;

/** A second line of defence: even markup that slipped through could neither run nor fetch anything. */
const POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'";

const STYLE = new Markup(`
:root { color-scheme: light dark; font: 15px/1.4 system-ui, sans-serif }
body { max-width: 70rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere }
article { border-top: 1px solid #8885; padding: .6rem 0 }
h3 { margin: 0; font-size: 1rem }
table { border-collapse: collapse; margin: .4rem 0 }
th, td { padding: .1rem 1.2rem .1rem 0; text-align: left; vertical-align: top }
.sizes :is(th, td):not(:first-child) { text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums }
.fields td, .key { font: 13px/1.5 ui-monospace, monospace }
.key, figcaption { opacity: .75 }
.added { color: #1a8f3c } .removed { color: #d6363c } .changed { color: #b87400 }
.pictures { display: flex; flex-wrap: wrap; gap: 1rem; margin-top: .5rem }
figure { margin: 0; max-width: 320px }
img { outline: 1px solid #888; image-rendering: pixelated; background: repeating-conic-gradient(#999 0 25%, #bbb 0 50%) 0 0 / 16px 16px }
`);

export function reportPage(
  differences: readonly Difference[],
  title: string,
  growth: Growth | undefined,
  options: WarningOptions,
): string {
  const isPicture = ({ type }: Difference): boolean => ASSET_CLASSES.get(type)?.kind === "image";
  // Changed pictures come first, so that they are the last to be left out.
  const pictures = differences.filter(isPicture).sort((a, b) => Number(!a.old || !a.new) - Number(!b.old || !b.new));
  let room = PICTURE_BYTES;
  const withPictures = (difference: Difference): Markup => {
    if (room <= 0)
      return article(difference, html`<p>No picture is shown, because the page is full. Use a filter.</p>`);
    const shown = picturesOf(difference, options);
    room -= shown.text.length;
    return article(difference, shown);
  };
  const others = differences.filter((difference) => !isPicture(difference));
  const counts = ["added", "removed", "changed"].map(
    (kind) => `${differences.filter(({ change }) => change === kind).length} ${kind}`,
  );
  return html`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width">
<title>${title}</title>
<style>${STYLE}</style>
<h1>${title}</h1>
<p>Objects: ${counts.join(", ")}.</p>
${growth ? growthSection(growth) : ""}
${section("Pictures", pictures, withPictures)}
${section("Other objects", others, (difference) => article(difference, html``))}
</html>
`.text;
}

function section(heading: string, differences: Difference[], show: (difference: Difference) => Markup): Markup {
  if (differences.length === 0) return html``;
  const rest = leftOut(differences.length - MOST_OBJECTS, "objects");
  return html`<h2>${heading}</h2>${rest}${differences.slice(0, MOST_OBJECTS).map(show)}`;
}

function leftOut(count: number, what: string): Markup {
  return count > 0
    ? html`<p>${count} more ${what} are not shown here. <code>diff --json</code> lists them all.</p>`
    : html``;
}

function article({ change, type, name, key, fields }: Difference, pictures: Markup): Markup {
  const rows = fields.slice(0, MOST_FIELDS).map(fieldRow);
  const table = rows.length > 0 ? html`<table class="fields"><tr><th>Field<th>Old<th>New</tr>${rows}</table>` : "";
  return html`<article><h3><span class="${change}">${change}</span> ${type} <bdi>${name}</bdi></h3>
<div class="key">${key}</div>${pictures}${table}${leftOut(fields.length - MOST_FIELDS, "fields")}</article>
`;
}

function fieldRow({ path, old, new: next }: FieldDifference): Markup {
  const [before, after] = [toJson(old), toJson(next)];
  // Two long texts are shown from a little before their first difference.
  let same = 0;
  while (same < before.length && before[same] === after[same]) same++;
  const start = Math.max(before.length, after.length) > LONGEST_VALUE ? Math.max(0, same - LONGEST_VALUE / 5) : 0;
  const excerpt = (text: string): string =>
    `${start > 0 ? "…" : ""}${text.slice(start, start + LONGEST_VALUE)}${text.length > start + LONGEST_VALUE ? "…" : ""}`;
  return html`<tr><td>${path}<td>${excerpt(before)}<td>${excerpt(after)}</tr>`;
}

function growthSection({ total, inputs, byClass, byFile }: Growth): Markup {
  return html`<h2>Growth in bytes</h2>
${sizeTable("Total", [
  { name: "Objects, uncompressed", ...total },
  { name: "Input files, as stored", ...inputs },
])}
${sizeTable("Class", byClass)}${sizeTable("File", byFile)}`;
}

function sizeTable(heading: string, sizes: readonly (SizeChange & { name: string })[]): Markup {
  if (sizes.length === 0) return html``;
  const digits = (count: number): string => count.toLocaleString("en-US");
  const rows = sizes.map(
    ({ name, oldSize, newSize, growth }) =>
      html`<tr><td>${name}<td>${digits(oldSize)}<td>${digits(newSize)}<td>${growth > 0 ? "+" : ""}${digits(growth)}</tr>`,
  );
  return html`<table class="sizes"><tr><th>${heading}<th>Old<th>New<th>Growth</tr>${rows}</table>`;
}
