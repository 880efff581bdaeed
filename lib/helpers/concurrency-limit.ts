import { Refusal } from "./errors";

/** A semaphore: `free` tasks run at once, and `mostWaiting` queue in order for up to `waitSeconds`. */
export class ConcurrencyLimit {
  private readonly waiting = new Set<() => void>();

  constructor(
    private free: number,
    private readonly waitSeconds: number,
    private readonly mostWaiting = Number.POSITIVE_INFINITY,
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
    if (this.waiting.size >= this.mostWaiting) throw tooBusy();
    return new Promise((resolve, reject) => {
      const start = (): void => {
        this.waiting.delete(start);
        clearTimeout(timer);
        resolve();
      };
      const timer = setTimeout(() => {
        this.waiting.delete(start);
        reject(tooBusy());
      }, this.waitSeconds * 1000);
      this.waiting.add(start);
    });
  }
}

function tooBusy(): Refusal {
  return new Refusal("busy", "The blog is too busy to answer. Try again in a moment.");
}
