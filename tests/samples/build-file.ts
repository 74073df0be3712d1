import {
  completeValue,
  type ObjectToWrite,
  type SerializedFileToWrite,
  type SerializedType,
  writeSerializedFile,
  writeValue,
} from "@unity-asset-kit/binary";
import { classIdOf, DEFAULT_LIMITS, parseUnityVersion, type TypeTreeNode } from "@unity-asset-kit/core";
import { builtinLayout, layoutFromText } from "@unity-asset-kit/layouts";

export const SAMPLE_VERSION = "2022.3.5f1";
const WINDOWS_64 = 19;
const MONO_BEHAVIOUR = 114;

/** An engine that wrote each format, or the nearest one for the formats that no release had. */
export const VERSION_OF_FORMAT: ReadonlyMap<number, string> = new Map([
  [5, "2.0.2f2"],
  [6, "2.6.1f3"],
  [7, "3.0.0b1"],
  [8, "3.4.2f3"],
  [9, "4.7.2f1"],
  [10, "4.7.2f1"],
  [11, "4.7.2f1"],
  [12, "4.7.2f1"],
  [13, "4.7.2f1"],
  [14, "5.0.0f4"],
  [15, "5.4.6f3"],
  [16, "5.5.0a1"],
  [17, "2018.4.36f1"],
  [18, "2019.1.0a1"],
  [19, "2019.1.14f1"],
  [20, "2019.2.21f1"],
  [21, "2019.4.40f1"],
  [22, SAMPLE_VERSION],
  [23, "6000.5.0f1"],
  [26, "6000.7.0b2"],
]);

export interface SampleObject {
  /** A class name. */
  type: string;
  /** Counts from 1 by default. */
  pathId?: bigint | number;
  /** Fields that are left out are zero or empty. */
  value?: object;
  /** In place of `value`. */
  data?: Uint8Array;
  /** In place of the built-in layout: a tree, or a text in the layout notation. */
  layout?: TypeTreeNode | string;
  /** For a MonoBehaviour, its place in the file's `scripts`. */
  scriptIndex?: number;
}

export interface SampleFile extends Partial<Omit<SerializedFileToWrite, "objects" | "externals" | "types">> {
  /** File id n is entry n - 1. */
  externals?: string[];
  /** The version whose layouts are used, where `unityVersion` is a stripped one. */
  layoutVersion?: string;
}

export const pointer = (pathId: bigint | number, fileId = 0) => ({ m_FileID: fileId, m_PathID: BigInt(pathId) });

/**
 * A SerializedFile: format 22, little-endian and with type trees, unless `options` say otherwise.
 *
 * @example
 * buildFile([{ type: "TextAsset", value: { m_Name: "note", m_Script: "hello" } }], { hasTypeTrees: false });
 */
export function buildFile(objects: readonly SampleObject[], options: SampleFile = {}): Uint8Array {
  const { format = 22, littleEndian = true, externals = [], referenceTypes = [] } = options;
  const { unityVersion = VERSION_OF_FORMAT.get(format) ?? SAMPLE_VERSION, layoutVersion = unityVersion } = options;
  const referenceTree = ({ class: name }: { class: string }) =>
    referenceTypes.find((type) => type.managed?.class === name)?.tree();
  const context = { littleEndian, limits: DEFAULT_LIMITS, referenceTree };
  const types = new Map<string, SerializedType>();
  const toWrite = objects.map((object, index): ObjectToWrite => {
    const key = JSON.stringify([object.type, object.scriptIndex, object.layout], (_, v) =>
      typeof v === "bigint" ? `${v}` : v,
    );
    const type = types.get(key) ?? typeOf(object, layoutVersion, types.size);
    types.set(key, type);
    const pathId = BigInt(object.pathId ?? index + 1);
    if (object.data) return { pathId, type, data: object.data };
    const tree = type.tree();
    if (!tree) throw new Error(`${object.type} has no built-in layout: give the sample a layout or data`);
    return { pathId, type, data: writeValue(tree, completeValue(tree, object.value), context) };
  });
  return writeSerializedFile({
    platform: WINDOWS_64,
    ...options,
    format,
    unityVersion,
    externals: externals.map((path) => ({ path, guid: "0".repeat(32), kind: 0 })),
    objects: toWrite,
  });
}

function typeOf({ type, layout, scriptIndex = -1 }: SampleObject, version: string, place: number): SerializedType {
  const classId = classIdOf(type);
  const parsed = parseUnityVersion(version);
  if (classId === undefined) throw new Error(`${type} is no class`);
  if (!parsed) throw new Error(`"${version}" selects no layouts: give the sample a layoutVersion`);
  const tree = typeof layout === "string" ? layoutFromText(layout, parsed) : (layout ?? builtinLayout(classId, parsed));
  const scriptTypeId = classId === MONO_BEHAVIOUR ? -1 - place : undefined;
  return { classId, scriptIndex, scriptTypeId, tree: () => tree };
}
