import type { UnityObject } from "unity-asset-kit";
import type { Image } from "unity-asset-kit/decode";
import { thumbnailOf } from "./pictures";

/** A few screens of the grid, and 36 MiB at most. */
const KEPT = 256;

/** The thumbnails that were last asked for. */
export class Thumbnails {
  private readonly kept = new Map<string, Image>();
  private revision = 0;

  of(object: UnityObject, revision: number): Image {
    // All are dropped, since a texture's sprites change with it.
    if (revision !== this.revision) this.kept.clear();
    this.revision = revision;
    const image = this.kept.get(object.key) ?? thumbnailOf(object);
    this.kept.delete(object.key);
    this.kept.set(object.key, image);
    const [oldest] = this.kept.keys();
    if (this.kept.size > KEPT) this.kept.delete(oldest);
    return image;
  }
}
