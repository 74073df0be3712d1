import { proxy } from "comlink";
import type { VNode } from "preact";
import { useMemo, useRef, useState } from "preact/hooks";
import { library } from "../calls/library";
import { useTask } from "../calls/use-task";
import { download } from "../controls/files";
import { PICTURE_TYPES } from "../shared/classes";
import { figure, sizeText } from "../shared/wording";
import type { ZipOptions } from "../worker/browse/export-selection";
import type { Row } from "../worker/row";
import { countTypes } from "./type-filter";

interface Setting {
  label: string;
  /** The setting is offered when the selection has one of these classes. */
  types?: readonly string[];
  /** The first choice is the command's default, which the manifest does not record. */
  choices: readonly (readonly [label: string, options: ZipOptions])[];
}

const SETTINGS: readonly Setting[] = [
  {
    label: "Export as",
    choices: [
      ["Usual files", {}],
      ["JSON dumps", { as: "json" }],
      ["Raw bytes", { as: "raw" }],
    ],
  },
  {
    label: "Images",
    types: PICTURE_TYPES,
    choices: [
      ["PNG", {}],
      ["Lossless (PNG or EXR)", { imageFormat: "lossless" }],
      ["KTX2, as stored", { imageFormat: "ktx2" }],
    ],
  },
  {
    label: "Sprites",
    types: ["Sprite"],
    choices: [
      ["Trimmed", {}],
      ["With their clear margins", { pad: true }],
    ],
  },
  {
    label: "Audio",
    types: ["AudioClip"],
    choices: [
      ["As stored", {}],
      ["WAV", { vorbis: "wav", mp3: "wav" }],
    ],
  },
  {
    label: "Models",
    types: ["Mesh", "GameObject"],
    choices: [
      ["GLB", {}],
      ["OBJ", { modelFormat: "obj" }],
    ],
  },
];

const MOST_TYPES = 8;

/** Sums up a selection of several objects, and exports it as a zip. */
export function SelectionActions({ rows }: { rows: readonly Row[] }): VNode {
  const { busy, run, report } = useTask(rows);
  const [chosen, setChosen] = useState<Record<string, number>>({});
  const stopped = useRef(false);
  const counts = useMemo(() => countTypes(rows).sort(([, a], [, b]) => b - a), [rows]);
  const size = useMemo(() => rows.reduce((sum, row) => sum + row.size, 0), [rows]);
  const givesUsualFiles = !chosen[SETTINGS[0].label];
  const settings = SETTINGS.filter(
    ({ types }) => !types || (givesUsualFiles && counts.some(([type]) => types.includes(type))),
  );
  const exportAll = (): Promise<void> =>
    run("Exporting…", async (show) => {
      stopped.current = false;
      const goOn = async (done: number): Promise<boolean> => {
        if (!stopped.current) show(`Exported ${figure(done)} of ${figure(rows.length)}`);
        return !stopped.current;
      };
      const options = Object.assign({}, ...settings.map(({ label, choices }) => choices[chosen[label] ?? 0][1]));
      const keys = rows.map(({ key }) => key);
      return download(await library.exportZip(keys, options, proxy(goOn)));
    });
  const stop = (): void => {
    stopped.current = true;
  };
  const types = counts.slice(0, MOST_TYPES).map(([type, number]) => `${figure(number)} ${type}`);
  if (counts.length > MOST_TYPES) types.push(`and ${counts.length - MOST_TYPES} more types`);
  return (
    <div class="selection">
      <div>
        <p>{types.join(", ")}</p>
        <p class="muted">{sizeText(size)}, with streamed data</p>
      </div>
      <div class="export-settings">
        {settings.map(({ label, choices }) => (
          <label key={label} class="export-setting">
            <span class="muted">{label}</span>
            <select
              aria-label={label}
              value={chosen[label] ?? 0}
              onChange={(event) => setChosen({ ...chosen, [label]: Number(event.currentTarget.value) })}
            >
              {choices.map(([choice], index) => (
                <option key={choice} value={index}>
                  {choice}
                </option>
              ))}
            </select>
          </label>
        ))}
      </div>
      <div class="bar preview-actions">
        <button type="button" class={busy ? undefined : "primary"} onClick={busy ? stop : exportAll}>
          {busy ? "Cancel" : `Export ${figure(rows.length)} as zip`}
        </button>
        {report}
      </div>
      <p class="muted">
        The zip has the file names and the manifest that <code>unity-asset export</code> writes.
      </p>
    </div>
  );
}
