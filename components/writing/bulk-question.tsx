import type { ReactNode } from "react";
import { countOf } from "@/lib/helpers/text";
import { POSTS_PATH } from "@/lib/urls/paths";
import { withScopes } from "@/lib/urls/with-scopes";
import type { BulkAction } from "@/lib/writing/bulk";
import { Message } from "../site/message";
import { Meta } from "../site/meta";
import { Question } from "./question";

interface Props {
  action: BulkAction;
  /** The form that asked for the action, to be sent again. */
  fields: URLSearchParams;
  count: number;
  examples: { id: number; title: string }[];
}

const VERBS = { publish: "Publish", archive: "Archive", tag: "Tag" };

export function BulkQuestion({ action, fields, count, examples }: Props): ReactNode {
  const deed = `${VERBS[action.change]} ${countOf(count, "post")}`;
  const title = action.change === "tag" ? `${deed} “${action.tag}”?` : `${deed}?`;
  const rest = count - examples.length;
  return (
    <Message title={title}>
      <Meta title={title} />
      <ul className="list-disc space-y-1 pl-5 font-serif text-lg">
        {examples.map(({ id, title }) => (
          <li key={id}>{title}</li>
        ))}
        {rest > 0 && <li>{`and ${rest.toLocaleString("en")} more`}</li>}
      </ul>
      <Question
        action="/api/bulk"
        fields={[["count", count], ...fields]}
        yes={deed}
        back={withScopes(POSTS_PATH, action.scopes)}
      />
    </Message>
  );
}
