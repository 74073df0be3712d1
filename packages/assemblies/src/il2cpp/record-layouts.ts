// Where each version of global-metadata.dat keeps the records that script layouts need, and their members.

import { UnityError } from "@unity-asset-kit/core";
import type { MetadataHeader } from "./metadata-header";

/** The offset of a member that is 4 bytes wide, or its offset and width. */
export type Member = number | readonly [offset: number, width: number];

export interface RecordLayout<Name extends string> {
  section: number;
  size: number;
  members: Record<Name, Member>;
}

export type DefinitionMember =
  "name" | "namespace" | "ownType" | "outerType" | "baseType" | "flags" | "firstField" | "fieldCount" | "bits";
/** `attributeKey` is the index of the field's attribute range up to version 24.0, and after that the field's token. */
export type FieldMember = "name" | "type" | "attributeKey";
export type ImageMember = "name" | "firstDefinition" | "definitionCount" | "firstRange" | "rangeCount";
export type RangeMember = "token" | "start" | "count";

export interface RecordLayouts {
  definitions: RecordLayout<DefinitionMember>;
  fields: RecordLayout<FieldMember>;
  /** Up to version 24.0 an image has no attribute ranges. */
  images: RecordLayout<ImageMember>;
  /** Methods are needed only from version 29. */
  methods: RecordLayout<"owner">;
  genericParameters: RecordLayout<"position">;
  /** A range has no token up to version 24.0, and no count from 29. */
  attributeRanges: RecordLayout<RangeMember>;
  attributeSection: number;
}

export const Section = {
  strings: 2,
  events: 3,
  properties: 4,
  methods: 5,
  parameters: 10,
  fields: 11,
  genericParameters: 12,
  genericContainers: 14,
  nestedTypes: 15,
  interfaceOffsets: 18,
  definitions: 19,
} as const;

/** A row has a layout's first edition, the record's size, and the offsets of ownType, outerType and flags. */
const DEFINITIONS = [
  [35, 84, 8, 12, 24],
  [27, 88, 8, 12, 28],
  [24.2, 92, 8, 16, 32],
  [24.1, 100, 8, 16, 40],
  [23, 104, 12, 20, 44],
];
const OLDEST_DEFINITION = [21, 120, 12, 20, 60];

/** `edition` is the version with the decimal that tells 24.0, 24.1 and 24.2 apart. */
export function recordLayouts(header: MetadataHeader, edition: number): RecordLayouts {
  const [images, ranges, attributeSection] = movingSections(edition);
  const rangeMembers = edition < 24.1 ? { token: 0, start: 0, count: 4 } : { token: 0, start: 4, count: 8 };
  const rangeSize = edition >= 24.1 && edition < 29 ? 12 : 8;
  return {
    ...(edition >= 38 ? packedRecords(header, images) : fixedRecords(edition, images)),
    attributeRanges: { section: ranges, size: rangeSize, members: rangeMembers },
    attributeSection,
  };
}

/** The sections of images, of attribute ranges, and of the attributes themselves. */
function movingSections(edition: number): [number, number, number] {
  if (edition >= 104) return [21, 26, 25];
  if (edition >= 29) return [20, 25, 24];
  if (edition >= 27) return [20, 24, 25];
  return edition >= 24.2 ? [20, 26, 27] : [21, 27, 28];
}

type Records = Omit<RecordLayouts, "attributeRanges" | "attributeSection">;

function fixedRecords(edition: number, imageSection: number): Records {
  const [, size, ownType, outerType, flags] = DEFINITIONS.find(([from]) => edition >= from) ?? OLDEST_DEFINITION;
  const hasTokens = edition >= 24.1;
  return {
    definitions: {
      section: Section.definitions,
      size,
      members: {
        name: 0,
        namespace: 4,
        ownType,
        outerType,
        baseType: outerType + 4,
        flags,
        firstField: flags + 4,
        fieldCount: [flags + 40, 2],
        bits: size - 8,
      },
    },
    fields: { section: Section.fields, size: hasTokens ? 12 : 16, members: { name: 0, type: 4, attributeKey: 8 } },
    images: {
      section: imageSection,
      size: hasTokens ? 40 : edition === 24 ? 32 : 24,
      members: { name: 0, firstDefinition: 8, definitionCount: 12, firstRange: 32, rangeCount: 36 },
    },
    methods: { section: Section.methods, size: edition >= 31 ? 36 : 32, members: { owner: 4 } },
    genericParameters: { section: Section.genericParameters, size: 16, members: { position: [12, 2] } },
  };
}

/** From version 38 an index is only as wide as the table that it points into needs. */
function packedRecords({ version, sections }: MetadataHeader, imageSection: number): Records {
  const width = (section: number, from: number): number => {
    const { count = 0 } = sections[section];
    return version < from || count > 0xffff ? 4 : count > 0xff ? 2 : 1;
  };
  // The type table is in the binary, so the width of a type index is derived from a field: that index and 8 bytes.
  const { size: fieldBytes, count: fieldCount = 0 } = sections[Section.fields];
  const type = fieldBytes / fieldCount - 8;
  if (![1, 2, 4].includes(type))
    throw new UnityError("CORRUPT", "the fields of the IL2CPP metadata have an unknown size");
  const definition = width(Section.definitions, 38);
  const container = width(Section.genericContainers, 38);
  const method = width(Section.methods, 105);
  const lists = [
    Section.events,
    Section.properties,
    Section.nestedTypes,
    Section.interfaceOffsets,
    Section.interfaceOffsets,
  ];
  const otherLists = lists.reduce((sum: number, section) => sum + width(section, 104), method + 8);
  return {
    definitions: packed(Section.definitions, {
      name: 4,
      namespace: 4,
      ownType: type,
      outerType: type,
      baseType: type,
      container,
      flags: 4,
      firstField: width(Section.fields, 106),
      otherLists,
      fieldCount: 2,
      otherCounts: 10,
      bits: 4,
      token: 4,
    }),
    fields: packed(Section.fields, { name: 4, type, attributeKey: 4 }),
    images: packed(imageSection, {
      name: 4,
      assembly: 4,
      firstDefinition: definition,
      definitionCount: 4,
      unused: definition + method + 8,
      firstRange: 4,
      rangeCount: 4,
    }),
    methods: packed(Section.methods, {
      name: 4,
      owner: definition,
      unused: type + width(Section.parameters, 39) + container + 16,
    }),
    genericParameters: packed(Section.genericParameters, { unused: container + 8, position: 2, flags: 2 }),
  };
}

/** Lays out a record without padding, from the widths of its members in their order. */
function packed<Name extends string>(section: number, widths: Record<Name, number>): RecordLayout<Name> {
  const members = {} as Record<Name, Member>;
  let size = 0;
  for (const name of Object.keys(widths) as Name[]) {
    members[name] = [size, widths[name]];
    size += widths[name];
  }
  return { section, size, members };
}
