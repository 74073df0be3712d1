import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import { library } from "../calls/library";
import { useRevision } from "../calls/revision";
import { createQueue, useTurn } from "../calls/use-turn";
import { Choice } from "../controls/choice";
import { Failure, Notes } from "../controls/messages";
import { Pixels } from "../controls/pixels";
import { useResize } from "../controls/use-resize";
import { hexText } from "../shared/wording";
import type { FontSample } from "../worker/previews/fonts";
import type { Row } from "../worker/row";
import { Room } from "./frame";
import { ImagePreview } from "./image-preview";

const SIZES = [12, 16, 24, 32, 48, 72, 128];
const MARGINS = 32;
const MOST_NAMED = 40;
const queue = createQueue();

/** The sample text is kept from font to font, so that fonts can be compared. */
let lastText =
  "The quick brown fox jumps over the lazy dog\nABCDEFGHIJKLMNOPQRSTUVWXYZ abcdefghijklmnopqrstuvwxyz 0123456789 .,:;!?&@()";

export function FontPreview({ row }: { row: Row }): VNode {
  const [text, setText] = useState(lastText);
  const [size, setSize] = useState(SIZES.indexOf(32));
  const [view, setView] = useState(0);
  const [width, setWidth] = useState(0);
  const field = useRef<HTMLTextAreaElement>(null);
  useResize(
    () => field.current?.parentElement,
    ({ clientWidth }) => setWidth(clientWidth),
  );
  const sharpness = Math.min(3, devicePixelRatio);
  const ask = (): Promise<FontSample> =>
    library.fontSample(row.key, text, SIZES[size] * sharpness, Math.max(1, width - MARGINS) * sharpness);
  const { value, error } = useTurn(queue, ask, [row.key], [text, size, width, useRevision()]);
  const { image, atlases = [], missing = "", fromFallbacks = "", notes = [] } = value ?? {};
  const atlas = atlases[view - 1];
  const type = (typed: string): void => {
    lastText = typed;
    setText(typed);
  };
  const views = ["Sample text", ...atlases.map((_, index) => (atlases.length > 1 ? `Atlas ${index + 1}` : "Atlas"))];
  return (
    <>
      <div class="preview-controls">
        <textarea
          ref={field}
          class="grow"
          rows={2}
          aria-label="Sample text"
          spellcheck={false}
          value={text}
          onInput={(event) => type(event.currentTarget.value)}
          onFocus={() => setView(0)}
        />
        {atlases.length > 0 && <Choice label="Show" options={views} value={view} onChange={setView} />}
      </div>
      {missing && <p role="status">The font lacks {named(missing)}.</p>}
      {fromFallbacks && <p class="muted">Its fallback fonts supply {named(fromFallbacks)}.</p>}
      {atlas ? (
        <ImagePreview {...atlas} />
      ) : (
        <Room
          controls={<Choice label="Size" options={SIZES.map((each) => `${each} px`)} value={size} onChange={setSize} />}
        >
          {/* biome-ignore lint/a11y/noNoninteractiveTabindex: Safari scrolls by keyboard only what has focus */}
          <div class="preview-font" tabIndex={0}>
            {error !== undefined && <Failure message={error} />}
            {image && <Pixels image={image} label="Font sample" style={{ width: `${image.width / sharpness}px` }} />}
          </div>
        </Room>
      )}
      <Notes notes={notes} />
    </>
  );
}

/** Lists characters with their code points, since the page's own font may lack them too. */
function named(text: string): string {
  const characters = [...text];

  const names = characters.slice(0, MOST_NAMED).map((each) => `${each} (U+${hexText(each.codePointAt(0) ?? 0, 4)})`);
  return names.join(", ") + (characters.length > MOST_NAMED ? ` and ${characters.length - MOST_NAMED} more` : "");
}
