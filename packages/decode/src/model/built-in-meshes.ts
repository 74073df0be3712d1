// Generates Unity's cube, sphere and other primitives. The real ones are in a player's "unity default resources", which
// bundles do not include.

import type { PPtr, UnityObject } from "@unity-asset-kit/core";
import { vec3 } from "gl-matrix";
import type { MeshData } from "../mesh/mesh-data";
import type { Vector } from "./scene";

interface Vertex {
  position: Vector;
  normal: Vector;
  uv: [u: number, v: number];
}

/** A grid of quads. `at` takes the place in the grid, from 0 to 1 in each direction. */
interface Patch {
  columns: number;
  rows: number;
  at: (u: number, v: number) => Vertex;
}

const TURN: number = 2 * Math.PI;
const along = (make: (axis: number) => number): Vector => [make(0), make(1), make(2)];

function square(normal: Vector, right: Vector, up: Vector, distance: number, size: number = 1): Patch {
  return {
    columns: size,
    rows: size,
    at: (u, v) => ({
      position: along((axis) => normal[axis] * distance + (right[axis] * (u - 0.5) + up[axis] * (v - 0.5)) * size),
      normal,
      uv: [u, v],
    }),
  };
}

function onBall(longitude: number, latitude: number, lift: number): Omit<Vertex, "uv"> {
  const ring = Math.cos(latitude);
  const normal: Vector = [ring * Math.cos(longitude), Math.sin(latitude), ring * Math.sin(longitude)];
  return { position: [normal[0] / 2, normal[1] / 2 + lift, normal[2] / 2], normal };
}

function capsulePart(rows: number, place: (v: number) => [latitude: number, lift: number]): Patch {
  const at = (u: number, v: number): Vertex => {
    const vertex = onBall(u * TURN, ...place(v));
    return { ...vertex, uv: [u, (vertex.position[1] + 1) / 2] };
  };
  return { columns: 24, rows, at };
}

function cylinderCap(y: number): Patch {
  const at = (u: number, v: number): Vertex => {
    const [x, z] = [(v * Math.cos(u * TURN)) / 2, (v * Math.sin(u * TURN)) / 2];
    return { position: [x, y, z], normal: [0, y, 0], uv: [0.5 - x * y, 0.5 - z] };
  };
  return { columns: 20, rows: 1, at };
}

/** By path id, which is the same in every version of Unity. */
const SHAPES: Readonly<Record<string, [name: string, ...patches: Patch[]]>> = {
  10202: [
    "Cube",
    square([0, 0, 1], [-1, 0, 0], [0, 1, 0], 0.5),
    square([0, 1, 0], [-1, 0, 0], [0, 0, -1], 0.5),
    square([0, 0, -1], [-1, 0, 0], [0, -1, 0], 0.5),
    square([0, -1, 0], [-1, 0, 0], [0, 0, 1], 0.5),
    square([-1, 0, 0], [0, 0, -1], [0, 1, 0], 0.5),
    square([1, 0, 0], [0, 0, 1], [0, 1, 0], 0.5),
  ],
  10206: [
    "Cylinder",
    // The texture wraps around the cylinder twice.
    { columns: 20, rows: 1, at: (u, v) => ({ ...onBall((u + 0.5) * TURN, 0, 2 * v - 1), uv: [2 * u, v] }) },
    cylinderCap(-1),
    cylinderCap(1),
  ],
  10207: [
    "Sphere",
    { columns: 24, rows: 16, at: (u, v) => ({ ...onBall((u + 0.5) * TURN, (v - 0.5) * Math.PI, 0), uv: [u, v] }) },
  ],
  10208: [
    "Capsule",
    capsulePart(8, (v) => [((v - 1) * Math.PI) / 2, -0.5]),
    capsulePart(1, (v) => [0, v - 0.5]),
    capsulePart(8, (v) => [(v * Math.PI) / 2, 0.5]),
  ],
  10209: ["Plane", square([0, 1, 0], [-1, 0, 0], [0, 0, -1], 0, 10)],
  10210: ["Quad", square([0, 0, -1], [1, 0, 0], [0, 1, 0], 0)],
};

/** The path id of the built-in shape that `pointer` names, if the file that holds the real one is absent. */
export function absentBuiltIn(owner: UnityObject, pointer: PPtr | undefined): string | undefined {
  if (!pointer || !/unity[ _]default[ _]resources$/i.test(owner.file.externals[pointer.m_FileID - 1] ?? "")) return;
  const id = String(pointer.m_PathID);
  return id in SHAPES && !owner.resolve(pointer) ? id : undefined;
}

export function builtInMesh(id: string): MeshData {
  const [name, ...patches] = SHAPES[id];
  const vertices: Vertex[] = [];
  const indices: number[] = [];
  const addTriangle = (a: number, b: number, c: number): void => {
    const edge = (to: number): vec3 => vec3.subtract([0, 0, 0], vertices[to].position, vertices[a].position);
    const facing = vec3.dot(vec3.cross([0, 0, 0], edge(b), edge(c)), vertices[a].normal);
    // At a pole, one triangle of each quad has no area.
    if (Math.abs(facing) > 1e-9) indices.push(a, ...(facing > 0 ? [b, c] : [c, b]));
  };
  for (const { columns, rows, at } of patches) {
    for (let row = 0; row <= rows; row++) {
      for (let column = 0; column <= columns; column++) {
        const last = vertices.push(at(column / columns, row / rows)) - 1;
        if (row === 0 || column === 0) continue;
        addTriangle(last, last - 1, last - columns - 2);
        addTriangle(last, last - columns - 2, last - columns - 1);
      }
    }
  }
  const all = (field: keyof Vertex): Float32Array => Float32Array.from(vertices.flatMap((vertex) => vertex[field]));
  return {
    name,
    positions: all("position"),
    normals: all("normal"),
    uvs: [{ channel: 0, dimension: 2, values: all("uv") }],
    subMeshes: [{ topology: "triangles", indices: Uint32Array.from(indices) }],
    bindPoses: [],
    blendShapes: [],
  };
}
