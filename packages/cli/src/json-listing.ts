// The lines of `list --json`. They are built by hand, and the parts that repeat are made once, because the general JSON
// writer would take longer than all the rest of a listing.

import { type ByteProducer, quote, scriptNameOf, type UnityFile, type UnityObject } from "@unity-asset-kit/core";
import { sizeOf } from "@unity-asset-kit/environment";

const PARTS_IN_BATCH = 4096;
const PLAIN_END = ',"containerPath":null,"script":null}\n';

export function jsonListing(objects: readonly UnityObject[], withSizes: boolean): ByteProducer {
  return (write) => {
    const lines = new Lines(withSizes);
    for (let i = 0; i < objects.length; i++) {
      lines.add(objects[i]);
      if (lines.parts.length >= PARTS_IN_BATCH || i === objects.length - 1) {
        write(Buffer.from(lines.parts.join("")));
        lines.parts.length = 0;
      }
    }
  };
}

class Lines {
  readonly parts: (string | number)[] = [];
  private readonly typeParts = new Map<string, string>();
  private file: UnityFile | undefined;
  private keyPart = "";
  private filePart = "";

  constructor(private readonly withSizes: boolean) {}

  add(object: UnityObject): void {
    const { parts } = this;
    const { pathId, type, name, file, byteSize, containerPath } = object;
    if (file !== this.file) this.enter(file);
    const script = scriptNameOf(object);
    const id = pathId.toString();
    const typePart = this.typeParts.get(type) ?? this.addType(type);
    parts.push(
      this.keyPart,
      id,
      '","pathId":"',
      id,
      typePart,
      name === "" ? '""' : quote(name),
      this.filePart,
      byteSize,
    );
    if (this.withSizes) {
      const { streamedSize, totalSize } = sizeOf(object);
      parts.push(`,"streamedSize":${streamedSize},"totalSize":${totalSize}`);
    }
    if (containerPath === undefined && script === undefined) parts.push(PLAIN_END);
    else parts.push(',"containerPath":', quoteOrNull(containerPath), ',"script":', quoteOrNull(script), "}\n");
  }

  private enter(file: UnityFile): void {
    this.file = file;
    // The key is the file's path, "#" and the path id, so its closing quote comes later.
    this.keyPart = ['{"key":', quote(`${file.path}#`).slice(0, -1)].join("");
    this.filePart = [',"file":', quote(file.name), ',"size":'].join("");
  }

  private addType(type: string): string {
    const part = ['","type":', quote(type), ',"name":'].join("");
    this.typeParts.set(type, part);
    return part;
  }
}

const quoteOrNull = (text: string | undefined): string => (text === undefined ? "null" : quote(text));
