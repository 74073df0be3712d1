import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { Choice } from "../controls/choice";
import { Failure } from "../controls/messages";
import { countText, messageOf } from "../shared/wording";
import type { ModelContent } from "../worker/previews/models";
import { Room } from "./frame";
import type { ModelView, ShownModel } from "./model-view";
import { Playback } from "./playback";

const NO_WEBGL = "Showing a model needs WebGL 2, which this browser does not offer. Export saves it as GLB.";

/** A new file takes the place of the old one under the same camera. */
export function ModelPreview({ file, plays, isScene }: ModelContent): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [view, setView] = useState<ModelView>();
  const [model, setModel] = useState<ShownModel>();
  const [error, setError] = useState<string>();
  const [chosenClip, setClip] = useState<number>();
  const [camera, setCamera] = useState(0);
  const [wireframe, setWireframe] = useState(false);
  const fail = (cause: unknown): void => setError(messageOf(cause));
  useEffect(() => {
    // The context is made here, so that without WebGL three.js is not loaded and logs no error.
    const context = canvas.current?.getContext("webgl2", { antialias: true });
    if (!context) return setError(NO_WEBGL);
    const closed = new AbortController();
    import("./model-view").then(({ openView }) => openView(context, closed.signal)).then(setView, fail);
    return () => {
      closed.abort();
      // Browsers allow few contexts, and collect them late.
      context.getExtension("WEBGL_lose_context")?.loseContext();
    };
  }, []);
  useEffect(() => {
    if (!view) return;
    const overtaken = new AbortController();
    setError(undefined);
    view.show(file.blob, overtaken.signal).then(setModel, (cause) => overtaken.signal.aborted || fail(cause));
    return () => overtaken.abort();
  }, [view, file.digest]);
  useEffect(() => model?.setWireframe(wireframe), [model, wireframe]);

  const { clips = [], cameras = [] } = model ?? {};
  const firstClip = clips.findIndex(({ key }) => plays === true || key === plays);
  const clip = clips[chosenClip ?? firstClip] ? (chosenClip ?? firstClip) : -1;
  useEffect(() => (clip < 0 ? model?.pose(-1, 0) : undefined), [model, clip]);
  const look = (index: number): void => {
    setCamera(index);
    view?.look(index - 1);
  };
  const controls = model && (
    <>
      <button type="button" onClick={() => look(0)}>
        Fit
      </button>
      <button type="button" aria-pressed={wireframe} onClick={() => setWireframe(!wireframe)}>
        Wireframe
      </button>
      {cameras.length > 0 && (
        <Choice label="Camera" options={["Overview", ...cameras]} value={camera} onChange={look} />
      )}
      {clips.length > 0 && (
        <Choice
          label="Animation"
          options={["No animation", ...clips.map(({ name }) => name)]}
          value={clip + 1}
          onChange={(index) => setClip(index - 1)}
        />
      )}
    </>
  );
  return (
    <>
      <Room controls={controls} facts={model && countText(model.triangles, "triangle")}>
        <div
          class="preview-stage plain"
          role="application"
          aria-label="Model view: + and - zoom, 0 fits, arrows turn, Shift and arrows move"
          // biome-ignore lint/a11y/noNoninteractiveTabindex: it takes keys
          tabIndex={0}
          onKeyDown={(event) => view?.press(event)}
        >
          <canvas ref={canvas} class="preview-model" role="img" aria-label="Model preview" aria-busy={!model} />
          {error !== undefined && <Failure message={error} />}
          {error === undefined && !model && <p class="preview-wait muted">Loading the model…</p>}
          {model?.isEmpty && <p class="muted">No mesh is switched on.</p>}
        </div>
        {model && clip >= 0 && <Playback key={clip} model={model} clip={clip} />}
      </Room>
      {model && plays && firstClip < 0 && (
        <p class="muted">
          {plays === true ? "It has no clip that moves" : "This clip does not move"} a transform or blend shape of this
          model.
        </p>
      )}
      {isScene && <p class="muted">The scene's own lights, sky and UI are not shown.</p>}
    </>
  );
}
