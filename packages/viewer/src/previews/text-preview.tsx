import type { VNode } from "preact";
import { figure } from "../shared/wording";
import type { TextSample } from "../worker/previews/text-sample";
import { Room } from "./frame";

/** A text within these limits takes only the room that it needs. */
const SHORT = { characters: 1000, lines: 16 };

/** Prose `wraps`; code reads better with its indentation whole. */
export function TextPreview({ sample, wraps }: { sample: TextSample; wraps: boolean }): VNode {
  const { text, isBinary, shownBytes, totalBytes } = sample;
  if (totalBytes === 0) return <p class="muted">It is empty.</p>;
  const part = `The first ${figure(shownBytes)} of ${figure(totalBytes)} bytes; Export gives all.`;
  const isShort = text.length <= SHORT.characters && text.split("\n").length <= SHORT.lines;
  const page = (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: Safari scrolls by keyboard only what has focus
    <section class="preview-text" aria-label="Text preview" tabIndex={0}>
      <pre class={wraps && !isBinary ? "wrapped" : undefined}>{text}</pre>
    </section>
  );
  return (
    <>
      {isShort ? page : <Room hasBackground={false}>{page}</Room>}
      {(isBinary || shownBytes < totalBytes) && (
        <p class="muted">
          {isBinary && "Binary data. "}
          {shownBytes < totalBytes && part}
        </p>
      )}
    </>
  );
}
