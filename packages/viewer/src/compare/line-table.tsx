import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { equalEnds } from "../shared/equal-ends";
import { countText } from "../shared/wording";
import type { LineChange, LinePair } from "../worker/compare/line-changes";

const LINES_AT_ONCE = 300;
/** How many characters are shown of a line's equal start and end, and of the changed part between them. */
const LONGEST = { equal: 200, changed: 4000 };

/** Two texts side by side, with the changed part of each line marked. */
export function LineTable({ path, lines }: { path: string; lines: readonly LineChange[] }): VNode {
  const [count, setCount] = useState(LINES_AT_ONCE);
  return (
    <div>
      <h3>{path}</h3>
      <table class="compare-lines" aria-label={`Lines of ${path}`}>
        <colgroup>
          <col />
          <col />
          <col />
          <col />
        </colgroup>
        <tbody>
          {lines.slice(0, count).map((line, index) =>
            typeof line === "number" ? (
              <tr key={index}>
                <td colSpan={4} class="compare-gap muted">
                  {countText(line, "equal line")}
                </td>
              </tr>
            ) : (
              <tr key={index}>
                <Side pair={line} side="old" />
                <Side pair={line} side="new" />
              </tr>
            ),
          )}
        </tbody>
      </table>
      {count < lines.length && (
        <button type="button" onClick={() => setCount(count * 4)}>
          Show more of the {countText(lines.length - count, "other line")}
        </button>
      )}
    </div>
  );
}

function Side({ pair, side }: { pair: LinePair; side: "old" | "new" }): VNode {
  const { number, text = "" } = pair[side] ?? {};
  const other = pair[side === "old" ? "new" : "old"]?.text ?? "";
  const [start, changed, end] = splitAtChange(text, other);
  const Mark = side === "old" ? "del" : "ins";
  const cut = (part: string, most: number): string =>
    part.length > most
      ? `${part.slice(0, most / 2)} [${countText(part.length - most, "more character")}] ${part.slice(-most / 2)}`
      : part;
  // A line end is invisible, so it is spelled out where it is the whole change.
  const marked = /^[\r\n]+$/.test(changed) && other ? changed.replace("\r", "\\r").replace("\n", "\\n") : changed;
  const plain = (part: string): string => part.replace(/[\r\n]+$/, "");
  return (
    <>
      <td class="compare-number muted">{number}</td>
      <td class={pair.isChanged && number ? `compare-${side}-line` : undefined}>
        {cut(plain(start), LONGEST.equal)}
        {marked && <Mark>{cut(plain(marked), LONGEST.changed)}</Mark>}
        {cut(plain(end), LONGEST.equal)}
      </td>
    </>
  );
}

function splitAtChange(text: string, other: string): [start: string, changed: string, end: string] {
  const [start, end] = equalEnds(text, other);
  return [text.slice(0, start), text.slice(start, text.length - end), text.slice(text.length - end)];
}
