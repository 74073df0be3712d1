/**
 * Reads, edits and creates one Unity YAML file, such as a scene, a prefab or a `.meta` file. Text that you do not change
 * is written back as it was.
 *
 * @module unity-asset-kit/yaml
 */

export type { YamlPointer } from "@unity-asset-kit/core";
export type { AddYamlObjectOptions, YamlFile, YamlObject, YamlOptions } from "@unity-asset-kit/yaml";
export { createMeta, createYaml, isUnityYaml, parseYaml } from "@unity-asset-kit/yaml";
