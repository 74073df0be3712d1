export { mayBePackage } from "./detect";
export { openPackage, readPackageContent } from "./package-archive";
export * from "./records";
