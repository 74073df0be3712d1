import type { VNode } from "preact";
import type { Image } from "unity-asset-kit/decode";
import { Pixels } from "../controls/pixels";
import type { Excerpt } from "../worker/changes/excerpts";
import type { ObjectChange } from "../worker/changes/step-details";

type Props = Pick<ObjectChange, "fields" | "pictures"> & { titles: [old: string, next: string] };

/** The fields of an object that differ, old beside new. It belongs inside an element of the class `changed-object`. */
export function FieldTable({ fields, pictures, titles }: Props): VNode {
  return (
    <table>
      <thead>
        <tr>
          <th scope="col">Field</th>
          <th scope="col">{titles[0]}</th>
          <th scope="col">{titles[1]}</th>
        </tr>
      </thead>
      <tbody>
        {pictures && (
          <tr>
            <th scope="row">Picture</th>
            <Picture image={pictures.old} label="Picture before" />
            <Picture image={pictures.new} label="Picture after" />
          </tr>
        )}
        {fields.map((field, at) => (
          <tr key={at}>
            <th scope="row">{field.path.split(/(?=\.)/).flatMap((part, step) => [part, <wbr key={step} />])}</th>
            <Value excerpt={field.old} Mark="del" />
            <Value excerpt={field.new} Mark="ins" />
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Picture({ image, label }: { image: Image | undefined; label: string }): VNode {
  if (!image?.data.length) return <td class="muted">{image ? "Empty" : "No picture"}</td>;
  const scale = 96 / Math.max(image.width, image.height);
  const style = { width: `${image.width * scale}px`, imageRendering: scale > 1 ? "pixelated" : "auto" };
  return (
    <td>
      <Pixels image={image} label={label} style={style} />
    </td>
  );
}

function Value({ excerpt: { before, changed, after, cut }, Mark }: { excerpt: Excerpt; Mark: "del" | "ins" }): VNode {
  return (
    <td>
      {before}
      {changed && <Mark>{changed}</Mark>}
      {after}
      {!(before || changed || after) && <span class="muted">Empty</span>}
      {cut && <small class="muted">{cut}</small>}
    </td>
  );
}
