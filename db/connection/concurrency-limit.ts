import { Refusal } from "../../lib/helpers/errors";

/** Lets a few pieces of work run at once. The rest wait in order, but only for so long. */
export class ConcurrencyLimit {
  private readonly waiting = new Set<() => void>();

  constructor(
    private free: number,
    private readonly waitSeconds: number,
  ) {}

  async run<Result>(work: () => Promise<Result>): Promise<Result> {
    if (this.free > 0) this.free--;
    else await this.turn();
    try {
      return await work();
    } finally {
      const [next] = this.waiting;
      if (next) next();
      else this.free++;
    }
  }

  private turn(): Promise<void> {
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
