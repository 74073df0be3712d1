// What the importer of meshes shares with the decoder.

export type { SubMesh } from "../mesh/mesh-data";
export { COLUMN_BY_COLUMN } from "../mesh/mesh-fields";
export { INDICES_PER_VERTEX, stripTriangles } from "../mesh/sub-meshes";
export { channelMeanings, type Meaning, STREAM_ALIGNMENT } from "../mesh/vertex-data";
export { COLOR_FORMAT } from "../mesh/vertex-formats";
export { Dependencies } from "./dependencies";
export { Hierarchy, TRANSFORMS } from "./hierarchy";
export { readPart } from "./model-fields";
export { transformMesh } from "./transform-mesh";
