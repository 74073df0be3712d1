import { checkLimit, type Limits, quote, textEncodingOf, UnityError } from "@unity-asset-kit/core";
import type { MeshData } from "@unity-asset-kit/decode";
import { INDICES_PER_VERTEX, type SubMesh } from "@unity-asset-kit/decode/model";
import type { Notify } from "../texture/encoder";
import { computeNormals } from "./directions";
import { joinParts, MIRROR_X, type Model, moveMesh } from "./model";
import { triangulate } from "./polygon";

const NUMBER: RegExp = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
const CORNER: RegExp = /^([-+]?\d+)(?:\/([-+]?\d+)?(?:\/([-+]?\d+)?)?)?$/;
/** Statements that say nothing of the geometry. */
const PASSED_OVER: RegExp = /^(mtllib|s|mg|lod|usemap|maplib|bevel|[cd]_interp|(shadow|trace)_obj)$/;
const ELEMENTS = new Map<string, [SubMesh["topology"], fewestCorners: number]>([
  ["f", ["triangles", 3]],
  ["l", ["lines", 2]],
  ["p", ["points", 1]],
]);
const PIECE_BYTES: number = 2 ** 20;

/** The numbers of a position, a UV and a normal, counted from 0. A missing UV or normal is -1. */
type Corner = [position: number, uv: number, normal: number];

export function readObj(bytes: Uint8Array, limits: Limits, notify: Notify): Model {
  const reader = new ObjReader(limits, notify);
  for (const [number, line] of linesOf(bytes)) {
    try {
      reader.add(line);
    } catch (error) {
      if (!(error instanceof UnityError)) throw error;
      throw new UnityError(error.code, `line ${number} of the OBJ file: ${error.message}`);
    }
  }
  return reader.finish();
}

/** Decodes the file in pieces, because a large file is longer than a string may be. */
function* linesOf(bytes: Uint8Array): Generator<[number: number, line: string]> {
  const decoder = new TextDecoder(textEncodingOf(bytes));
  let [number, rest, continued] = [0, "", ""];
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
    const stream = at + PIECE_BYTES < bytes.length;
    const text = rest + decoder.decode(bytes.subarray(at, at + PIECE_BYTES), { stream });
    const lines = (stream ? text : `${text}\n`).split(/\r\n|\n|\r(?!$)/);
    rest = stream ? (lines.pop() as string) : "";
    if (rest.length + continued.length > 16 * PIECE_BYTES)
      throw invalid(`line ${number + 1} is too long for an OBJ file`);
    for (const whole of lines) {
      number++;
      const line = whole.replace(/(^|\s)#.*/s, "").trim();
      // In Shift-JIS and Big5, the last byte of a name can be that of a backslash.
      if (line.endsWith("\\") && !(line.charCodeAt(line.length - 2) > 0x7f)) continued += `${line.slice(0, -1)} `;
      else {
        yield [number, (continued + line).trim()];
        continued = "";
      }
    }
  }
}

const invalid = (message: string): UnityError => new UnityError("INVALID_VALUE", message);

function numbersOf(keyword: string, words: readonly string[], counts: readonly number[]): number[] {
  const numbers = words.map((word) => {
    if (NUMBER.test(word) && Number.isFinite(Math.fround(Number(word)))) return Number(word);
    throw invalid(`${quote(word)} is not a usable number${word.includes(",") ? ". Write decimals with a point" : ""}`);
  });
  if (counts.includes(numbers.length)) return numbers;
  throw invalid(`"${keyword}" takes ${counts.join(" or ")} numbers, not ${numbers.length}`);
}

class ObjReader {
  private readonly positions: number[] = [];
  private readonly colors = new Map<number, number[]>();
  private readonly uvs: number[] = [];
  private readonly normals: number[] = [];
  private readonly corners: Corner[] = [];
  private readonly cornerNumbers = new Map<string, number>();
  /** Elements that follow one another with the same material, group and kind. */
  private readonly runs: { material?: string; group: string; topology: SubMesh["topology"]; indices: number[] }[] = [];
  private readonly unknown = new Set<string>();
  private material: string | undefined;
  private group: string = "";
  private objects: number = 0;
  private indexCount: number = 0;

  constructor(
    private readonly limits: Limits,
    private readonly notify: Notify,
  ) {}

  add(line: string): void {
    const [keyword, ...words] = line.split(/\s+/);
    if (keyword === "v") {
      // Some programs put a colour after the position. A fourth number alone is a weight, which only curves use.
      const [x, y, z, ...color] = numbersOf(keyword, words, [3, 4, 6, 7]);
      if (color.length > 1) this.colors.set(this.positions.length / 3, color);
      this.positions.push(x, y, z);
    } else if (keyword === "vt") {
      const [u, v = 0, w] = numbersOf(keyword, words, [1, 2, 3]);
      if (w) this.notify("UNSUPPORTED", "the third number of the file's UVs is left out");
      this.uvs.push(u, v);
    } else if (keyword === "vn") this.normals.push(...numbersOf(keyword, words, [3]));
    else if (keyword === "usemtl") this.material = words.join(" ");
    else if (keyword === "g") this.group = words.join(" ");
    else if (keyword === "o") this.objects++;
    else if (ELEMENTS.has(keyword)) this.addElement(keyword, words);
    else if (/^[a-z_][a-z_\d]*$/.test(keyword)) {
      if (!PASSED_OVER.test(keyword)) this.unknown.add(keyword);
    } else if (keyword) throw invalid(`${quote(keyword)} is not an OBJ statement. Give a GLB or an OBJ file`);
    const most = Math.max(this.positions.length / 3, this.uvs.length / 2, this.normals.length / 3, this.corners.length);
    checkLimit(this.limits, "vertices", most, "the vertex count");
  }

  private addElement(keyword: string, words: readonly string[]): void {
    const [topology, fewest] = ELEMENTS.get(keyword) ?? ["points", 1];
    if (words.length < fewest) throw invalid(`"${keyword}" takes at least ${fewest} vertices, not ${words.length}`);
    const corners = words.map((word) => this.cornerOf(word));
    const positionOf = (corner: number): number[] =>
      this.positions.slice(this.corners[corner][0] * 3, this.corners[corner][0] * 3 + 3);
    let indices = corners;
    if (topology === "lines") indices = corners.slice(1).flatMap((corner, at) => [corners[at], corner]);
    else if (topology === "triangles" && corners.length > 3) {
      indices = triangulate(corners.map(positionOf), this.notify).map((at) => corners[at]);
    }
    this.indexCount += indices.length;
    checkLimit(this.limits, "vertices", Math.ceil(this.indexCount / INDICES_PER_VERTEX), "a sixth of the index count");
    const { material, group, runs } = this;
    const last = runs.at(-1);
    if (!last || last.material !== material || last.group !== group || last.topology !== topology) {
      runs.push({ material, group, topology, indices });
    } else for (const index of indices) last.indices.push(index);
  }

  private cornerOf(word: string): number {
    const match = CORNER.exec(word);
    if (!match) throw invalid(`${quote(word)} is not a vertex. Write 1, 1/2, 1//3 or 1/2/3`);
    const counts = [this.positions.length / 3, this.uvs.length / 2, this.normals.length / 3];
    const corner = counts.map((count, at) => {
      if (match[at + 1] === undefined) return -1;
      const number = Number(match[at + 1]);
      const index = number < 0 ? count + number : number - 1;
      if (index >= 0 && index < count) return index;
      throw invalid(`it names "${["v", "vt", "vn"][at]}" number ${number}, but ${count} come before it`);
    }) as Corner;
    const key = corner.join();
    const known = this.cornerNumbers.get(key);
    if (known !== undefined) return known;
    // A Map holds no more entries than this.
    if (this.corners.length === 2 ** 24 - 1) throw new UnityError("LIMIT", "too many vertices for OBJ. Use GLB");
    this.cornerNumbers.set(key, this.corners.length);
    return this.corners.push(corner) - 1;
  }

  finish(): Model {
    const { corners, runs, notify } = this;
    if (runs.length === 0) throw invalid("the file is neither a GLB nor an OBJ with faces, lines or points");
    if (this.unknown.size > 0) {
      notify(
        "UNSUPPORTED",
        `these OBJ statements are left out: ${[...this.unknown].slice(0, 5).map(quote).join(", ")}`,
      );
    }
    if (this.objects > 1) notify("UNSUPPORTED", `the file's ${this.objects} objects were joined into one mesh`);
    // The file's order is kept, so that an exported mesh gets its own vertex numbers back.
    const order = new Uint32Array(corners.length)
      .map((_, at) => at)
      .sort((a, b) => corners[a][0] - corners[b][0] || a - b);
    const places = new Uint32Array(order.length);
    for (const [place, corner] of order.entries()) places[corner] = place;
    const gather = (width: number, numberAt: (corner: Corner, part: number) => number): Float32Array =>
      new Float32Array(order.length * width).map((_, at) =>
        numberAt(corners[order[Math.floor(at / width)]], at % width),
      );
    const mesh: MeshData = {
      name: "",
      positions: gather(3, ([position], part) => this.positions[position * 3 + part]),
      uvs: [],
      subMeshes: runs.map(({ topology, indices }) => ({
        topology,
        indices: Uint32Array.from(indices, (at) => places[at]),
      })),
      bindPoses: [],
      blendShapes: [],
    };
    const isGiven = (at: 1 | 2, remedy: string): boolean => {
      const count = corners.filter((corner) => corner[at] >= 0).length;
      if (count > 0 && count < corners.length) notify("UNSUPPORTED", `${corners.length - count} vertices ${remedy}`);
      return count > 0;
    };
    if (isGiven(1, "have no UV, and get zeros")) {
      mesh.uvs.push({ channel: 0, dimension: 2, values: gather(2, ([, uv], part) => this.uvs[uv * 2 + part] ?? 0) });
    }
    if (isGiven(2, "have no normal, so theirs were computed")) {
      const given = gather(3, ([, , normal], part) => this.normals[normal * 3 + part]);
      const computed = given.some(Number.isNaN) ? computeNormals(mesh) : given;
      mesh.normals = given.map((value, at) => (Number.isNaN(value) ? computed[at] : value));
    }
    if (this.colors.size > 0) mesh.colors = gather(4, ([position], part) => this.colors.get(position)?.[part] ?? 1);
    if (runs.some(({ material, group }) => (material ?? group).includes("\ufffd"))) {
      notify("UNSUPPORTED", "some names are not UTF-8, so their submeshes may be mixed up. Save the file as UTF-8");
    }
    const hasMaterials = runs.some(({ material }) => material !== undefined);
    const slots = runs
      .map(({ material = "", group }) => (hasMaterials ? material : group))
      .map((material) => ({ key: material, material }));
    return { format: "OBJ", ...joinParts([{ mesh: moveMesh(mesh, MIRROR_X), slots }], notify), joints: [] };
  }
}
