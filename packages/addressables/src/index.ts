export { isBinaryCatalog, readBinaryCatalog } from "./binary-catalog";
export type { Catalog, CatalogEntry } from "./catalog";
export { readJsonCatalog } from "./json-catalog";
