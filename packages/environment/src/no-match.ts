import type { Environment } from "./environment";

/** Says why a query found nothing. */
export function describeNoMatch(env: Environment): string {
  if (env.objects.length === 0) return "the input holds no objects";
  return `no object matches the filters (the input has ${env.objects.length}; list without filters shows them)`;
}
