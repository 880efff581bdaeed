import { ConcurrencyLimit } from "../helpers/concurrency-limit";
import { limits } from "../helpers/limits";
import { oncePerProcess } from "../helpers/once-per-process";

/** Runs a few jobs at once. Callers that ask for the same job while it runs or waits share it. */
class JobQueue {
  private readonly jobs = new Map<string, Promise<unknown>>();
  private readonly limit: ConcurrencyLimit;

  constructor(waitSeconds: number) {
    this.limit = new ConcurrencyLimit(limits.imagesAtOnce, waitSeconds, limits.imagesWaiting);
  }

  run<Result>(key: string, work: () => Promise<Result>): Promise<Result> {
    const job = this.jobs.get(key) ?? this.limit.run(work).finally(() => this.jobs.delete(key));
    this.jobs.set(key, job);
    return job as Promise<Result>;
  }
}

/** For decoding pixels, which takes seconds and much memory. */
export const decoding: JobQueue = oncePerProcess(
  "image decoding",
  () => new JobQueue(limits.imageWaitSeconds),
);

/** For reading the headers of stored images. A page waits for that, so it has a queue of its own. */
export const measuring: JobQueue = oncePerProcess(
  "image measuring",
  () => new JobQueue(limits.querySeconds),
);
