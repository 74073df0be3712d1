// Writes global-metadata.dat in any supported version. Members that script layouts do not need are zero.

export interface FieldRecord {
  name: string;
  type: number;
  /** Definition indices, which are also the indices of those classes' types and constructors. */
  attributes: number[];
}

export interface DefinitionRecord {
  assembly: string;
  name: string;
  namespace: string;
  outer: number;
  base: number;
  flags: number;
  bits: number;
  fields: FieldRecord[];
}

/** A value of 4 bytes, or a value and its width. */
type Member = number | [value: number, width: number];

const gap = (width: number): Member => [0, width];
const bytesOf = (members: Member[]): number[] =>
  members.flatMap((member) => {
    const [value, width] = typeof member === "number" ? [member, 4] : member;
    return Array.from({ length: width }, (_, index) => (index < 4 ? (value >> (8 * index)) & 0xff : 0));
  });

export function buildMetadata(
  definitions: DefinitionRecord[],
  typeCount: number,
  version: number,
  literals: string[] = [],
): Uint8Array {
  /** The value of the last entry whose version has been reached. */
  const since = <Value>(...entries: [number, Value][]): Value => entries.findLast(([from]) => version >= from)[1];
  const width = (count: number, from: number): number => (version < from || count > 0xffff ? 4 : count > 0xff ? 2 : 1);
  const fieldCount = definitions.flatMap(({ fields }) => fields).length;
  const [type, definition, method] = [
    width(typeCount, 38),
    width(definitions.length, 38),
    width(definitions.length, 105),
  ];
  const [container, emptyList] = [width(0, 38), width(0, 104)];
  const [images, ranges, attributes] = since(
    [21, [21, 27, 28]],
    [24.2, [20, 26, 27]],
    [27, [20, 24, 25]],
    [29, [20, 25, 24]],
    [104, [21, 26, 25]],
  );
  const sectionCount = since([21, 29], [22, 31], [23, 32], [24, 33], [24.2, 32], [27, 31], [104, 32]);
  const sections = Array.from({ length: sectionCount }, () => ({ bytes: [] as number[], count: 0 }));
  const add = (section: number, ...members: Member[]): number => {
    sections[section].bytes.push(...bytesOf(members));
    return sections[section].count++;
  };
  const text = (value: string): number => {
    const offset = sections[2].bytes.length;
    sections[2].bytes.push(...Buffer.from(`${value}\0`));
    return offset;
  };

  for (const literal of literals) {
    const bytes = Buffer.from(literal);
    add(0, ...(version < 35 ? [bytes.length] : []), sections[1].bytes.length);
    sections[1].bytes.push(...bytes);
  }
  if (version >= 35 && literals.length > 0) add(0, sections[1].bytes.length);

  const addRange = (token: number, classes: number[]): number => {
    const start = sections[attributes].bytes.length;
    if (version < 29) {
      add(attributes, ...classes);
      return add(ranges, ...(version >= 24.1 ? [token] : []), start / 4, classes.length);
    }
    add(
      attributes,
      [classes.length, 1],
      ...classes.map((index) => (version >= 104 ? (3 << 29) | (index << 1) | 1 : index)),
    );
    return add(ranges, token, start);
  };
  const addField = (field: FieldRecord): void => {
    const token = 0x04000001 + sections[11].count;
    const range = field.attributes.length > 0 ? addRange(token, field.attributes) : -1;
    add(11, text(field.name), [field.type, type], ...(version < 24.1 ? [range] : []), token);
  };
  const addDefinition = ({ name, namespace, outer, base, flags, bits, fields }: DefinitionRecord): void => {
    const index = sections[19].count;
    const types: Member[] = [
      gap(version < 24.1 ? 4 : 0),
      [index, type],
      gap(version < 27 ? 4 : 0),
      [outer, type],
      [base, type],
    ];
    const beforeFlags = gap(since([21, 32], [23, 16], [24.2, 8], [35, container]));
    const firstField: Member = [fields.length > 0 ? sections[11].count : -1, width(fieldCount, 106)];
    const counts: Member[] = [gap(method + 5 * emptyList + 8), [fields.length, 2], gap(10)];
    add(19, text(name), text(namespace), ...types, beforeFlags, flags, firstField, ...counts, bits, 0x02000001 + index);
    add(5, text(".ctor"), [index, definition], gap(type + width(0, 39) + container + (version >= 31 ? 16 : 12)));
    fields.forEach(addField);
  };
  for (const assembly of new Set(definitions.map((one) => one.assembly))) {
    const [first, firstRange] = [sections[19].count, sections[ranges].count];
    const own = definitions.filter((one) => one.assembly === assembly);
    own.forEach(addDefinition);
    const exported = gap(version >= 24 ? definition + 4 : 0);
    const ownRanges = version >= 24.1 ? [firstRange, sections[ranges].count - firstRange] : [];
    add(images, text(`${assembly}.dll`), 0, [first, definition], own.length, exported, [-1, method], 1, ...ownRanges);
  }
  if (version >= 29) add(ranges, 0, sections[attributes].bytes.length);
  for (let position = 0; position < 4; position++) add(12, gap(container + 8), [position, 2], gap(2));

  let offset = 8 + sectionCount * (version >= 38 ? 12 : 8);
  const table = sections.flatMap(({ bytes, count }) => {
    offset += bytes.length;
    return [offset - bytes.length, bytes.length, ...(version >= 38 ? [count] : [])];
  });
  return Uint8Array.from([
    ...bytesOf([0xfab11baf, Math.floor(version), ...table]),
    ...sections.flatMap(({ bytes }) => bytes),
  ]);
}
