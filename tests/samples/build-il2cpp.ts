// An IL2CPP build from a description of its classes: the metadata, the binary's type tables, and a module around them.

import { buildMetadata, type DefinitionRecord, type FieldRecord } from "./build-il2cpp-metadata";

export interface Il2CppField {
  name: string;
  /** `int`, `string`, `Game.Point`, `Game.Point[]`, `List<int>`, `Game.Box<float>`, or `!0` for a class's parameter. */
  type: string;
  /** Those of ECMA-335. The default is 6, public; 1 is private. */
  flags?: number;
  /** Classes in the namespace UnityEngine, such as `SerializeField`. */
  attributes?: string[];
}

export interface Il2CppClass {
  /** With its namespace, as in `Game.Player`, `Game.Player/Stats` or ``Game.Box`1``. */
  name: string;
  /** The default is `Assembly-CSharp`. */
  assembly?: string;
  /** The default is `UnityEngine.MonoBehaviour`. A struct has `System.ValueType`, an enum `System.Enum`. */
  base?: string;
  serializable?: boolean;
  fields?: Il2CppField[];
}

export interface Il2CppOptions {
  /** Of the metadata: 21 to 106, with 24, 24.1 and 24.2 for the editions of 24. The default is 29. */
  version?: number;
  /** Of `memory`. Only the default, 4, suits `wasm`. */
  pointerSize?: 4 | 8;
  /** Where `memory` is to be loaded. The default is 1024; an asm.js memory file starts at 8. */
  address?: number;
  literals?: string[];
  /** Makes `wasm` as a build with threads has it. */
  passive?: boolean;
}

export interface Il2CppBuild {
  metadata: Uint8Array;
  wasm: Uint8Array;
  /** The type tables and their registration, for wrapping in another kind of binary. */
  memory: Uint8Array;
  /** The offsets in `memory` that hold pointers. */
  pointers: number[];
}

const PRIMITIVES = "bool char sbyte byte short ushort int uint long ulong float double string".split(" ");
const inFramework = (name: string, base = "System.Object"): Il2CppClass => ({ name, base, assembly: "mscorlib" });
const inEngine = (name: string, base = "System.Object"): Il2CppClass => ({
  name: `UnityEngine.${name}`,
  base,
  assembly: "UnityEngine.CoreModule",
});
const STANDARD_CLASSES = [
  inFramework("System.Object", ""),
  ...["ValueType", "Enum", "MulticastDelegate"].map((name) => inFramework(`System.${name}`)),
  ...["List`1", "Dictionary`2"].map((name) => inFramework(`System.Collections.Generic.${name}`)),
  inFramework("System.Action", "System.MulticastDelegate"),
  ...["Object", "SerializeField", "SerializeReference", "HideInInspector"].map((name) => inEngine(name)),
  ...["MonoBehaviour", "ScriptableObject", "GameObject"].map((name) => inEngine(name, "UnityEngine.Object")),
  inEngine("Vector3", "System.ValueType"),
];

export function buildIl2Cpp(described: Il2CppClass[], options: Il2CppOptions = {}): Il2CppBuild {
  const { version = 29, pointerSize = 4, address = 1024 } = options;
  const all = [...STANDARD_CLASSES, ...described].map((one) => ({
    assembly: "Assembly-CSharp",
    base: "UnityEngine.MonoBehaviour",
    ...one,
  }));
  const classes = [...new Set(all.map(({ assembly }) => assembly))].flatMap((name) =>
    all.filter(({ assembly }) => assembly === name),
  );
  const indexOf = (name: string): number => {
    const index = classes.findIndex((one) => one.name === name || one.name === `System.Collections.Generic.${name}`);
    if (index < 0) throw new Error(`${name} is not described`);
    return index;
  };
  const bitsOf = (base: string): number => (base === "System.Enum" ? 3 : base === "System.ValueType" ? 1 : 0);

  const slots: number[] = [];
  const pointers: number[] = [];
  type Slot = number | { to: number };
  const place = (values: Slot[]): { to: number } => {
    const to = address + slots.length * pointerSize;
    for (const value of values) {
      if (typeof value !== "number") pointers.push(slots.length * pointerSize);
      slots.push(typeof value === "number" ? value : value.to);
    }
    return { to };
  };
  const record = (type: string, flags = 0): Slot => {
    const of = (data: Slot, kind: number): Slot => place([data, (kind << 16) | flags]);
    if (PRIMITIVES.includes(type)) return of(0, PRIMITIVES.indexOf(type) + 2);
    if (type.endsWith("[]")) return of(record(type.slice(0, -2)), 0x1d);
    if (type.startsWith("!")) return of(Number(type.slice(1)), 0x13);
    const generic = /^(.+?)<(.+)>$/.exec(type);
    if (!generic) return of(indexOf(type), bitsOf(classes[indexOf(type)].base) ? 0x11 : 0x12);
    const typeArguments = generic[2].split(/,\s*(?![^<]*>)/).map((argument) => record(argument));
    const name = `${generic[1]}\`${typeArguments.length}`;
    return of(
      place([version >= 27 ? record(name) : indexOf(name), place([typeArguments.length, place(typeArguments)])]),
      0x15,
    );
  };
  // The own type of each class comes first, so that its type index is its definition index.
  const types = classes.map(({ name }) => record(name));
  const typeIndex = (type: string, flags = 0): number => types.push(record(type, flags)) - 1;
  const fieldRecord = ({ name, type, flags = 6, attributes = [] }: Il2CppField): FieldRecord => ({
    name,
    type: typeIndex(type, flags),
    attributes: attributes.map((attribute) => indexOf(`UnityEngine.${attribute}`)),
  });
  const definitions = classes.map(({ name, assembly, base, serializable, fields = [] }): DefinitionRecord => {
    const [slash, dot] = [name.lastIndexOf("/"), name.lastIndexOf(".")];
    return {
      assembly,
      name: name.slice(Math.max(slash, dot) + 1),
      namespace: slash < 0 ? name.slice(0, Math.max(dot, 0)) : "",
      outer: slash < 0 ? -1 : indexOf(name.slice(0, slash)),
      base: base ? typeIndex(base === "System.Enum" && version >= 35 ? fields[0].type : base) : -1,
      flags: serializable ? 0x2001 : 1,
      bits: bitsOf(base),
      fields: fields.map(fieldRecord),
    };
  });
  const table = place(types);
  place([0, 0, 0, 0, 0, 0, types.length, table, 0, 0, classes.length, table, classes.length, table, 0, 0]);
  const memory = new Uint8Array(
    (pointerSize === 4 ? Uint32Array.from(slots) : BigUint64Array.from(slots, BigInt)).buffer,
  );
  const wasm = wasmAround(memory, address, options.passive);
  return { metadata: buildMetadata(definitions, types.length, version, options.literals), wasm, memory, pointers };
}

/** Always five bytes, as a linker leaves them, which serves for signed and unsigned numbers alike. */
const leb128 = (value: number): number[] =>
  [0, 7, 14, 21, 28].map((shift) => ((value >>> shift) & 0x7f) | (shift < 28 ? 0x80 : 0));

/** A valid module with `memory` in two segments. */
function wasmAround(memory: Uint8Array, address: number, passive = false): Uint8Array {
  const sized = (bytes: number[]): number[] => [...leb128(bytes.length), ...bytes];
  const half = (memory.length >> 1) + 1;
  const parts = [0, half].map((start) => ({
    at: [0x41, ...leb128(address + start)],
    bytes: [...memory.subarray(start, start + half)],
  }));
  const segments = parts.flatMap(({ at, bytes }) => [...(passive ? [1] : [0, ...at, 0x0b]), ...sized(bytes)]);
  const copies = parts.flatMap(({ at, bytes }, index) => [
    ...at,
    0x41,
    0,
    0x41,
    ...leb128(bytes.length),
    0xfc,
    8,
    index,
    0,
  ]);
  const sections: [number, number[]][] = [
    [1, [1, 0x60, 0, 0]],
    [3, [1, 0]],
    [5, [1, 0, 16]],
    [12, [2]],
    [10, [1, ...sized([0, ...(passive ? copies : []), 0x0b])]],
    [11, [2, ...segments]],
  ];
  return Uint8Array.from([
    0,
    0x61,
    0x73,
    0x6d,
    1,
    0,
    0,
    0,
    ...sections.flatMap(([id, bytes]) => [id, ...sized(bytes)]),
  ]);
}
