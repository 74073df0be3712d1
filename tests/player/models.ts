// One small model as an OBJ and as a GLB file, and the picture that it makes. Both formats are right-handed, so the
// files have x negated, and glTF counts v from the top.
import { Document, NodeIO } from "@gltf-transform/core";
import type { Image } from "@unity-asset-kit/decode";
import { pixelOf } from "../samples/build-picture";
import { mapPixels } from "./pixels";

/** Two triangles in Unity's x and y, each a submesh. A corner's UV is its position. */
const TRIANGLES = [
  [
    [0, 0],
    [0, 1],
    [0.75, 0],
  ],
  [
    [1, 1],
    [1, 0.25],
    [0.5, 1],
  ],
];

export function objFile(): Uint8Array {
  const lines = TRIANGLES.flatMap((corners, index) => [
    ...corners.flatMap(([x, y]) => [`v ${-x} ${y} 0`, `vt ${x} ${y}`]),
    `usemtl part${index}`,
    "f -1/-1 -2/-2 -3/-3",
  ]);
  return new TextEncoder().encode(lines.join("\n"));
}

export function glbFile(): Promise<Uint8Array> {
  const document = new Document();
  const buffer = document.createBuffer();
  const accessor = (type: "VEC2" | "VEC3", numbers: number[]) =>
    document.createAccessor().setType(type).setArray(new Float32Array(numbers)).setBuffer(buffer);
  const mesh = document.createMesh();
  for (const [index, triangle] of TRIANGLES.entries()) {
    const corners = [...triangle].reverse();
    const positions = corners.flatMap(([x, y]) => [-x, y, 0]);
    const uvs = corners.flatMap(([x, y]) => [x, 1 - y]);
    const primitive = document.createPrimitive().setMaterial(document.createMaterial(`part${index}`));
    primitive.setAttribute("POSITION", accessor("VEC3", positions)).setAttribute("TEXCOORD_0", accessor("VEC2", uvs));
    mesh.addPrimitive(primitive);
  }
  document.createScene().addChild(document.createNode().setMesh(mesh));
  return new NodeIO().writeBinary(document);
}

/** The model over black, with one square texture for each submesh. */
export function pictureOfModel(textures: Image[]): Image {
  const [{ width: size }] = textures;
  return mapPixels(textures[0], (_, column, row) => {
    const [x, y] = [(column + 0.5) / size, 1 - (row + 0.5) / size];
    const index = TRIANGLES.findIndex((corners) =>
      corners.every(([ax, ay], at) => {
        const [bx, by] = corners[(at + 1) % 3];
        return (bx - ax) * (y - ay) <= (by - ay) * (x - ax);
      }),
    );
    return index < 0 ? [0, 0, 0, 255] : pixelOf(textures[index], column, row);
  });
}
