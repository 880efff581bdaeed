import { fstatSync, fsyncSync, writeFileSync } from "node:fs";
import { constants } from "node:os";
import { isDiskFull } from "../db/connection/failures";
import { rootCause } from "../lib/helpers/errors";

const STDOUT = 1;

/** Standard output did not take everything that a command printed. */
export class IncompleteOutput extends Error {
  override name = "IncompleteOutput";
  readonly exitCode: number;

  constructor(cause: Error & { code?: string }) {
    const why = isDiskFull(cause) ? "the disk that it goes to is full" : cause.message;
    // A reader that leaves early, as `head` does, gets what it expects of any program: SIGPIPE's
    // exit code, and no message.
    const hasReaderLeft = cause.code === "EPIPE";
    super(hasReaderLeft ? "" : `The output is incomplete: ${why}.`);
    this.exitCode = hasReaderLeft ? 128 + (constants.signals.SIGPIPE ?? 13) : 1;
  }
}

/**
 * Runs `work`, and throws unless all that it printed was written. Node ignores a write to a file
 * that is cut short, and `console.log` ignores one that fails.
 */
export async function withCheckedOutput(work: () => Promise<unknown>): Promise<void> {
  const isFile = fstatSync(STDOUT).isFile();
  if (isFile) process.stdout._write = writeWhole;
  let failure: Error | undefined;
  // A closed pipe or terminal must not end the process before it has stopped its database.
  process.stderr.on("error", () => {});
  process.stdout.on("error", (error: Error) => {
    failure ??= error;
  });

  try {
    await work();
  } catch (error) {
    await flush(process.stdout);
    if (rootCause(error) !== failure) throw error;
  }
  await flush(process.stdout);
  // A network file system may report a full disk only now.
  if (isFile) failure ??= failureOf(() => fsyncSync(STDOUT), "EINVAL", "EPERM");
  if (failure) throw new IncompleteOutput(failure);
}

/** Waits until `stream` has written all that it holds, or has reported an error. */
export async function flush(stream: NodeJS.WriteStream): Promise<void> {
  if (stream.writableLength > 0) await new Promise((resolve) => stream.write("", resolve));
  await new Promise(setImmediate);
}

function writeWhole(chunk: Buffer, _: unknown, done: (error?: Error) => void): void {
  done(failureOf(() => writeFileSync(STDOUT, chunk)));
}

function failureOf(action: () => void, ...harmless: string[]): Error | undefined {
  try {
    action();
  } catch (error) {
    if (!harmless.includes(rootCause(error).code ?? "")) return rootCause(error);
  }
}
