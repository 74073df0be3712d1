import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { library } from "../calls/library";
import { useLastAnswer } from "../calls/use-answer";
import { FieldTable } from "../changes/field-table";
import { Failure } from "../controls/messages";
import { Pixels } from "../controls/pixels";
import { countText } from "../shared/wording";
import type { Picture } from "../worker/compare/details";
import type { DifferenceRow } from "../worker/compare/versions";
import { LineTable } from "./line-table";

const FIRST_FIELDS = 200;
/** A picture's longer side is scaled into this range, in pixels. */
const PICTURE_SIDE = { least: 128, most: 320 };

/** One object, old beside new. */
export function DifferenceDetails({ row, onShow }: { row: DifferenceRow; onShow: (key: string) => void }): VNode {
  const { key, name, type, kind: change, openKey } = row;
  const [most, setMost] = useState(FIRST_FIELDS);
  const { value, error } = useLastAnswer(() => library.differenceDetails(Number(key), most), [row, most]);

  const { keys = [], pictures, texts = [], fields = [], otherFields = 0 } = value ?? {};
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <section class="compare-details" aria-label="Difference" tabIndex={0}>
      <div class="bar">
        <div class="grow">
          <h2 class="clip">{name || type}</h2>
          <p class="muted clip" title={keys.join("\n")}>
            <span class={`compare-${change}`}>{change}</span> {type} · {keys.join(" → ")}
          </p>
        </div>
        {openKey !== undefined && (
          <button type="button" onClick={() => onShow(openKey)}>
            Show in the open files
          </button>
        )}
      </div>
      {error !== undefined && <Failure message={error} />}
      {!value && error === undefined && <p class="muted">Reading…</p>}
      {pictures && (
        <div class="compare-pictures">
          <Side label="Old" {...pictures.old} />
          <Side label="New" {...pictures.new} />
        </div>
      )}
      {fields.length > 0 && (
        <div class="changed-object">
          <FieldTable fields={fields} titles={["Old", "New"]} />
        </div>
      )}
      {texts.map((text, index) => (
        <LineTable key={index} {...text} />
      ))}
      {change !== "changed" && (
        <p class="muted">Only the {change === "added" ? "new" : "old"} version has this object.</p>
      )}
      {otherFields > 0 && (
        <p>
          <button type="button" onClick={() => setMost(most * 4)}>
            Show more of the {countText(otherFields, "other field")}
          </button>
        </p>
      )}
    </section>
  );
}

function Side({ label, image, caption }: Picture & { label: string }): VNode {
  const draw = ({ width, height }: NonNullable<Picture["image"]>): Record<string, string> => {
    const longest = Math.max(width, height);
    const scale = Math.min(Math.ceil(PICTURE_SIDE.least / longest), PICTURE_SIDE.most / longest);
    return { width: `${width * scale}px`, maxWidth: "100%", imageRendering: scale > 1 ? "pixelated" : "auto" };
  };
  return (
    <figure>
      <figcaption class="muted">
        {label}: {caption}
      </figcaption>
      {image && <Pixels image={image} label={`${label} picture`} style={draw(image)} />}
    </figure>
  );
}
