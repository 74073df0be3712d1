import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Choice } from "../controls/choice";
import { withStorage } from "../controls/storage";

/** The keys are those of the style sheet. The first is the default, on which both white and black shapes show. */
const BACKGROUNDS: Record<string, string> = {
  dark: "Dark squares",
  light: "Light squares",
  black: "Black",
  white: "White",
  grey: "Grey",
};
const NAMES = Object.keys(BACKGROUNDS);
const KEY = "unity-asset-kit background";

// The choice is set on the root element, so that it applies to thumbnails too.
const { dataset } = document.documentElement;
dataset.background = NAMES.find((name) => name === withStorage((storage) => storage.getItem(KEY))) ?? NAMES[0];

export function BackgroundChoice(): VNode {
  const [chosen, setChosen] = useState(NAMES.indexOf(dataset.background as string));
  const choose = (index: number): void => {
    dataset.background = NAMES[index];
    withStorage((storage) => storage.setItem(KEY, NAMES[index]));
    setChosen(index);
  };
  return <Choice label="Background" options={Object.values(BACKGROUNDS)} value={chosen} onChange={choose} />;
}
