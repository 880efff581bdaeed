import { createHash } from "node:crypto";
import { transaction, withoutTimeout } from "../../db/connection";
import { isClash } from "../../db/connection/failures";
import { Refusal } from "../helpers/errors";
import { Receipt } from "../models/receipt";

// A form that is sent again, after a lost answer or a second click, must have its effect once. Each form
// has a random id, and its write leaves a receipt in the same transaction. A copy of the request waits
// for that receipt, on whichever server it arrives, and gets the first answer. A refusal leaves none.

export interface Sending {
  /** What tells this form from all others: who was shown it, and its random id. */
  readonly form: string;
  /** All that it sent. With other contents, it is another request. */
  readonly contents: readonly (string | Uint8Array)[];
}

/** How long a write may take. One that reaches any number of posts sees them as they were when it began. */
export type Duration = "usual" | "long" | "bulk";

export async function once<Answer>(
  sending: Sending,
  write: () => Promise<Answer>,
  duration: Duration = "usual",
): Promise<Answer> {
  const form = hashOf([sending.form]);
  const request = requestOf(sending);
  const receipt = Receipt.where({ request });

  async function writeOrRecall(): Promise<Answer> {
    const isFirst = (await Receipt.upsertAll([{ request, form }], { update: [] })) > 0;
    if (!isFirst) return recall();
    const answer = await write();
    const earlier = Receipt.where({ form }).whereNot({ answer: null });
    await earlier.updateAll({ answer: null });
    await receipt.updateAll({ answer: JSON.stringify(answer) });
    return answer;
  }

  async function recall(): Promise<Answer> {
    const [answer] = await receipt.pluck("answer");
    if (answer) return JSON.parse(answer);
    throw new Refusal(
      "conflict",
      "This was sent before, and has been changed since. Reload the page.",
    );
  }

  await Receipt.expired().deleteAll();
  const config = duration === "bulk" ? ({ isolationLevel: "repeatable read" } as const) : undefined;
  const run = (): Promise<Answer> => transaction(writeOrRecall, config);
  try {
    return await (duration === "usual" ? run() : withoutTimeout(run));
  } catch (error) {
    // Under one snapshot, a copy of the request clashes with the receipt that it has waited for.
    if (isClash(error) && (await receipt.exists())) return recall();
    throw error;
  }
}

/** For a write that commits in steps of its own. A copy that arrives before its last step runs too. */
export async function onceInSteps<Answer>(
  sending: Sending,
  write: () => Promise<Answer>,
): Promise<Answer> {
  if (await Receipt.exists({ request: requestOf(sending) })) return once(sending, write);
  const answer = await write();
  return once(sending, async () => answer);
}

function requestOf({ form, contents }: Sending): string {
  return hashOf([form, ...contents]);
}

function hashOf(parts: Iterable<string | Uint8Array>): string {
  const hash = createHash("sha256");
  for (const part of parts) hash.update(`${part.length}:`).update(part);
  return hash.digest("base64url");
}
