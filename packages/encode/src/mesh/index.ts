export { type Bounds, boundsOf, toAabb } from "./bounds";
export { fitModel, type Slots } from "./fit-model";
export { checkLayout, meshValue } from "./mesh-value";
export type { Model } from "./model";
export { readModel } from "./read-model";
