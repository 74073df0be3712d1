/**
 * One node of a type tree. A type tree describes an object's bytes: the root stands for the class, and every other node
 * for a field. {@link UnityObject.typeTree} returns the root. Nodes are shared between objects, so never change one.
 *
 * @example
 * for (const field of object.typeTree().children) console.log(field.type, field.name); // "string m_Name", ...
 */
export interface TypeTreeNode {
  /** Unity's name for the field's type, such as `int`, `Vector3f` or `PPtr<Texture2D>`. */
  readonly type: string;
  /** The field's name, such as `m_Width`. The root is called `Base`. */
  readonly name: string;
  /** The size of the field in bytes, or -1 if the size varies. */
  readonly byteSize: number;
  /** The version of the type's layout, which Unity raises when it has to convert older data. It is usually 1. */
  readonly version: number;
  /**
   * Bits for special kinds of node. 1 is an array, 2 a `[SerializeReference]` field, and 4 the registry of their
   * values.
   */
  readonly typeFlags: number;
  /** Unity's `TransferMetaFlags`. The bit `0x4000` means that padding to a multiple of 4 bytes follows the field. */
  readonly metaFlags: number;
  /** The 64-bit hash that nodes have from SerializedFile format 19 on. It is absent if it is zero. */
  readonly referenceHash?: bigint;
  /** The fields of a struct, in stored order. An array has two children, its `size` and its element `data`. */
  readonly children: readonly TypeTreeNode[];
}

export const TypeFlag = {
  array: 1,
  managedReference: 2,
  registry: 4,
  referenceArray: 8,
  /** A version 3 registry, which no node describes, comes before this field. */
  registryFrame: 0x10,
  sharedSubtree: 0x20,
} as const;

export const MetaFlag = {
  /** Padding to a multiple of 4 bytes follows this value. */
  align: 0x4000,
  descendantAligns: 0x8000,
} as const;

/**
 * Names the C# class of a script or of a `[SerializeReference]` value. {@link UnityObject.script} gives one.
 *
 * @example
 * const labels = env.ofType("MonoBehaviour").filter(({ script }) => script?.ns === "TMPro");
 */
export interface ManagedType {
  /** The name of the class without its namespace, such as `TextMeshProUGUI`. */
  class: string;
  /** The namespace, such as `TMPro`. It is empty if the class has none. */
  ns: string;
  /** The name of the assembly without `.dll`, such as `Assembly-CSharp`. */
  asm: string;
}
