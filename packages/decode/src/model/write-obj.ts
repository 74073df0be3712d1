import { checkLimit, concatBytes, encodeUtf8, safeName, UniquePaths } from "@unity-asset-kit/core";
import { mat4 } from "gl-matrix";
import type { ExportedFile } from "../exported-file";
import type { MeshData } from "../mesh/mesh-data";
import { Materials, type Surface } from "./materials";
import type { Picture } from "./pictures";
import { finite, matrixOf, type Scene, type SceneNode } from "./scene";
import { reverseWinding, transformMesh } from "./transform-mesh";

const ELEMENTS = { triangles: ["f", 3], lines: ["l", 2], points: ["p", 1] } as const;
const PIECE_LENGTH: number = 2 ** 16;
const PLAIN_MATERIAL: string = "default";

/**
 * Turns a name into one word that no OBJ reader takes for a line break, a comment, an option or a path. It is kept
 * short, because two such words are joined into a file name.
 */
const inert = (name: string): string =>
  safeName([...name.replace(/[^\p{L}\p{N}\p{M}_.()-]|^[-.]/gu, "_")].slice(0, 64).join(""));

/** Rounds to seven digits, or to nine if seven would change the float. `floatText` is too slow for a whole mesh. */
function decimal(value: number): number {
  const short = Number(finite(value).toPrecision(7));
  return Math.fround(short) === value ? short : Number(finite(value).toPrecision(9));
}

/** Collects text in pieces, because the text of a large mesh can exceed the longest possible string. */
class Lines {
  private readonly pieces: Uint8Array[] = [];
  private text: string = "";

  add(line: string): void {
    this.text += `${line}\n`;
    if (this.text.length < PIECE_LENGTH) return;
    this.pieces.push(encodeUtf8(this.text));
    this.text = "";
  }

  toBytes(): Uint8Array {
    return concatBytes([...this.pieces, encodeUtf8(this.text)]);
  }
}

/**
 * Writes the model in its rest pose, in right-handed coordinates. A model with materials also gets MTL and PNG files.
 */
export function writeObj({ nodes, dependencies }: Scene, name: string): ExportedFile[] {
  const materials = new Materials(dependencies, ["color", "normal", "emission"]);
  const taken = new UniquePaths();
  taken.claim(PLAIN_MATERIAL);
  const names = new Map<Surface | undefined, string>();
  for (const material of nodes.flatMap(({ shape }) => shape?.materials ?? [])) {
    const surface = materials.surfaceOf(material);
    if (surface && !names.has(surface)) names.set(surface, taken.claim(inert(surface.name)));
  }
  const stem = names.size > 0 ? inert(name) : name;
  const lines = new Lines();
  if (names.size > 0) lines.add(`mtllib ${stem}.mtl`);

  const worlds = new Map<SceneNode | undefined, mat4>([[undefined, mat4.create()]]);
  const place = (node: SceneNode | undefined, local: mat4): mat4 =>
    mat4.multiply(new Array(16), worlds.get(node) as mat4, local);
  for (const node of nodes) worlds.set(node, place(node.parent, matrixOf(node)));
  const next: Counters = { v: 1, vt: 1, vn: 1 };
  for (const node of nodes) {
    const { shape } = node;
    if (!shape) continue;
    checkLimit(dependencies.limits, "vertices", next.v - 1 + shape.mesh.positions.length / 3, "the OBJ's vertex count");
    // A Mesh by itself is written as it is stored.
    const bones = shape.bones?.map((bone) => place(bone.node, bone.bindPose));
    const mesh =
      node.components.length > 0 || node.parent
        ? transformMesh(shape.mesh, worlds.get(node) as mat4, bones)
        : shape.mesh;
    const used =
      names.size > 0 ? shape.materials.map((each) => names.get(materials.surfaceOf(each)) ?? PLAIN_MATERIAL) : [];
    writeMesh(lines, inert(node.name), mesh, used, next);
  }
  const obj = { name: stem, extension: "obj", data: lines.toBytes() };
  return names.size > 0 ? [obj, ...writeMtl(stem, names as Map<Surface, string>)] : [obj];
}

type Counters = Record<"v" | "vt" | "vn", number>;

function writeMesh(lines: Lines, name: string, mesh: MeshData, materials: readonly string[], next: Counters): void {
  const {
    positions,
    normals,
    uvs: [uv],
  } = mesh;
  const count = positions.length / 3;
  const mirrored = (keyword: string, values: Float32Array): void => {
    for (let at = 0; at < values.length; at += 3) {
      lines.add(`${keyword} ${decimal(-values[at])} ${decimal(values[at + 1])} ${decimal(values[at + 2])}`);
    }
  };
  lines.add(`o ${name}`);
  mirrored("v", positions);
  for (let at = 0; uv && at < uv.values.length; at += uv.dimension) {
    lines.add(`vt ${decimal(uv.values[at])} ${uv.dimension > 1 ? decimal(uv.values[at + 1]) : 0}`);
  }
  if (normals) mirrored("vn", normals);
  const corner = (vertex: number): string =>
    `${next.v + vertex}${uv ? `/${next.vt + vertex}` : normals ? "/" : ""}${normals ? `/${next.vn + vertex}` : ""}`;
  for (const [place, { topology, indices }] of mesh.subMeshes.map(reverseWinding).entries()) {
    lines.add(`g ${name}_${place}`);
    if (materials[place]) lines.add(`usemtl ${materials[place]}`);
    // Editors keep submeshes apart only by their materials, and an import needs their numbers.
    else if (mesh.subMeshes.length > 1) lines.add(`usemtl submesh_${place}`);
    const [keyword, corners] = ELEMENTS[topology];
    for (let at = 0; at < indices.length; ) {
      let line: string = keyword;
      for (const end = at + corners; at < end; at++)
        line += ` ${keyword === "f" ? corner(indices[at]) : next.v + indices[at]}`;
      lines.add(line);
    }
  }
  next.v += count;
  if (uv) next.vt += count;
  if (normals) next.vn += count;
}

function writeMtl(stem: string, surfaces: ReadonlyMap<Surface, string>): ExportedFile[] {
  const lines = new Lines();
  const taken = new UniquePaths();
  const files = new Map<Picture, ExportedFile>();
  lines.add(`newmtl ${PLAIN_MATERIAL}\nKd 1 1 1`);
  for (const [{ color, emission, opacity, alphaMode, tiling, maps }, name] of surfaces) {
    lines.add(`\nnewmtl ${name}\nKd ${color.map(decimal).join(" ")}\nKe ${emission.map(decimal).join(" ")}`);
    if (alphaMode === "BLEND") lines.add(`d ${decimal(opacity)}`);
    const [scaleU, scaleV, offsetU, offsetV] = tiling.map(decimal);
    const options = tiling.join() === "1,1,0,0" ? "" : `-s ${scaleU} ${scaleV} 1 -o ${offsetU} ${offsetV} 0 `;
    for (const [keyword, picture] of [
      ["map_Kd", maps.color],
      ["map_Ke", maps.emission],
      ["norm", maps.normal],
    ] as const) {
      if (!picture) continue;
      const file = files.get(picture) ?? {
        name: taken.claim(`${stem}_${inert(picture.name)}.png`).slice(0, -".png".length),
        extension: "png",
        data: picture.png,
      };
      files.set(picture, file);
      lines.add(`${keyword} ${options}${file.name}.png`);
    }
  }
  return [{ name: stem, extension: "mtl", data: lines.toBytes() }, ...files.values()];
}
