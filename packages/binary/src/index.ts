export * from "./archive";
export * from "./serialized";
export { checkNodeName } from "./serialized/node-name";
export * from "./typetree";
