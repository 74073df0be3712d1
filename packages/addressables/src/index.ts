export { isBinaryCatalog, readBinaryCatalog } from "./binary-catalog";
export { readBinaryLocations } from "./binary-locations";
export type { Catalog, CatalogEntry, CatalogLocation } from "./catalog";
export { readJsonCatalog } from "./json-catalog";
export { readJsonLocations } from "./json-locations";
