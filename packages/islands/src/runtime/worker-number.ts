const taken = new Set<number>();

/** The lowest `SKERRY_WORKER` that no thread or process of ours has. Its holder releases it, once, on ending. */
export function takeWorkerNumber(): { number: number; release: () => void } {
  let number = 0;
  while (taken.has(number)) number++;
  taken.add(number);
  return { number, release: () => void taken.delete(number) };
}
