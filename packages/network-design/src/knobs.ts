export const K = (name: string, value: number): number =>
  Number((globalThis as { process?: { env: Record<string, string | undefined> } }).process?.env[name] ?? value);
