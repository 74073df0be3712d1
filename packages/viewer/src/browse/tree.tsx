import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { library } from "../calls/library";
import { useRevision } from "../calls/revision";
import { useLastAnswer } from "../calls/use-answer";
import type { Branch } from "../worker/browse/trees";
import type { Row } from "../worker/row";
import { ChangeMark } from "./change-mark";
import { foldersAmong, parentsAmong, pruneBranches, visibleBranches } from "./unfold";
import type { Rows } from "./use-rows";
import { type Selection, VirtualItems } from "./virtual-items";

interface Props extends Selection {
  kind: "Containers" | "Hierarchy";
  rows: Rows;
  /** The slots of the rows that pass the filters. */
  slots: Uint32Array;
  /** Changes with the filters, and is empty without any. */
  filter: string;
}

const INDENT = 16;

export function Tree({ kind, rows, slots, filter, ...selection }: Props): VNode {
  const ask = (): Promise<Branch[]> => (kind === "Containers" ? library.containerTree() : library.hierarchyTree());
  const { value: all, error } = useLastAnswer(ask, [kind, useRevision()]);
  const passes = useMemo(() => {
    const flags = new Uint8Array(rows.bySlot.length);
    for (const slot of slots) flags[slot] = 1;
    return flags;
  }, [slots, rows]);
  const rowOf = ({ slot }: Branch): Row | undefined =>
    slot !== undefined && passes[slot] ? rows.bySlot[slot] : undefined;
  const branches = useMemo(() => pruneBranches(all ?? [], (branch) => rowOf(branch) !== undefined), [all, passes]);
  const parents = useMemo(() => parentsAmong(branches), [branches]);
  const folders = useMemo(() => foldersAmong(branches), [branches]);
  // What the user has folded or unfolded holds until the filters change. Folders start open, and GameObjects shut.
  const chosen = useMemo(() => new Map<string, boolean>(), [filter]);
  const [toggles, setToggles] = useState(0);
  const isOpen = (branch: Branch): boolean => chosen.get(branch.id) ?? (filter !== "" || folders.has(branch));
  const visible = useMemo(() => visibleBranches(branches, isOpen), [branches, chosen, toggles]);

  if (error) return <p class="empty error">{error}</p>;
  if (!all) return <p class="empty">Reading…</p>;
  if (visible.length === 0)
    return <p class="empty">No {kind === "Containers" ? "container paths" : "GameObjects"} to show.</p>;

  /** Choosing a folder selects every object in it. */
  function* rowsOf(branch: Branch): Generator<Row> {
    const start = folders.get(branch);
    const own = rowOf(branch);
    if (own) yield own;
    if (start === undefined) return;
    for (let index = start + 1; branches[index]?.depth > branch.depth; index++) {
      const row = rowOf(branches[index]);
      if (row) yield row;
    }
  }
  const toggle = (branch: Branch): void => {
    chosen.set(branch.id, !isOpen(branch));
    setToggles((count) => count + 1);
  };
  const onKey = (key: string, index: number): number | undefined => {
    const branch = visible[index];
    const togglingKey = isOpen(branch) ? "ArrowLeft" : "ArrowRight";
    if (parents.has(branch) && (key === togglingKey || key === "Enter")) {
      toggle(branch);
      return index;
    }
    if (key === "ArrowRight") return parents.has(branch) ? index + 1 : index;
    if (key !== "ArrowLeft") return undefined;
    return branch.depth === 0 ? index : visible.findLastIndex(({ depth }, at) => at < index && depth < branch.depth);
  };
  const draw = (branch: Branch): VNode => {
    const row = rowOf(branch);
    const onClick = (event: MouseEvent): void => {
      const isOnTwisty = (event.target as Element).matches(".twisty");
      if (!parents.has(branch) || !(isOnTwisty || event.detail === 2)) return;
      toggle(branch);
      // Folding leaves the selection as it is.
      if (isOnTwisty) event.stopPropagation();
    };
    return (
      <div class="branch" role="none" style={{ paddingLeft: `${8 + branch.depth * INDENT}px` }} onClick={onClick}>
        <span class="twisty" />
        <ChangeMark row={row} />
        <span class={branch.inactive ? "clip inactive" : "clip"}>{branch.label || row?.type}</span>
        {row && row.type !== branch.label && <span class="muted">{row.type}</span>}
      </div>
    );
  };
  return (
    <VirtualItems
      label={kind}
      role="tree"
      items={visible}
      height={28}
      idOf={({ id }) => id}
      rowsOf={rowsOf}
      draw={draw}
      ariaOf={(branch) => ({
        "aria-level": branch.depth + 1,
        "aria-expanded": parents.has(branch) ? isOpen(branch) : undefined,
      })}
      onKey={onKey}
      {...selection}
    />
  );
}
