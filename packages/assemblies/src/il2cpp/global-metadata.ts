// The tables of global-metadata.dat. They have names and the order of fields, but only indices for types.

import {
  ByteReader,
  type ByteSource,
  checkLimit,
  decodeUtf8,
  type Limits,
  sliceSource,
  UnityError,
} from "@unity-asset-kit/core";
import { findMetadataHeader, type MetadataHeader } from "./metadata-header";
import {
  type DefinitionMember,
  type FieldMember,
  type ImageMember,
  type RangeMember,
  type RecordLayout,
  recordLayouts,
  Section,
} from "./record-layouts";

/** No compiler makes a name of this length. */
export const LONGEST_NAME = 4096;

/** A table of records of one kind. Its section is read when a record is first asked for. */
export class RecordTable<Name extends string> {
  readonly count: number;
  private view: DataView | undefined;

  constructor(
    private readonly what: string,
    private readonly source: ByteSource,
    private readonly layout: RecordLayout<Name>,
  ) {
    this.count = source.length / layout.size;
  }

  /** A member with all its bits set means "none", and is given as -1. */
  get(index: number, name: Name): number {
    if (!(index >= 0 && index < this.count)) {
      throw new UnityError(
        "CORRUPT",
        `the metadata refers to record ${index} of the ${this.what}, but has only ${this.count}`,
      );
    }
    this.view ??= new ByteReader(this.source.read(0, this.source.length), true).view;
    const member = this.layout.members[name];
    const start = index * this.layout.size;
    if (typeof member === "number") return this.view.getInt32(start + member, true);
    const [offset, width] = member;
    if (width === 4) return this.view.getInt32(start + offset, true);
    const value = width === 2 ? this.view.getUint16(start + offset, true) : this.view.getUint8(start + offset);
    return value === 256 ** width - 1 ? -1 : value;
  }
}

export class GlobalMetadata {
  /** The version, with a decimal for the editions of 24 whose records differ: 24, 24.1 and 24.2. */
  readonly edition: number;
  readonly definitions: RecordTable<DefinitionMember>;
  readonly fields: RecordTable<FieldMember>;
  readonly images: RecordTable<ImageMember>;
  readonly genericParameters: RecordTable<"position">;
  readonly attributeRanges: RecordTable<RangeMember>;
  /** This is read only from version 29, where an attribute is named by its constructor. */
  readonly methods: RecordTable<"owner"> | undefined;
  readonly attributeData: ByteSource;
  private readonly header: MetadataHeader;
  private readonly strings: Uint8Array;

  constructor(
    private readonly source: ByteSource,
    private readonly limits: Limits,
  ) {
    this.header = findMetadataHeader(source);
    this.edition = this.findEdition();
    const layouts = recordLayouts(this.header, this.edition);
    this.definitions = this.table("type definitions", layouts.definitions);
    this.fields = this.table("fields", layouts.fields);
    this.images = this.table("images", layouts.images);
    this.genericParameters = this.table("generic parameters", layouts.genericParameters);
    this.attributeRanges = this.table("attribute ranges", layouts.attributeRanges);
    this.methods = this.edition >= 29 ? this.table("methods", layouts.methods) : undefined;
    this.attributeData = this.section(layouts.attributeSection);
    const strings = this.section(Section.strings);
    this.strings = strings.read(0, strings.length);
  }

  string(offset: number): string {
    const length = Math.min(LONGEST_NAME, this.strings.length - offset);
    if (offset < 0 || length <= 0) throw new UnityError("CORRUPT", `the name at ${offset} is outside the strings`);
    const end = this.strings.indexOf(0, offset);
    if (end < 0 || end >= offset + length) throw new UnityError("TRUNCATED", `the name at ${offset} has no end`);
    return decodeUtf8(this.strings, offset, end);
  }

  private section(index: number): ByteSource {
    const { offset, size } = this.header.sections[index];
    checkLimit(this.limits, "decompressedBytes", size, `the size of section ${index} of the IL2CPP metadata`);
    return sliceSource(this.source, size === 0 ? 0 : this.header.start + offset, size);
  }

  private table<Name extends string>(what: string, layout: RecordLayout<Name>): RecordTable<Name> {
    const table = new RecordTable(what, this.section(layout.section), layout);
    const { count = Math.floor(table.count) } = this.header.sections[layout.section];
    if (count !== table.count) {
      throw new UnityError(
        "CORRUPT",
        `the ${what} do not have the size that IL2CPP metadata of version ${this.edition} has. The file is damaged, or the game's engine was modified`,
      );
    }
    checkLimit(this.limits, "arrayLength", count, `the number of ${what} in the IL2CPP metadata`);
    return table;
  }

  private findEdition(): number {
    const { version, size } = this.header;
    if (version !== 24) return version;
    if (size === 264) return 24.2;
    // An image of 24.0 has 32 bytes, and ends with a token that is always 1.
    const layout = { section: 21, size: 32, members: { token: 28 } };
    const images = new RecordTable("images", this.section(layout.section), layout);
    if (!Number.isInteger(images.count)) return 24.1;
    for (let index = 0; index < images.count; index++) if (images.get(index, "token") !== 1) return 24.1;
    return 24;
  }
}
