import { Environment } from "unity-asset-kit";

for (const input of process.argv.slice(2, 4)) {
  const { objects } = await Environment.load(input);
  let fields = 0;
  for (const object of objects) fields += Object.keys(object.read()).length;
  console.log(objects.length, fields);
}
