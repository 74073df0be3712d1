import { useLayoutEffect } from "preact/hooks";

/** Calls `measure` when the component is mounted, and again whenever the element changes its size. */
export function useResize(
  find: () => Element | null | undefined,
  measure: (element: Element) => void,
  inputs: readonly unknown[] = [],
): void {
  useLayoutEffect(() => {
    const element = find();
    if (!element) return;
    const observer = new ResizeObserver(() => measure(element));
    observer.observe(element);
    measure(element);
    return () => observer.disconnect();
  }, inputs);
}
