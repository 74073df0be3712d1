import { Environment } from "unity-asset-kit";

const { objects } = await Environment.load(process.argv[2]);
const rows = objects.map((object) => {
  const value = object.read();
  const fields = Object.keys(value).length - ("$unparsed" in value ? 1 : 0);
  return `${object.pathId} ${fields} ${value.m_Name?.length ?? 0}`;
});
console.log(rows.join("\n"));
