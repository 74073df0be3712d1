import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { library } from "../calls/library";
import { useRevision } from "../calls/revision";
import { createQueue, useTurn } from "../calls/use-turn";
import { Failure, Notes } from "../controls/messages";
import type { Content } from "../worker/previews/content";
import type { ModelRequest, Players } from "../worker/previews/models";
import type { Row } from "../worker/row";
import { FontPreview } from "./font-preview";
import { Frame } from "./frame";
import { ImagePreview } from "./image-preview";
import { MediaPreview } from "./media-preview";
import { ModelPreview } from "./model-preview";
import { TextPreview } from "./text-preview";

const queue = createQueue();

/** An object's preview, if its class has one. It is mounted anew for each object, and follows edits. */
export function Preview({ row }: { row: Row }): VNode | null {
  const revision = useRevision();
  const [request, setRequest] = useState<ModelRequest>({});
  const { scene, player } = request;
  // Parts of the last answer. They keep the controls in place, with the focus, while another model is built.
  const [last, setLast] = useState<{ revision: number; isSlow?: boolean; offersScene?: boolean; players?: Players }>({
    revision,
  });
  if (!last.isSlow) last.revision = revision;
  const { value, error } = useTurn(queue, () => library.content(row.key, request), [row.key, request], [last.revision]);
  if (value) {
    const { content, offersScene } = value;
    Object.assign(last, { offersScene, players: playersOf(content), isSlow: "isSlow" in content && content.isSlow });
  }

  const update = (): void => setLast({ ...last, revision });
  const choose = (next: ModelRequest): void => {
    setRequest(next);
    update();
  };
  const build = (): void => choose({ ...request, insists: true });
  let view: VNode | null = <p class="preview-wait muted">Preparing the preview…</p>;
  if (error !== undefined) view = <Failure message={error} />;
  else if (value) view = viewOf(row, value.content, build);
  if (!view && !last.offersScene && !value?.notes.length) return null;
  return (
    <Frame>
      {last.offersScene && (
        <div class="bar">
          <button type="button" aria-pressed={!!scene} onClick={() => choose({ scene: !scene })}>
            Whole scene
          </button>
        </div>
      )}
      {last.players && <PlayerChoice players={last.players} asked={player} onChange={choose} />}
      {last.revision !== revision && (
        <Offer reason="The files have changed since this was built." action="Update" onClick={update} />
      )}
      {view}
      <Notes notes={value?.notes ?? []} />
    </Frame>
  );
}

function playersOf(content: Content): Players | undefined {
  return "players" in content && content.players?.options.length ? content.players : undefined;
}

function PlayerChoice(props: { players: Players; asked?: string; onChange: (choice: ModelRequest) => void }): VNode {
  const { players, asked = players.chosen ?? "", onChange } = props;
  return (
    <label class="bar">
      <span class="muted">Play on</span>
      <select value={asked} onChange={({ currentTarget }) => onChange({ player: currentTarget.value })}>
        {!asked && <option value="">Choose a model…</option>}
        {players.options.map(({ key, name }) => (
          <option key={key} value={key}>
            {name}
          </option>
        ))}
      </select>
    </label>
  );
}

function Offer({ reason, action, onClick }: { reason: string; action: string; onClick: () => void }): VNode {
  return (
    <p class="bar">
      <span class="muted">{reason}</span>
      <button type="button" onClick={onClick}>
        {action}
      </button>
    </p>
  );
}

function viewOf(row: Row, content: Content, build: () => void): VNode | null {
  switch (content.kind) {
    case "image":
      return <ImagePreview row={row} shape={content.shape} />;
    case "text":
      return <TextPreview sample={content.sample} wraps={row.type === "TextAsset"} />;
    case "audio":
    case "video":
      return <MediaPreview key={content.file.digest} {...content} kind={content.kind} />;
    case "font":
      return <FontPreview row={row} />;
    case "model":
      return <ModelPreview {...content} />;
    case "large":
      return <Offer reason={content.reason} action="Show it" onClick={build} />;
    case "none":
      return content.reason ? <p class="muted">{content.reason}</p> : null;
  }
}
