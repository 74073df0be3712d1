import type { VNode } from "preact";
import { useState } from "preact/hooks";

/** The page follows the system until this is pressed. */
export function ThemeButton(): VNode {
  const [isDark, setDark] = useState(() => matchMedia("(prefers-color-scheme: dark)").matches);
  const toggle = (): void => {
    document.documentElement.dataset.theme = isDark ? "light" : "dark";
    setDark(!isDark);
  };
  return (
    <button type="button" aria-label={isDark ? "Light theme" : "Dark theme"} onClick={toggle}>
      ◐
    </button>
  );
}
