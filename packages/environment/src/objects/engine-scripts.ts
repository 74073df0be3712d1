// The MonoScripts of `unity default resources`. Bundles point to that file but never contain it. Its path ids are
// fixed, and were read from copies of the file for Unity 4.5 to 6000.0.

import { type ManagedType, parseUnityVersion } from "@unity-asset-kit/core";

/** A class by its name under `UnityEngine`, its module, and the first release with it as year * 10 + minor version. */
type Row = readonly [pathId: number, name: string, module: string, since?: number];

const OLD_UI = "Experimental.UIElements";
const OLD_ELEMENTS =
  "VisualContainer IMGUIContainer Button Image Label Panel RepeatButton Scroller ScrollerButton ScrollView Slider TextField Toggle Template";

/** Where a path id has several rows, the last one whose `since` is not after the file's release applies. */
const ROWS: readonly Row[] = [
  ...OLD_ELEMENTS.split(" ").map((name, index): Row => [11981 + index, `${OLD_UI}.${name}Asset`, "UIElements"]),
  [11993, "UIElements.TemplateAsset", "UIElements", 20191],
  [11995, "UIElements.VisualTreeAsset", "UIElements"],
  [11996, `${OLD_UI}.VisualTreeAsset`, "UIElements"],
  [11997, "StyleSheets.StyleSheet", "StyleSheets"],
  [11998, "DeveloperConsole", "Core"],
  [11998, "UIElements.StyleSheet", "StyleSheets", 20191],
  [11998, "UIElements.StyleSheet", "UIElements", 20193],
  [11999, "UserAuthorizationDialog", "Core"],
  [12000, "Terrain", "Terrain"],
  [12001, "GUISkin", "IMGUI"],
  [13312, "Tilemaps.Tile", "Tilemap"],
  [13313, "Tilemaps.TileBase", "Tilemap"],
  [19000, "TextCore.TextSettings", "TextCore"],
  [19001, "TextCore.FontAsset", "TextCore"],
  [19002, "TextCore.TextSpriteAsset", "TextCore"],
  [19003, "TextCore.TextGradientPreset", "TextCore"],
  [19004, "TextCore.TextStyleSheet", "TextCore"],
  [19000, "TextCore.Text.TextSettings", "TextCoreTextEngine", 20212],
  [19001, "TextCore.Text.FontAsset", "TextCoreTextEngine", 20212],
  [19002, "TextCore.Text.SpriteAsset", "TextCoreTextEngine", 20212],
  [19003, "TextCore.Text.TextColorGradient", "TextCoreTextEngine", 20212],
  [19004, "TextCore.Text.TextStyleSheet", "TextCoreTextEngine", 20212],
  [19100, "UIElements.VectorImage", "UIElements"],
  [19101, "UIElements.PanelSettings", "UIElements"],
  [19102, "UIElements.UIDocument", "UIElements"],
  [19103, "UIElements.PanelTextSettings", "UIElements"],
  [19104, "UIElements.UIRenderer", "UIElements"],
  [19105, "UIElements.InputSystem.InputSystemEventSystem", "UIElements"],
  [19202, "UIElements.ThemeStyleSheet", "UIElements"],
];

/** Only in these releases does a MonoScript name its module. The others say `UnityEngine`. */
const NAMES_MODULES = { from: 20181, before: 20221 };

/** Layouts are cached by the identity of a class. */
const known = new Map<string, ManagedType>();

/** The class of the MonoScript with this path id. Without a version, it is that of the newest release. */
export function engineScript(pathId: bigint | number, unityVersion: string | undefined): ManagedType | undefined {
  const version = parseUnityVersion(unityVersion);
  const release = version ? version.major * 10 + version.minor : Number.POSITIVE_INFINITY;
  const row = ROWS.filter(([id, , , since = 0]) => id === Number(pathId) && since <= release).pop();
  if (!row) return undefined;
  const [, name, module] = row;
  const namesModule = release >= NAMES_MODULES.from && release < NAMES_MODULES.before;
  const asm = namesModule ? `UnityEngine.${module}Module` : "UnityEngine";
  const key = `${asm} ${name}`;
  if (!known.has(key)) {
    const path = ["UnityEngine", ...name.split(".")];
    known.set(key, Object.freeze({ class: path[path.length - 1], ns: path.slice(0, -1).join("."), asm }));
  }
  return known.get(key);
}
