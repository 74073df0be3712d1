import type { Environment } from "unity-asset-kit";
import { type Row, rowOf } from "../row";

export interface SearchOptions {
  /** Class names. Without any, objects of every class are found. */
  types?: readonly string[];
  limit?: number;
}

/** The rows that the search box would show for this text, in the order of the files. */
export function search(env: Environment, text: string, { types = [], limit }: SearchOptions = {}): Row[] {
  const words = text.toLowerCase().match(/\S+/g) ?? [];
  const matches = ({ name, type, pathId, containerPath = "" }: Row): boolean =>
    words.every((word) => word === pathId || `${name} ${type} ${containerPath}`.toLowerCase().includes(word));
  return (types.length > 0 ? env.ofType(...types) : env.objects).map(rowOf).filter(matches).slice(0, limit);
}
