import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { library } from "../calls/library";
import { useRevision } from "../calls/revision";
import { createQueue, useTurn } from "../calls/use-turn";
import { Choice } from "../controls/choice";
import { Failure } from "../controls/messages";
import { Pixels } from "../controls/pixels";
import type { PictureShape } from "../worker/previews/pictures";
import type { Row } from "../worker/row";
import { CHANNELS, withChannels } from "./channels";
import { Room } from "./frame";
import { useZoom } from "./use-zoom";

const FACES = ["+X", "-X", "+Y", "-Y", "+Z", "-Z"];
/** Unity's own limit. A damaged file may state billions. */
const MAX_LAYERS = 2048;
const queue = createQueue();

/** The face or layer in view. Replace puts its picture there, and the preview returns to it afterwards. */
export const shownLayer: { key?: string; layer: number } = { layer: 0 };

function layerName(type: string, layer: number): string {
  if (type === "Cubemap") return `Face ${FACES[layer]}`;
  return type === "CubemapArray" ? `Cube ${Math.floor(layer / 6)} ${FACES[layer % 6]}` : `Layer ${layer}`;
}

export function ImagePreview({ row, shape }: { row: Row; shape: PictureShape }): VNode {
  const [chosenMip, setMip] = useState(0);
  // An edit may have left fewer mips or layers.
  const mip = Math.min(chosenMip, shape.mips - 1);
  const [chosenLayer, setLayer] = useState(shownLayer.key === row.key ? shownLayer.layer : 0);
  const [channels, setChannels] = useState(0);
  const layers = Math.max(1, Math.min(MAX_LAYERS, row.type === "Texture3D" ? shape.layers >>> mip : shape.layers));
  const layer = Math.min(chosenLayer, layers - 1);
  // A slice of a smaller mip stands for several of the first level.
  Object.assign(shownLayer, { key: row.key, layer: row.type === "Texture3D" ? layer << mip : layer });
  const { value: image, error } = useTurn(
    queue,
    () => library.picture(row.key, { mip, layer }),
    [row.key, mip, layer],
    [useRevision()],
  );
  const shown = useMemo(() => image && withChannels(image, CHANNELS[channels]), [image, channels]);
  const { width, height } = image ?? shape;
  const { scale, x, y, zoomBy, fit, stage } = useZoom(width, height);
  const style = {
    width: `${width * scale}px`,
    height: `${height * scale}px`,
    transform: `translate(calc(${x}px - 50%), calc(${y}px - 50%))`,
    imageRendering: scale > 1 ? "pixelated" : "auto",
  };
  const controls = (
    <>
      <button type="button" aria-label="Zoom out" onClick={() => zoomBy(0.5)}>
        −
      </button>
      <button type="button" aria-label="Zoom in" onClick={() => zoomBy(2)}>
        +
      </button>
      <button type="button" onClick={fit}>
        Fit
      </button>
      <button type="button" aria-label="Actual size" onClick={() => zoomBy(1 / scale)}>
        1:1
      </button>
      <Choice label="Channels" options={CHANNELS} value={channels} onChange={setChannels} />
      {shape.mips > 1 && (
        <Choice
          label="Mip"
          options={Array.from({ length: shape.mips }, (_, index) => `Mip ${index}`)}
          value={mip}
          onChange={setMip}
        />
      )}
      {shape.layers > 1 && (
        <Choice
          label={row.type.startsWith("Cubemap") ? "Face" : "Layer"}
          options={Array.from({ length: layers }, (_, index) => layerName(row.type, index))}
          value={layer}
          onChange={setLayer}
        />
      )}
    </>
  );
  const facts = image?.data.length ? `${width} × ${height} at ${Math.round(scale * 100)}%` : undefined;
  return (
    <Room controls={controls} facts={facts}>
      <div
        {...stage}
        class="preview-stage"
        role="application"
        aria-label="Image view: + and - zoom, 0 fits, arrows move"
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it takes keys
        tabIndex={0}
      >
        {error !== undefined && <Failure message={error} />}
        {error === undefined && !shown && <p class="preview-wait muted">Decoding…</p>}
        {shown?.data.length === 0 && <p class="muted">It stores no pixels.</p>}
        {shown && shown.data.length > 0 && <Pixels image={shown} label="Image preview" style={style} />}
      </div>
    </Room>
  );
}
