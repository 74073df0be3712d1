// GLB files as other programs write them, made without glTF-Transform.

const TYPES = { 1: "SCALAR", 2: "VEC2", 3: "VEC3", 4: "VEC4", 16: "MAT4" };
const COMPONENTS = { Uint8Array: 5121, Uint16Array: 5123, Uint32Array: 5125, Float32Array: 5126 };
const padded = (bytes: Uint8Array, fill: number) => Buffer.concat([bytes, Buffer.alloc(-bytes.length & 3, fill)]);
const words = (...values: number[]) => new Uint8Array(Uint32Array.from(values).buffer);

type Add = (width: number, values: number[] | Uint8Array | Uint16Array | Uint32Array, more?: object) => number;

export function packGlb(json: Uint8Array, binary: Uint8Array): Uint8Array {
  const text = padded(json, 32);
  const head = words(0x46546c67, 2, 28 + text.length + binary.length, text.length, 0x4e4f534a);
  return Buffer.concat([head, text, words(binary.length, 0x004e4942), binary]);
}

/** `describe` gives the JSON, and calls `add` for each accessor. Plain arrays become floats. */
export function glbChunks(describe: (add: Add) => object): [json: Uint8Array, binary: Uint8Array] {
  const [accessors, bufferViews] = [[], []];
  let binary = Buffer.alloc(0);
  const parts = describe((width, given, more) => {
    const values = Array.isArray(given) ? Float32Array.from(given) : given;
    const bufferView = bufferViews.push({ buffer: 0, byteOffset: binary.length, byteLength: values.byteLength }) - 1;
    binary = Buffer.concat([binary, padded(new Uint8Array(values.buffer), 0)]);
    const componentType = COMPONENTS[values.constructor.name];
    return accessors.push({ bufferView, componentType, type: TYPES[width], count: values.length / width, ...more }) - 1;
  });
  const buffers = [{ byteLength: binary.length }];
  const json = { asset: { version: "2.0" }, nodes: [{ mesh: 0 }], accessors, bufferViews, buffers, ...parts };
  return [Buffer.from(JSON.stringify(json)), binary];
}

export const buildGlb = (describe: (add: Add) => object) => packGlb(...glbChunks(describe));

export const CORNERS = [0, 0, 0, 2, 0, 0, 0, 3, 0];
export const shifted = (x: number) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, 0, 0, 1];

/** A triangle with every channel, three morph targets, and two joints at the origin. */
export const riggedTriangle =
  (joints = ["hand", "arm"], poses = [...shifted(0), ...shifted(0)]) =>
  (add: Add) => ({
    nodes: [{ mesh: 0, skin: 0 }, ...joints.map((name) => ({ name }))],
    skins: [{ joints: [1, 2], inverseBindMatrices: add(16, poses) }],
    meshes: [
      {
        extras: { targetNames: ["frown", "smile", "smile@25"] },
        primitives: [
          {
            indices: add(1, Uint8Array.of(0, 1, 2)),
            attributes: {
              POSITION: add(3, CORNERS),
              NORMAL: add(3, [0, 0, 1, 0, 0, 1, 0, 0, 1]),
              TANGENT: add(4, [1, 0, 0, 1, 1, 0, 0, 1, 1, 0, 0, 1]),
              COLOR_0: add(3, Uint8Array.of(255, 0, 0, 0, 255, 0, 0, 0, 255), { normalized: true }),
              TEXCOORD_0: add(2, [0, 1, 1, 1, 0, 0.25]),
              TEXCOORD_1: add(2, [0.5, 0.5, 0, 0, 1, 1]),
              JOINTS_0: add(4, Uint8Array.of(0, 0, 0, 0, 0, 1, 0, 0, 1, 0, 0, 0)),
              WEIGHTS_0: add(4, [1, 0, 0, 0, 0.25, 0.75, 0, 0, 1, 0, 0, 0]),
            },
            targets: [1, 4, 2].map((z) => ({ POSITION: add(3, [0, 0, 0, 0, 0, z, 0, 0, 0]) })),
          },
        ],
      },
    ],
  });

export const TWO_MATERIALS = `# a square, a triangle and a line
o thing
v 0 0 0
v 2 0 0
v 2 2 0
v 0 2 0.5
vt 0 0
vt 1 0
vt 1 1
vt 0 1
vn 0 0 1
usemtl wood
f 1/1/1 2/2/1 3/3/1 4/4/1
usemtl métal
f -4/1/1 -2/3/1 -1/4/1
l 1/1/1 2/2/1
`;
