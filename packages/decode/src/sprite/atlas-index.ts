import { asText, type Fields, UnityError, type UnityFile, type UnityObject } from "@unity-asset-kit/core";
import { readFields } from "../field-kinds";
import { ATLAS_FIELDS } from "./sprite-fields";

/** An atlas's render data for one sprite. The pointers in `data` must be resolved from the atlas. */
export interface AtlasEntry {
  atlas: UnityObject;
  isVariant: boolean;
  data: Fields;
}

/** The entries of an environment's atlases by render data key, so that each atlas is read once. */
export class AtlasIndex {
  private readonly byAtlas = new Map<UnityObject, Map<string, AtlasEntry>>();
  private readonly byFile = new Map<UnityFile, Map<string, AtlasEntry>>();
  /** The first error from reading an atlas. It must not fail other atlases' sprites, but may explain a missing one. */
  fault: UnityError | undefined;

  outlives(changed: UnityObject): boolean {
    return changed.type !== "SpriteAtlas";
  }

  inAtlas(atlas: UnityObject, key: string): AtlasEntry | undefined {
    return this.entriesOf(atlas).get(key);
  }

  /** A master atlas is preferred to its variants, which are scaled copies. */
  inFiles(files: readonly UnityFile[], key: string): AtlasEntry | undefined {
    let variant: AtlasEntry | undefined;
    for (const file of files) {
      const entry = this.entriesIn(file).get(key);
      if (entry && !entry.isVariant) return entry;
      variant ??= entry;
    }
    return variant;
  }

  private entriesOf(atlas: UnityObject): Map<string, AtlasEntry> {
    let entries = this.byAtlas.get(atlas);
    if (!entries) {
      const { m_RenderDataMap = [], m_IsVariant } = readFields(atlas, ATLAS_FIELDS);
      entries = new Map();
      for (const [key, data] of m_RenderDataMap) {
        entries.set(renderDataKey(key), { atlas, isVariant: !!m_IsVariant, data });
      }
      this.byAtlas.set(atlas, entries);
    }
    return entries;
  }

  private entriesIn(file: UnityFile): Map<string, AtlasEntry> {
    let entries = this.byFile.get(file);
    if (entries) return entries;
    entries = new Map();
    for (const object of file.objects) {
      if (object.type !== "SpriteAtlas") continue;
      try {
        for (const [key, entry] of this.entriesOf(object)) {
          if (entries.get(key)?.isVariant ?? true) entries.set(key, entry);
        }
      } catch (error) {
        if (!(error instanceof UnityError)) throw error;
        this.fault ??= error;
      }
    }
    this.byFile.set(file, entries);
    return entries;
  }
}

/** The GUID of the sprite's source asset and the sprite's id in it. */
export function renderDataKey([guid, id]: [Fields, bigint]): string {
  return `${Object.values(guid).map(asText).join()},${id}`;
}
