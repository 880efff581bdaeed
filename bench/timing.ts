const WARM_UP_RUNS = 3;
const RUNS = 11;

export interface Target {
  readonly url: string;
  readonly headers?: Record<string, string>;
}

export async function download({ url, headers }: Target): Promise<ArrayBuffer> {
  const response = await fetch(url, { headers });
  const body = await response.arrayBuffer();
  if (!response.ok) throw new Error(`${url} answered ${response.status}.`);
  return body;
}

/** Each target's median milliseconds. */
export function medians(targets: readonly Target[]): Promise<number[]> {
  return mediansOf(targets.map((target) => () => download(target)));
}

/** Each task's median milliseconds. They take turns, so the machine's moods reach all alike. */
export async function mediansOf(tasks: readonly (() => unknown)[], runs = RUNS): Promise<number[]> {
  const times = tasks.map((): number[] => []);
  for (let run = -WARM_UP_RUNS; run < runs; run++) {
    for (const [index, task] of tasks.entries()) {
      const start = performance.now();
      await task();
      if (run >= 0) times[index]?.push(performance.now() - start);
    }
  }
  return times.map(median);
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)] ?? Number.NaN;
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}
