import { LRUCache } from "lru-cache";
import { limits } from "../../helpers/limits";
import type { Answer } from "./answer";

/** What lru-cache and V8 keep for each entry, beside its text and bytes. */
const BYTES_PER_ENTRY = 2000;

interface Entry {
  readonly version: string;
  readonly answer: Answer;
}

/** The answers that every reader may have, each under the database's version that it was made from. */
export class PageCache {
  private readonly entries: LRUCache<string, Entry>;
  private readonly beingMade = new Map<string, Promise<Answer>>();

  constructor(maxBytes: number) {
    this.entries = new LRUCache({
      // lru-cache refuses a size of 0, and no answer fits in one byte.
      maxSize: Math.max(1, maxBytes),
      ttl: limits.cachedPageSeconds * 1000,
      sizeCalculation: ({ answer }, key) => answer.bytes + 2 * key.length + BYTES_PER_ENTRY,
    });
  }

  get(key: string, version: string): Answer | undefined {
    const cached = this.entries.get(key);
    return cached?.version === version ? cached.answer : undefined;
  }

  /** Renders once for all the readers who ask meanwhile. If that fails, each has their own attempt. */
  async make(key: string, version: string, render: () => Promise<Answer>): Promise<Answer> {
    const job = `${version} ${key}`;
    const begun = this.beingMade.get(job);
    if (begun) return begun.then((answer) => (answer.isShared ? answer : render()), render);

    const making = render();
    this.beingMade.set(job, making);
    const answer = await making.finally(() => this.beingMade.delete(job));
    if (answer.isShared) this.entries.set(key, { version, answer });
    return answer;
  }
}
