import type { VNode } from "preact";
import { library } from "../calls/library";
import { useRevision } from "../calls/revision";
import { createQueue, useTurn } from "../calls/use-turn";
import { Pixels } from "../controls/pixels";
import type { Row } from "../worker/row";

const queue = createQueue();
/** Smaller images are enlarged so far that smoothing would blur them. */
const SHARP_SIZE = 64;

/** Fills a square cell of the grid. Only cells in view are mounted. */
export function Thumbnail({ row }: { row: Row }): VNode {
  const { value: image, error } = useTurn(queue, () => library.thumbnail(row.key), [row.key], [row, useRevision()]);
  const size = Math.max(image?.width ?? 0, image?.height ?? 0);
  const style = image && {
    width: `${(100 * image.width) / size}%`,
    imageRendering: size <= SHARP_SIZE ? "pixelated" : "auto",
  };
  return (
    <span class="preview-thumbnail muted" title={error}>
      {error !== undefined && "Unreadable"}
      {image && (image.data.length > 0 ? <Pixels image={image} label="Thumbnail" style={style} /> : "Empty")}
    </span>
  );
}
