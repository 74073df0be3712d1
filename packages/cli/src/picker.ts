import { posix } from "node:path";
import checkbox, { Separator } from "@inquirer/checkbox";
import { appendTo, printable, UnityError } from "@unity-asset-kit/core";

/** The terminal rows to keep free for the question, the help line and a margin. */
const OTHER_ROWS = 6;

/** Lets the user tick files and empty folders, grouped by folder. `undefined` if they cancel. */
export async function pickAssets<Item extends { path: string; isFolder: boolean }>(
  items: readonly Item[],
): Promise<Item[] | undefined> {
  if (!process.stdin.isTTY || !process.stderr.isTTY) {
    throw new UnityError("INVALID_ARGUMENT", "--interactive needs a terminal. Use --include and --exclude instead");
  }
  if (items.length === 0) return [];
  const groups = new Map<string, Item[]>();
  for (const item of items) appendTo(groups, posix.dirname(item.path), item);
  const choices = [...groups].flatMap(([folder, content]) => {
    const leaves = content.filter(({ path }) => !groups.has(path));
    const rows = leaves.map((value) => ({
      value,
      name: printable(posix.basename(value.path)) + (value.isFolder ? "/" : ""),
      checked: true,
    }));
    return rows.length === 0 ? [] : [new Separator(`${printable(folder)}/`), ...rows];
  });
  try {
    return await checkbox<Item>(
      {
        message: "Assets to pack",
        choices,
        required: true,
        loop: false,
        pageSize: Math.max(5, process.stderr.rows - OTHER_ROWS),
        theme: { style: { renderSelectedChoices: (ticked: readonly unknown[]) => `${ticked.length} chosen` } },
      },
      { output: process.stderr },
    );
  } catch (error) {
    if (error instanceof Error && error.name === "ExitPromptError") return undefined;
    throw error;
  }
}
