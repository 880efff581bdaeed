// When its log meets a full disk, PostgreSQL crashes, and needs room for one more log file to
// recover. A file of no other use holds that room.
import { randomBytes } from "node:crypto";
import { rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { MEGABYTE } from "../../lib/helpers/limits";
import { isDiskFull } from "../connection/failures";
import { ROOM_FOR_LOG, roomIn } from "./disk";
import { handOver, otherOwnerOf } from "./ownership";

const RESERVE_BYTES = 24 * MEGABYTE;
/** A running database writes small files even for readers. */
const LEFT_FREE = MEGABYTE;

export function reserveFile(folder: string): string {
  return join(folder, "reserve");
}

/** Makes the reserve if it is missing, and if `room` allows one that is large enough to help. */
export function keepReserve(folder: string, room: number = roomIn(folder)): void {
  const file = reserveFile(folder);
  if ((statSync(file, { throwIfNoEntry: false })?.size ?? 0) >= ROOM_FOR_LOG) return;
  rmSync(file, { force: true });
  const size = Math.min(RESERVE_BYTES, room - LEFT_FREE);
  if (size < ROOM_FOR_LOG) return;
  try {
    // Zeros would take no room on a disk that compresses.
    writeFileSync(file, randomBytes(size), { mode: 0o600, flag: "wx" });
    handOver(file, otherOwnerOf(folder));
  } catch (error) {
    // The blog works without a reserve, and another process may be making it just now.
    if (isDiskFull(error)) rmSync(file, { force: true });
  }
}

/** Frees the reserve if a start might lack `room` without it, and says whether that is so. */
export function spendReserveIfShort(folder: string, room: number = roomIn(folder)): boolean {
  const isShort = room < RESERVE_BYTES + ROOM_FOR_LOG;
  if (isShort) rmSync(reserveFile(folder), { force: true });
  return isShort;
}
