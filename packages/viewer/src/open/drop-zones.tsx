import type { VNode } from "preact";
import "./drop-zones.css";
import type { Drag } from "./use-drop";

/** While files are held over the page, shows what dropping them does in each place. */
export function DropZones({ drag: { label, target, isOnTarget } }: { drag: Drag }): VNode {
  const box = target?.element.getBoundingClientRect();
  // The target is the pane to the right of the rest of the page, or in a narrow window the one below it.
  const rest = box && (box.left > 0 ? { width: `${box.left}px` } : { height: `${box.top}px` });
  return (
    <>
      <div class={isOnTarget ? "drop-zone" : "drop-zone active"} style={rest}>
        <p>{label}</p>
      </div>
      {target && box && (
        <div
          class={isOnTarget ? "drop-zone active" : "drop-zone"}
          style={{ top: `${box.left > 0 ? 0 : box.top}px`, left: `${box.left}px` }}
        >
          <p>{target.label}</p>
        </div>
      )}
    </>
  );
}
