/**
 * One field of a type tree, the description of an object's bytes. Nodes are shared and never changed.
 *
 * @example
 * for (const field of object.typeTree().children) console.log(field.type, field.name);
 */
export interface TypeTreeNode {
  readonly type: string;
  readonly name: string;
  /** -1 where the size varies. */
  readonly byteSize: number;
  readonly version: number;
  readonly typeFlags: number;
  readonly metaFlags: number;
  /** The 64-bit field that nodes have from SerializedFile format 19, where it is not zero. */
  readonly referenceHash?: bigint;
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
  /** The stream aligns to 4 after this value. */
  align: 0x4000,
  descendantAligns: 0x8000,
} as const;

/**
 * The C# class of a script or of a `[SerializeReference]` value. `asm` is its assembly, without `.dll`.
 *
 * @example
 * const players = env.ofType("MonoBehaviour").filter(({ script }) => script?.class === "Player");
 */
export interface ManagedType {
  class: string;
  ns: string;
  asm: string;
}
