import { createInterface } from "node:readline/promises";
import { Writable } from "node:stream";
import { UserError } from "../lib/helpers/errors";
import { Interruption } from "./interruption";

/** The first line of a pipe, or what is typed twice, unseen, at a terminal. */
export async function readPassword(): Promise<string> {
  const { stdin, stderr } = process;
  const nowhere = new Writable({ write: (_chunk, _encoding, done) => done() });
  const input = createInterface({ input: stdin, output: nowhere, terminal: stdin.isTTY });
  const lines = input[Symbol.asyncIterator]();

  async function ask(prompt: string): Promise<string> {
    stderr.write(prompt);
    const { value, done } = await lines.next();
    stderr.write("\n");
    if (done) throw new Interruption("SIGINT");
    return value;
  }

  try {
    if (!stdin.isTTY) return ((await lines.next()).value ?? "").replace(/^\uFEFF/, "");
    const password = await ask("Password: ");
    if ((await ask("Again: ")) !== password) throw new UserError("The two passwords differ.");
    return password;
  } finally {
    input.close();
  }
}
