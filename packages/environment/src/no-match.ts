import type { Environment } from "./environment";

/** Says why a query found nothing. */
export function describeNoMatch(env: Environment): string {
  if (env.objects.length === 0 && env.addresses.find().length > 0) {
    return "no bundle of the catalog is open. Choose addresses with --address or --label. To see them, run list --addresses";
  }
  if (env.objects.length === 0) return "the input holds no objects";
  return `no object matches the filters. The input has ${env.objects.length}, and list without filters shows them`;
}
