import { ScriptLayouts } from "@unity-asset-kit/assemblies";
import {
  type ByteSource,
  bufferSource,
  DEFAULT_LIMITS,
  parseUnityVersion,
  structNode,
  type TypeTreeNode,
} from "@unity-asset-kit/core";

/** What `IL2CPP_CLASSES` describes for `Game.Player`, as `playerFields` writes it. */
export const PLAYER_FIELDS =
  "float item, int health, string secret, UInt8 mode, Stats[] stats, PPtr<$GameObject> target";

const typeOf = ({ type, children }: TypeTreeNode): string =>
  type !== "string" && children[0]?.type === "Array" ? `${children[0].children[1].type}[]` : type;

/** Derives the fields of `Game.Player` from metadata and a binary. */
export function playerFields(metadata: Uint8Array, binary: ByteSource): string | undefined {
  const il2cpp = {
    metadata: { name: "global-metadata.dat", open: () => bufferSource(metadata) },
    binaries: [{ name: "binary", open: () => binary }],
  };
  const layouts = new ScriptLayouts([], { limits: DEFAULT_LIMITS, il2cpp, onWarning() {} });
  const script = { class: "Player", ns: "Game", asm: "Assembly-CSharp" };
  const tree = layouts.monoBehaviour(script, parseUnityVersion("2022.3.5f1"), structNode("MonoBehaviour", "Base", []));
  return tree?.children.map((field) => `${typeOf(field)} ${field.name}`).join(", ");
}
