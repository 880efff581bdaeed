import { Refusal } from "../../lib/helpers/errors";

/** A semaphore: `free` tasks run at once, and the rest queue in order for up to `waitSeconds`. */
export class ConcurrencyLimit {
  private readonly waiting = new Set<() => void>();

  constructor(
    private free: number,
    private readonly waitSeconds: number,
  ) {}

  async run<Result>(work: () => Promise<Result>): Promise<Result> {
    if (this.free > 0) this.free--;
    else await this.waitForSlot();
    try {
      return await work();
    } finally {
      const [next] = this.waiting;
      if (next) next();
      else this.free++;
    }
  }

  private waitForSlot(): Promise<void> {
    return new Promise((resolve, reject) => {
      const start = (): void => {
        this.waiting.delete(start);
        clearTimeout(timer);
        resolve();
      };
      const timer = setTimeout(() => {
        this.waiting.delete(start);
        reject(new Refusal("busy", "The blog is too busy to answer. Try again in a moment."));
      }, this.waitSeconds * 1000);
      this.waiting.add(start);
    });
  }
}
