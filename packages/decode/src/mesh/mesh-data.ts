/**
 * The geometry that {@link decodeMesh} returns. It is in Unity's own coordinates: left-handed with Y up, with clockwise
 * faces, and with V counted from the bottom. An optional field is absent if the mesh does not store it.
 *
 * @example
 * // Print the corners of the first triangle.
 * const { positions, subMeshes } = decodeMesh(object);
 * for (const vertex of subMeshes[0].indices.subarray(0, 3)) console.log(positions.subarray(vertex * 3, vertex * 3 + 3));
 */
export interface MeshData {
  /** The name of the Mesh object. */
  name: string;
  /** The x, y and z of each vertex. They are all 0 in a mesh that stores only other attributes, such as colours. */
  positions: Float32Array;
  /** The x, y and z of each vertex's normal. */
  normals?: Float32Array;
  /** Four values for each vertex: the x, y and z of its tangent, and the sign of its bitangent. */
  tangents?: Float32Array;
  /** The red, green, blue and alpha of each vertex, where 1 is full intensity. */
  colors?: Float32Array;
  /** The UV sets that the mesh has. */
  uvs: {
    /** Unity's number for the set, from 0 to 7. */
    channel: number;
    /** The number of values for each vertex, which is usually 2. */
    dimension: number;
    /** The coordinates of all vertices, one vertex after another. */
    values: Float32Array;
  }[];
  /** The parts of the mesh, one for each material. */
  subMeshes: {
    /** What the part is made of. Strips and quads are converted to triangles, and line strips to lines. */
    topology: "triangles" | "lines" | "points";
    /** Three vertex numbers for each triangle, two for each line, or one for each point. */
    indices: Uint32Array;
  }[];
  /** How strongly the bones move each vertex. */
  skin?: {
    /** The four strongest bones of each vertex, as indices into `bindPoses`. */
    boneIndices: Uint32Array;
    /** The weight of each bone in `boneIndices`, from 0 to 1. */
    weights: Float32Array;
  };
  /** A 4×4 matrix for each bone, stored column by column. It transforms from the mesh's space to the bone's. */
  bindPoses: Float32Array[];
  /** The blend shapes, also known as morph targets. */
  blendShapes: {
    /** The name by which animation clips refer to the shape. */
    name: string;
    /** The stages that the shape passes through as its weight rises. Most shapes have one. */
    frames: BlendShapeFrame[];
  }[];
}

/**
 * One frame of a blend shape in {@link MeshData}. It holds the offsets that are added to some of the vertices when the
 * shape's weight equals `weight`.
 *
 * @example
 * // Apply the first frame of the first blend shape.
 * const mesh = decodeMesh(object);
 * const { indices, positions } = mesh.blendShapes[0].frames[0];
 * for (const [i, vertex] of indices.entries()) {
 *   for (const axis of [0, 1, 2]) mesh.positions[vertex * 3 + axis] += positions[i * 3 + axis];
 * }
 */
export interface BlendShapeFrame {
  /** The weight of the shape at which this frame applies in full. It is usually 100 for the last frame. */
  weight: number;
  /** The numbers of the vertices that move. */
  indices: Uint32Array;
  /** The x, y and z to add to the position of each vertex in `indices`. */
  positions: Float32Array;
  /** The x, y and z to add to the normal of each vertex in `indices`, if the frame changes normals. */
  normals?: Float32Array;
  /** The x, y and z to add to the tangent of each vertex in `indices`, if the frame changes tangents. */
  tangents?: Float32Array;
}

export type SubMesh = MeshData["subMeshes"][number];

/** Unity has several ways to store vertices, and each provides some of these attributes. */
export type VertexAttributes = Partial<
  Pick<MeshData, "positions" | "normals" | "tangents" | "colors" | "uvs" | "skin">
>;
