import { useEffect, useState } from "preact/hooks";
import { worker } from "../library";
import type { Announcement } from "../worker/changes/editor";

let latest = 0;
const listeners = new Set<(revision: number) => void>();

worker.addEventListener("message", ({ data }: MessageEvent<Partial<Announcement>>) => {
  if (data?.revision === undefined) return;
  latest = data.revision;
  for (const listener of listeners) listener(latest);
});

/** A number that grows after every change, undo and redo. Whatever shows values asks for them again when it does. */
export function useRevision(): number {
  const [, setRevision] = useState(latest);
  const shown = latest;
  useEffect(() => {
    listeners.add(setRevision);
    if (latest !== shown) setRevision(latest);
    return () => listeners.delete(setRevision);
  }, []);
  return shown;
}
