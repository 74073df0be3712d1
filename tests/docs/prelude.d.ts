// What a block of the manual may use without saying where it comes from.
declare const Environment: typeof import("unity-asset-kit").Environment;
declare const readFile: typeof import("node:fs/promises").readFile;
declare const writeFile: typeof import("node:fs/promises").writeFile;

type ObjectOf<Class extends keyof import("unity-asset-kit").ClassValues> = import("unity-asset-kit").UnityObject<
  import("unity-asset-kit").ClassValues[Class]
>;

declare const env: import("unity-asset-kit").Environment;
declare const before: import("unity-asset-kit").Environment;
declare const after: import("unity-asset-kit").Environment;
declare const source: import("unity-asset-kit").ByteSource;
declare const file: import("unity-asset-kit").UnityFile;
declare const object: import("unity-asset-kit").UnityObject;
declare const bytes: Uint8Array;
declare const clip: ObjectOf<"AudioClip">;
declare const cubemap: ObjectOf<"Cubemap">;
declare const material: ObjectOf<"Material">;
declare const sprite: ObjectOf<"Sprite">;
declare const text: ObjectOf<"TextAsset">;
declare const texture: ObjectOf<"Texture2D">;

// TypeScript knows an element's type only from a bare tag name.
interface ParentNode {
  querySelector(selector: `input[${string}]`): HTMLInputElement;
}
