import type { ReactNode } from "react";
import type { BulkAction, Reach } from "@/lib/bulk-actions";
import { describeBulkAction, describeReach } from "@/lib/bulk-actions/wording";
import { countOf } from "@/lib/helpers/text";
import { titleOf } from "@/lib/helpers/title";
import { Confirmation } from "../forms/confirmation";
import { Message } from "../site/message";
import { Meta } from "../site/meta";

interface Props {
  action: BulkAction;
  /** The form that asked for the action, to be sent again. */
  fields: URLSearchParams;
  reach: Reach;
  examples: { id: number; title: string }[];
  /** The list that the action was started from. */
  back: string;
}

export function BulkConfirmation({ action, fields, reach, examples, back }: Props): ReactNode {
  const { chosen, changed } = reach;
  if (changed === 0) {
    return (
      <Message title="Nothing to change">
        <Meta title="Nothing to change" />
        <p>{describeReach(action, reach)}</p>
        <a href={back} className="button">
          Back to the list
        </a>
      </Message>
    );
  }
  const title = `${describeBulkAction(action, changed, "asked")}?`;
  // A button does not wrap, so it leaves out the tags' names.
  const yes =
    action.change === "untag"
      ? `Remove from ${countOf(changed, "post")}`
      : describeBulkAction({ ...action, tags: [] }, changed, "asked");
  const rest = changed - examples.length;
  return (
    <Message title={title}>
      <Meta title={title} />
      {(changed < chosen || reach.scheduled > 0) && <p>{describeReach(action, reach)}</p>}
      <ul className="list-disc space-y-1 pl-5 font-serif text-lg">
        {examples.map((post) => (
          <li key={post.id}>{titleOf(post)}</li>
        ))}
        {rest > 0 && <li>{`and ${rest.toLocaleString("en")} more`}</li>}
      </ul>
      <Confirmation
        action="/api/bulk"
        fields={[["count", chosen], ...fields]}
        yes={yes}
        back={back}
      />
    </Message>
  );
}
