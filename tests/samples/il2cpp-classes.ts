import type { Il2CppClass } from "./build-il2cpp";

/** `Game.Player` has a generic base, a nested struct, an enum, and fields that are not stored. */
export const IL2CPP_CLASSES: Il2CppClass[] = [
  { name: "Game.Holder`2", fields: [{ name: "item", type: "!1" }] },
  { name: "Game.Mode", base: "System.Enum", fields: [{ name: "value__", type: "byte" }] },
  {
    name: "Game.Player",
    base: "Game.Holder<int, float>",
    fields: [
      { name: "health", type: "int" },
      { name: "shared", type: "int", flags: 0x16 },
      { name: "hidden", type: "int", flags: 1 },
      { name: "secret", type: "string", flags: 1, attributes: ["HideInInspector", "SerializeField"] },
      { name: "mode", type: "Game.Mode" },
      { name: "stats", type: "List<Game.Player/Stats>" },
      { name: "grid", type: "int[][]" },
      { name: "target", type: "UnityEngine.GameObject", flags: 1, attributes: ["SerializeField"] },
    ],
  },
  {
    name: "Game.Player/Stats",
    base: "System.ValueType",
    serializable: true,
    fields: [{ name: "at", type: "UnityEngine.Vector3" }],
  },
];
