import type { VNode } from "preact";
import { library } from "../calls/library";
import { countText, figure, sizeText } from "../shared/wording";
import type { Facts } from "../worker/fields/fields-api";
import type { Row } from "../worker/row";
import { useLiveAnswer } from "./editing";

const counted = (number: number | undefined, one: string, many?: string): string | false =>
  number !== undefined && countText(number, one, many);

function durationText(seconds: number): string {
  if (seconds < 60) return `${figure(seconds)} s`;
  const tenths = Math.round(seconds * 10);
  return `${Math.floor(tenths / 600)}:${((tenths % 600) / 10).toFixed(1).padStart(4, "0")} min`;
}

function figuresOf(facts: Facts): string[] {
  const { width, height, duration, sampleRate, channels, frameRate, streamedSize, totalSize } = facts;
  const streamed = streamedSize > 0 ? ` (${sizeText(streamedSize)} streamed)` : "";
  return [
    width !== undefined && height !== undefined && `${+width.toFixed(2)} × ${+height.toFixed(2)}`,
    facts.format,
    counted(facts.layers, "layer"),
    counted(facts.mips, "mip"),
    duration !== undefined && durationText(duration),
    frameRate !== undefined && `${figure(frameRate)} fps`,
    sampleRate !== undefined && `${figure(sampleRate)} Hz`,
    channels === 1 ? "Mono" : channels === 2 ? "Stereo" : counted(channels, "channel"),
    counted(facts.vertices, "vertex", "vertices"),
    counted(facts.triangles, "triangle"),
    facts.subMeshes !== 1 && counted(facts.subMeshes, "submesh", "submeshes"),
    facts.platform,
    sizeText(totalSize) + streamed,
  ].filter((text) => typeof text === "string");
}

/** What the object is and where it is, in as few lines as will hold that. */
export function FactList({ row }: { row: Row }): VNode {
  const { value: facts } = useLiveAnswer(() => library.facts(row.key), []);
  const places = {
    Script: facts?.script,
    Address: [...new Set(facts?.addresses)].join(", "),
    Container: row.containerPath,
    File: row.file,
    "Path ID": row.pathId,
  };
  return (
    <section class="facts" aria-label="Facts">
      <ul>
        <li class="kind">{row.type}</li>
        {facts && figuresOf(facts).map((text) => <li key={text}>{text}</li>)}
      </ul>
      <dl>
        {Object.entries(places).map(
          ([term, fact]) =>
            fact && (
              <div key={term}>
                <dt>{term}</dt>
                <dd>{fact}</dd>
              </div>
            ),
        )}
      </dl>
    </section>
  );
}
