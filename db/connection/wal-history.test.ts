import { expect, test } from "vitest";
import { WalHistory } from "./wal-history";

/** Whether the replica is behind at each tick, with three ticks allowed. */
function verdicts(written: number[], replayed: number[]) {
  const history = new WalHistory(3);
  const each = written.map((position, tick) => {
    history.record(BigInt(position), tick);
    return history.isBehind(BigInt(replayed[tick]), tick) ? "x" : ".";
  });
  return each.join("");
}

test.each([
  ["with nothing to replay is never late", [5, 5, 5, 5, 5, 5], [5, 5, 5, 5, 5, 5], "......"],
  ["that always trails a little is not late", [3, 4, 5, 6, 7, 8], [1, 2, 3, 4, 5, 6], "......"],
  ["that stops is late after the delay", [1, 2, 2, 2, 2, 2], [1, 1, 1, 1, 1, 1], "....xx"],
  ["that catches up is on time at once", [2, 2, 2, 2, 2, 2], [1, 1, 1, 1, 2, 2], "...x.."],
  ["that moves, but too slowly, is late", [2, 4, 6, 8, 10, 12], [0, 1, 2, 3, 4, 5], ".....x"],
  ["recovers from a failover to a shorter log", [9, 4, 4, 4, 4, 4], [4, 4, 4, 4, 4, 4], "...x.."],
])("a replica %s", (_, written, replayed, expected) => {
  expect(verdicts(written, replayed)).toBe(expected);
});
