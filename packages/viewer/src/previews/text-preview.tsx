import type { VNode } from "preact";
import type { TextSample } from "../worker/previews/text-sample";

/** Prose `wraps`; code reads better with its indentation whole. */
export function TextPreview({ sample, wraps }: { sample: TextSample; wraps: boolean }): VNode {
  const { text, isBinary, shownBytes, totalBytes } = sample;
  if (totalBytes === 0) return <p class="muted">It is empty.</p>;
  const part = `The first ${shownBytes.toLocaleString()} of ${totalBytes.toLocaleString()} bytes; Export gives all.`;
  return (
    <>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: Safari scrolls by keyboard only what has focus */}
      <section class="preview-text" aria-label="Text preview" tabIndex={0}>
        <pre class={wraps && !isBinary ? "wrapped" : undefined}>{text}</pre>
      </section>
      {(isBinary || shownBytes < totalBytes) && (
        <p class="muted">
          {isBinary && "Binary data. "}
          {shownBytes < totalBytes && part}
        </p>
      )}
    </>
  );
}
