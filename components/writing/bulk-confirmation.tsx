import type { ReactNode } from "react";
import type { BulkAction, Reach } from "@/lib/bulk-actions";
import { describeBulkAction, describeReach } from "@/lib/bulk-actions/wording";
import type { ShownPosts } from "@/lib/confirmations";
import { countOf } from "@/lib/helpers/text";
import type { RefusedForm } from "@/lib/http/flash";
import { AskingAgain, Confirmation } from "../forms/confirmation";
import { Message } from "../site/message";
import { Meta } from "../site/meta";
import { PostExamples } from "./post-examples";

interface Props {
  action: BulkAction;
  /** The form that asked for the action, to be sent again. */
  fields: URLSearchParams;
  reach: Reach;
  shown: ShownPosts;
  refused: RefusedForm | undefined;
  /** The list that the action was started from. */
  back: string;
}

export function BulkConfirmation(props: Props): ReactNode {
  const { action, fields, reach, shown, refused, back } = props;
  const { chosen, changed } = reach;
  if (changed === 0) {
    return (
      <Message title="Nothing to change">
        <Meta title="Nothing to change" />
        <AskingAgain refused={refused} />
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
  return (
    <Message title={title}>
      <Meta title={title} />
      <AskingAgain refused={refused} />
      {(changed < chosen || reach.scheduled > 0) && <p>{describeReach(action, reach)}</p>}
      <PostExamples examples={shown.examples} count={changed} />
      <Confirmation
        action="/api/bulk"
        fields={[...Object.entries(shown.set), ...fields]}
        yes={yes}
        back={back}
      />
    </Message>
  );
}
