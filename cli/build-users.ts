// A process that serves or makes a build keeps a file of its own fresh inside it, and no build with
// a fresh file is removed. Age decides, because containers that share a folder reuse process ids.
import { randomUUID } from "node:crypto";
import {
  chmodSync,
  existsSync,
  mkdirSync,
  readdirSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { handOver, otherOwnerOf } from "../db/embedded/ownership";

const USERS = "users";
const HEARTBEAT_MS = 10_000;
const ABANDONED_MS = 600_000;

/** Prepares a new build. Any user may serve it, so any user may add a file, as in /tmp. */
export function makeRoomForUsers(build: string): void {
  mkdirSync(join(build, USERS));
  chmodSync(join(build, USERS), 0o1777);
}

/** Keeps `build` from being removed until this process ends. */
export function holdBuild(build: string): void {
  const file = join(build, USERS, randomUUID());
  function beat(): void {
    try {
      if (!existsSync(file)) writeFileSync(file, "", { flag: "wx" });
      handOver(file, otherOwnerOf(build));
      utimesSync(file, new Date(), new Date());
    } catch {
      // A build on a read-only disk can still be served.
    }
  }
  beat();
  setInterval(beat, HEARTBEAT_MS).unref();
  process.once("exit", () => existsSync(file) && rmSync(file));
}

export function isInUse(build: string): boolean {
  const users = join(build, USERS);
  return (existsSync(users) ? readdirSync(users) : []).some((name) => {
    const lastBeat = statSync(join(users, name), { throwIfNoEntry: false })?.mtimeMs ?? 0;
    return Date.now() - lastBeat < ABANDONED_MS;
  });
}
