import type { ManagedType, UnityError, UnityFile, UnityObject, YamlPointer } from "@unity-asset-kit/core";
import type { YamlObject } from "./yaml-object";

/** The services that an environment gives to a text file. A file that is opened by itself has none of them. */
export interface YamlHost {
  /** The path from the input to the file, with which the keys of its objects start. The default is the file's name. */
  readonly path?: string;
  readonly unityVersion?: string;
  containerPathOf?(object: YamlObject): string | undefined;
  /** Called only for pointers to other files. `guid` is in lower case. */
  resolve?(guid: string, fileID: bigint, from: YamlObject): UnityObject | undefined;
  /** The GUID of another file, for `pointerTo`. */
  guidOf?(file: UnityFile): string | undefined;
  /** The class that a MonoBehaviour's `m_Script` names. */
  scriptOf?(pointer: YamlPointer): ManagedType | undefined;
  /** Is told of each edit. `snapshot` records the present state and returns a function that restores it. */
  readonly edits?: {
    beforeWrite(object: YamlObject, snapshot: () => () => void): void;
    noteWrite(object: YamlObject): void;
    addOrRemove(object: YamlObject, snapshot: () => () => void, edit: () => void): void;
  };
  /** Receives the error when an object's name cannot be read. The name is then empty, so that a listing can go on. */
  onFault?(error: UnityError): void;
  /** Throws if the environment is closed. */
  checkOpen?(): void;
}
