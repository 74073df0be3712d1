import type { VNode } from "preact";
import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import type { ShownModel } from "./model-view";

/** Plays one clip of a model over and over. Moving the slider pauses it. */
export function Playback({ model, clip }: { model: ShownModel; clip: number }): VNode {
  const { duration } = model.clips[clip];
  const [time, setTime] = useState(0);
  const [isPaused, setPaused] = useState(() => matchMedia("(prefers-reduced-motion: reduce)").matches);
  useLayoutEffect(() => model.pose(clip, time), [model, time]);
  useEffect(() => {
    if (isPaused || duration === 0) return;
    let last: number | undefined;
    let frame = requestAnimationFrame(function advance(now: number): void {
      const passed = (now - (last ?? now)) / 1000;
      setTime((time) => (time + passed) % duration);
      last = now;
      frame = requestAnimationFrame(advance);
    });
    return () => cancelAnimationFrame(frame);
  }, [isPaused, duration]);
  const place = `${time.toFixed(2)} of ${duration.toFixed(2)} s`;
  return (
    <div class="bar preview-playback">
      <button type="button" onClick={() => setPaused(!isPaused)}>
        {isPaused ? "Play" : "Pause"}
      </button>
      <input
        type="range"
        class="grow"
        aria-label="Time"
        aria-valuetext={place}
        max={duration.toFixed(2)}
        step={0.01}
        value={time}
        onInput={({ currentTarget }) => {
          setPaused(true);
          setTime(Math.min(duration, currentTarget.valueAsNumber));
        }}
      />
      <span>{place}</span>
    </div>
  );
}
