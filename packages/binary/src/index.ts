export * from "./archive";
export * from "./serialized";
export * from "./typetree";
