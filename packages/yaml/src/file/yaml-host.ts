import type { ManagedType, UnityError, UnityFile, UnityObject, YamlPointer } from "@unity-asset-kit/core";
import type { YamlObject } from "./yaml-object";

/** What a text file asks of the environment that holds it. A file by itself has none of it. */
export interface YamlHost {
  /** The way to the file from the input, which starts its objects' keys. By default its name. */
  readonly path?: string;
  readonly unityVersion?: string;
  containerPathOf?(object: YamlObject): string | undefined;
  /** Asked only about pointers to other files. `guid` is in lower case. */
  resolve?(guid: string, fileID: bigint, from: YamlObject): UnityObject | undefined;
  /** The GUID of another file, for `pointerTo`. */
  guidOf?(file: UnityFile): string | undefined;
  /** The class that a MonoBehaviour's `m_Script` names. */
  scriptOf?(pointer: YamlPointer): ManagedType | undefined;
  /** Hears of each edit, with a function that notes the present state and gives the step that restores it. */
  readonly edits?: {
    beforeWrite(object: YamlObject, snapshot: () => () => void): void;
    noteWrite(object: YamlObject): void;
    addOrRemove(object: YamlObject, snapshot: () => () => void, edit: () => void): void;
  };
  /** Hears why an object's name cannot be read, which then is empty, so that a listing goes on. */
  onFault?(error: UnityError): void;
  /** Throws if the environment is closed. */
  checkOpen?(): void;
}
