export const T: Record<string, number> = new Proxy(JSON.parse((globalThis as any).process.env.T ?? '{}'), {});
export const t = (name: string, value: number): number => T[name] ?? value;
