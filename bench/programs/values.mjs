import { Environment } from "unity-asset-kit";

// UnityPy reads only the base fields of an IL2CPP game's scripts, so that is the work to compare.
const { objects } = await Environment.load(process.argv[2], { il2cpp: false });
const rows = objects.map((object) => {
  const value = object.read();
  const fields = Object.keys(value).length - ("$unparsed" in value ? 1 : 0);
  return `${object.pathId} ${fields} ${value.m_Name?.length ?? 0}`;
});
console.log(rows.join("\n"));
