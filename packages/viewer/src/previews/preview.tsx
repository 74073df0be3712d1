import type { VNode } from "preact";
import { useRevision } from "../changes/revision";
import { library } from "../library";
import type { Content } from "../worker/previews/content";
import type { Row } from "../worker/row";
import { FontPreview } from "./font-preview";
import { ImagePreview } from "./image-preview";
import { MediaPreview } from "./media-preview";
import { Failure, Notes } from "./messages";
import { ModelPreview } from "./model-preview";
import { TextPreview } from "./text-preview";
import { createQueue, useTurn } from "./use-turn";

const queue = createQueue();

/** Above the inspector; nothing for a class without a preview. It is mounted anew for each object and each edit. */
export function Preview({ row }: { row: Row }): VNode | null {
  const revision = useRevision();
  const { value, error } = useTurn(queue, () => library.content(row.key), [row.key, revision]);
  if (!value && error === undefined) return <p class="preview preview-wait muted">Preparing the preview…</p>;
  const view = value ? viewOf(row, value.content) : <Failure message={error ?? ""} />;
  if (!view && !value?.notes.length) return null;
  return (
    <section class="preview" aria-label="Preview">
      {view}
      <Notes notes={value?.notes ?? []} />
    </section>
  );
}

function viewOf(row: Row, content: Content): VNode | null {
  switch (content.kind) {
    case "image":
      return <ImagePreview row={row} shape={content.shape} />;
    case "text":
      return <TextPreview sample={content.sample} wraps={row.type === "TextAsset"} />;
    case "audio":
    case "video":
      return <MediaPreview {...content} kind={content.kind} />;
    case "font":
      return <FontPreview blob={content.blob} />;
    case "model":
      return <ModelPreview blob={content.blob} />;
    case "none":
      return content.reason ? <p class="muted">{content.reason}</p> : null;
  }
}
