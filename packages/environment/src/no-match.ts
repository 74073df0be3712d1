import type { Environment } from "./environment";

/** Says why a query found nothing. */
export function describeNoMatch(env: Environment): string {
  if (env.objects.length === 0 && env.addresses.find().length > 0) {
    return "no bundle of the catalog is open; choose addresses with --address or --label (list --addresses shows them)";
  }
  if (env.objects.length === 0) return "the input holds no objects";
  return `no object matches the filters (the input has ${env.objects.length}; list without filters shows them)`;
}
