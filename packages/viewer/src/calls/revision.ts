import { useEffect, useState } from "preact/hooks";
import type { Announcement, HistoryState } from "../worker/changes/editor";
import { worker } from "./library";

let latest: Announcement = { revision: 0, history: { steps: [], position: 0, isSaved: true } };
const listeners = new Set<() => void>();

worker.addEventListener("message", ({ data }: MessageEvent<Announcement | undefined>) => {
  if (data?.revision === undefined) return;
  latest = data;
  for (const listener of listeners) listener();
});

function useAnnounced<Part extends keyof Announcement>(part: Part): Announcement[Part] {
  const shown = latest[part];
  const [, show] = useState(shown);
  useEffect(() => {
    const listener = (): void => show(latest[part]);
    listeners.add(listener);
    listener();
    return () => listeners.delete(listener);
  }, []);
  return shown;
}

/** A number that grows after every change, undo and redo. Whatever shows values asks for them again when it does. */
export const useRevision = (): number => useAnnounced("revision");

export const useHistory = (): HistoryState => useAnnounced("history");

/** For code that runs after an answer, when the value of `useRevision` may be out of date. */
export const currentRevision = (): number => latest.revision;
