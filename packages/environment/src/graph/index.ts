export { brokenReferences, dependenciesOf, type GraphOptions } from "./dependencies-of";
export { linkRunsOf } from "./follow";
export { gameObjectOf } from "./game-object-of";
export { isBroken, type Link, type LinkRun, type LinkStatus } from "./link";
export { linkPathOf, shippedPathOf } from "./locate";
export { filesWithoutObjects, referrersOf } from "./referrers-of";
export { sceneHierarchy } from "./scene-hierarchy";
export type { SceneComponent, SceneNode } from "./scene-node";
