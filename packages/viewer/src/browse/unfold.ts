import type { Branch } from "../worker/browse/trees";

/** The branches that match, with their ancestors. */
export function pruneBranches(branches: readonly Branch[], matches: (branch: Branch) => boolean): Branch[] {
  const kept: Branch[] = [];
  // Read backwards, the next branch that is less deep than a kept one is its parent.
  let wanted = 0;
  for (const branch of branches.toReversed()) {
    if (branch.depth >= wanted && !matches(branch)) continue;
    kept.push(branch);
    wanted = branch.depth;
  }
  return kept.reverse();
}

export function parentsAmong(branches: readonly Branch[]): Set<Branch> {
  return new Set(branches.filter(({ depth }, index) => branches[index + 1]?.depth > depth));
}

/** The branches that stand for no object, with their indexes. */
export function foldersAmong(branches: readonly Branch[]): Map<Branch, number> {
  const folders = new Map<Branch, number>();
  branches.forEach((branch, index) => {
    if (branch.slot === undefined) folders.set(branch, index);
  });
  return folders;
}

/** The branches that are inside no folded one. */
export function visibleBranches(branches: readonly Branch[], isOpen: (branch: Branch) => boolean): Branch[] {
  let foldedAt = Number.POSITIVE_INFINITY;
  return branches.filter((branch) => {
    if (branch.depth > foldedAt) return false;
    foldedAt = isOpen(branch) ? Number.POSITIVE_INFINITY : branch.depth;
    return true;
  });
}
