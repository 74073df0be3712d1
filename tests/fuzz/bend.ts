// Damage that keeps a file readable, and so reaches the decoders: odd values, and type trees of another shape.

import { completeValue, defaultValue, objectShape, type Shape } from "@unity-asset-kit/binary";
import {
  classIdOf,
  DEFAULT_LIMITS,
  type Fields,
  leafNode,
  parseUnityVersion,
  stringNode,
  structNode,
  type TypeTreeNode,
  vectorNode,
} from "@unity-asset-kit/core";
import { builtinLayout, layoutFromText } from "@unity-asset-kit/layouts";
import {
  buildFile,
  SAMPLE_VERSION,
  type SampleFile,
  type SampleObject,
  VERSION_OF_FORMAT,
} from "../samples/build-file";
import { noise } from "../samples/damage";
import { mutate } from "./mutate";
import { Random } from "./random";
import { attempt, type Seed } from "./target";

export type Sample = [objects: SampleObject[], file?: SampleFile];

/** A value and where it is held. */
interface Site {
  shape: Shape;
  holder: Fields;
  key: string | number;
  /** The empty value of this field, or of what lies at `steps` inside it. */
  empty(...steps: number[]): unknown;
}

type Bent = SampleObject & { layout: TypeTreeNode };

const KEY = noise(512);
const INTEGERS = [
  0,
  1,
  2,
  3,
  4,
  5,
  6,
  7,
  12,
  31,
  32,
  33,
  255,
  1000,
  16384,
  65535,
  2 ** 20,
  2 ** 24,
  2 ** 28,
  2 ** 31 - 1,
  -1,
  -2,
  -(2 ** 31),
];
const FLOATS = [...INTEGERS, 0.5, -0.5, 1e-30, 1e-45, 1e30, -1e30, 3e38, Infinity, -Infinity, Number.NaN];
const STRINGS = ["", "__proto__", "constructor", "../a", "\udc80", "a/".repeat(3000), "archive:/", "sample.assets"];
const SCALARS = [
  ["int", 4],
  ["unsigned int", 4],
  ["SInt64", 8],
  ["double", 8],
  ["float", 4],
  ["UInt8", 1],
  ["bool", 1],
] as const;

function sitesOf({ layout, value }: Bent): Site[] {
  const sites: Site[] = [];
  const enter = (shape: Shape, holder: Fields, path: (string | number)[]): void => {
    const inner =
      shape.kind === "array"
        ? holder.map((_: unknown, key: number) => ({ shape: shape.element, holder, key }))
        : shape.kind === "struct" || shape.kind === "pair"
          ? shape.fields.map(({ shape: field, key }, at) => ({
              shape: field,
              holder,
              key: shape.kind === "pair" ? at : key,
            }))
          : [];
    for (const site of inner) {
      sites.push({ ...site, empty: (...steps) => defaultValue(layout, [...path, site.key, ...steps]) });
      enter(site.shape, holder[site.key], [...path, site.key]);
    }
  };
  enter(objectShape(layout, DEFAULT_LIMITS), value as Fields, []);
  return sites;
}

const isSet = (value: unknown): boolean =>
  typeof value === "object" ? Object.values(value ?? {}).some(isSet) : Boolean(value);

/** Most fields of a sample are zero and are never looked at, so those that are set come up more often. */
function pickSite(sites: Site[], random: Random): Site {
  let site = random.pick(sites);
  for (let tries = random.pick([0, 3, 40]); tries > 0 && !isSet(site.holder[site.key]); tries--)
    site = random.pick(sites);
  return site;
}

function oddNumber(type: string, old: unknown, random: Random): unknown {
  if (type === "Bool") return !old;
  const near = (Number(old) || 0) + random.below(9) - 4;
  if (type.startsWith("Float")) return random.pick([near, ...FLOATS]);
  const integer = Math.trunc(random.below(3) ? random.pick(INTEGERS) : near);
  const [, big, unsigned, bits] = /(Big)?(U)?int(\d+)/i.exec(type) as string[];
  const value = BigInt[unsigned ? "asUintN" : "asIntN"](
    Number(bits),
    BigInt(integer) << BigInt(big ? random.pick([0, 0, 32]) : 0),
  );
  return big ? value : Number(value);
}

function oddValue({ shape, holder, key, empty }: Site, random: Random): unknown {
  const old = holder[key];
  if (shape.kind === "scalar") return oddNumber(shape.type, old, random);
  if (shape.kind === "string") return random.pick(STRINGS);
  if (shape.kind === "numbers") {
    if (old.length > 0 && random.below(2)) {
      const bytes = mutate(new Uint8Array(old.slice().buffer), { random, donor: KEY });
      return new old.constructor(bytes.buffer, 0, Math.floor(bytes.length / old.BYTES_PER_ELEMENT));
    }
    return old.constructor.from({ length: random.small(40) }, () => oddNumber(shape.type, 0, random));
  }
  if (shape.kind !== "array") return empty();
  const added = () => (old.length && random.below(2) ? structuredClone(random.pick(old)) : empty(0));
  return random.below(3)
    ? [...old, ...Array.from({ length: 1 + random.small(20) }, added)]
    : old.slice(0, random.below(old.length));
}

function bendValue(object: Bent, random: Random): void {
  const site = pickSite(sitesOf(object), random);
  site.holder[site.key] = oddValue(site, random);
}

/** One field is left out, or is of another kind. */
function bendTree(object: Bent, random: Random): void {
  const sites = sitesOf(object);
  const { node } = pickSite(
    sites.filter(({ key }) => typeof key === "string"),
    random,
  ).shape;
  const [type, size] = random.pick(SCALARS);
  const scalar = leafNode(type, node.name, size);
  const other = random.pick([
    undefined,
    scalar,
    scalar,
    scalar,
    stringNode(node.name),
    vectorNode(node.name, scalar),
    vectorNode(node.name, node),
    structNode("Other", node.name, [{ ...scalar, name: "length" }]),
  ]);
  const swap = (each: TypeTreeNode): TypeTreeNode[] =>
    each === node ? (other ? [other] : []) : [{ ...each, children: each.children.flatMap(swap) }];
  [object.layout] = swap(object.layout);
  for (const { shape, holder, key } of sites) if (shape.node === node) delete holder[key];
  object.value = completeValue(object.layout, object.value);
  for (const site of other ? sitesOf(object) : []) {
    if ([other, ...other.children].includes(site.shape.node)) site.holder[site.key] = oddValue(site, random);
  }
}

/** A seed whose bytes only choose what is done to the sample. */
export function bentSeed([objects, file = {}]: Sample, what: "values" | "trees"): Seed {
  const version = parseUnityVersion(file.unityVersion ?? VERSION_OF_FORMAT.get(file.format) ?? SAMPLE_VERSION);
  const whole = (object: SampleObject): Bent => {
    const given = typeof object.layout === "string" ? layoutFromText(object.layout, version) : object.layout;
    const layout = given ?? builtinLayout(classIdOf(object.type), version);
    return { ...object, layout, value: structuredClone(completeValue(layout, object.value)) };
  };
  const valid = buildFile(objects, file);
  const wrap = (key: Uint8Array): Uint8Array => {
    if (Buffer.from(key).equals(KEY)) return valid;
    const random = new Random(Buffer.from(key).toString("latin1"));
    const bent = [...objects];
    // The first object is the one that the sample is about.
    const at = random.below(2) && random.below(objects.length);
    const object = whole(objects[at]);
    bent[at] = object;
    for (let left = random.small(5) + Number(what === "values"); left > 0; left--) bendValue(object, random);
    // Some trees are refused by the writer too.
    return (
      attempt(() => {
        if (what === "trees") bendTree(object, random);
        return buildFile(bent, file);
      }) ?? valid
    );
  };
  return { bytes: KEY, wrap };
}
