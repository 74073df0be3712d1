import type { RefObject } from "preact";
import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import type { Source } from "../worker/session";

/** Folders of a project that hold no assets, and very many files. */
const PASSED_OVER = new Set([".git", "node_modules"]);

/** A pane that takes a dropped file for itself. A folder among the files is `null`. */
interface DropTarget {
  element: Element;
  label: string;
  onDrop(files: (File | null)[]): void;
}

/** Files that are held over the page. */
export interface Drag {
  /** What dropping them outside the target does. */
  label: string;
  target: DropTarget | undefined;
  isOnTarget: boolean;
}

let findTarget: (() => DropTarget | undefined) | undefined;

/** Makes the details pane around `inside` take the files that are dropped on it, so that they are not opened. */
export function useDropTarget(inside: RefObject<Element | null>, label: string, onDrop: DropTarget["onDrop"]): void {
  useLayoutEffect(() => {
    const find = (): DropTarget | undefined => {
      const element = inside.current?.closest(".details");
      return element?.clientWidth ? { element, label, onDrop } : undefined;
    };
    findTarget = find;
    return () => {
      if (findTarget === find) findTarget = undefined;
    };
  });
}

let claim: { label: string; onDrop(files: Promise<Source[]>): void } | undefined;

/** While `isActive`, takes the files and folders that would otherwise be opened. */
export function useDropClaim(isActive: boolean, label: string, onDrop: (files: Promise<Source[]>) => void): void {
  useLayoutEffect(() => {
    if (!isActive) return;
    claim = { label, onDrop };
    return () => {
      claim = undefined;
    };
  });
}

/** Takes the files and folders that are dropped on the page outside a drop target. */
export function useDrop(onDrop: (files: Promise<Source[]>) => void): Drag | undefined {
  const [drag, setDrag] = useState<Drag>();
  useEffect(() => {
    const listening = new AbortController();
    type Handler = (drag: Drag, event: DragEvent, data: DataTransfer) => void;
    const listen = (type: "dragover" | "dragleave" | "drop", handle: Handler) =>
      addEventListener(
        type,
        (event) => {
          if (!event.dataTransfer?.types.includes("Files")) return;
          event.preventDefault();
          const target = findTarget?.();
          const isOnTarget = !!target && event.composedPath().includes(target.element);
          handle({ label: claim?.label ?? "Drop to open", target, isOnTarget }, event, event.dataTransfer);
        },
        listening,
      );
    listen("dragover", (next) => setDrag((last) => (last?.isOnTarget === next.isOnTarget ? last : next)));
    listen("dragleave", (_, { relatedTarget }) => relatedTarget === null && setDrag(undefined));
    listen("drop", ({ target, isOnTarget }, _, { items }) => {
      setDrag(undefined);
      // The items are gone once this handler returns.
      const files = [...items].filter(({ kind }) => kind === "file");
      if (isOnTarget) {
        return target?.onDrop(files.map((item) => (item.webkitGetAsEntry()?.isDirectory ? null : item.getAsFile())));
      }
      const dropped = files.flatMap((item) => item.webkitGetAsEntry() ?? item.getAsFile() ?? []);
      (claim?.onDrop ?? onDrop)(Promise.all(dropped.map(sourcesOf)).then((sources) => sources.flat()));
    });
    return () => listening.abort();
  }, [onDrop]);
  return drag;
}

async function sourcesOf(entry: FileSystemEntry | File): Promise<Source[]> {
  if (entry instanceof File) return [{ name: entry.name, data: entry }];
  if (entry.isFile) {
    const data = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [{ name: entry.fullPath.slice(1), data }];
  }
  if (PASSED_OVER.has(entry.name)) return [];
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const sources: Source[][] = [];
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return sources.flat();
    sources.push(...(await Promise.all(batch.map(sourcesOf))));
  }
}
