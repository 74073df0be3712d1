export { type AddYamlObjectOptions, YamlFile, type YamlOptions } from "./file/yaml-file";
export type { YamlHost } from "./file/yaml-host";
export { YamlObject } from "./file/yaml-object";
export { isUnityYaml, metaGuid } from "./file-text";
export { createMeta, createYaml, parseYaml } from "./open";
