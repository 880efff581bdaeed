/** The primary's recent write-ahead log positions, which turn a replica's position into its lag. */
export class WalHistory {
  /** Oldest first. Only the first can be older than the allowed delay. */
  private readonly marks: { readonly position: bigint; readonly at: number }[] = [];

  constructor(private readonly allowedMs: number) {}

  record(position: bigint, at: number): void {
    this.marks.push({ position, at });
    const due = this.marks.findLastIndex((mark) => at - mark.at >= this.allowedMs);
    this.marks.splice(0, Math.max(due, 0));
  }

  /** Whether a replica that has `replayed` this far lacks a write older than the allowed delay. */
  isBehind(replayed: bigint, now: number): boolean {
    const [oldest] = this.marks;
    return oldest !== undefined && now - oldest.at >= this.allowedMs && replayed < oldest.position;
  }
}
