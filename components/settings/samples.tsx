import type { ReactNode } from "react";
import type { ShownPosts } from "@/lib/confirmations";
import { countOf } from "@/lib/helpers/text";
import type { RefusedForm } from "@/lib/http/flash";
import { SETTINGS_PATH } from "@/lib/urls/paths";
import { AskingAgain, Confirmation } from "../forms/confirmation";
import { Section } from "../forms/section";
import { Message } from "../site/message";
import { Meta } from "../site/meta";
import { PostExamples } from "../writing/post-examples";

export function SamplesSection({ count }: { count: number }): ReactNode {
  return (
    <Section heading="Sample posts">
      <p>{`This blog has ${countOf(count, "sample post")}, which readers can see.`}</p>
      <a href={`${SETTINGS_PATH}/samples`} className="button">
        Remove the samples…
      </a>
    </Section>
  );
}

interface Props {
  shown: ShownPosts;
  /** How many samples are kept. */
  edited: number;
  refused: RefusedForm | undefined;
}

export function RemoveSamplesConfirmation({ shown, edited, refused }: Props): ReactNode {
  const { count } = shown.set;
  return (
    <Message title="Remove the samples?">
      <Meta title="Remove the samples?" />
      <AskingAgain refused={refused} />
      <p>
        {`This deletes ${countOf(count, "sample post")} for good, with the tags and authors that no other post has.`}
        {edited > 0 && ` It keeps ${countOf(edited, "edited sample")}.`}
      </p>
      <PostExamples examples={shown.examples} count={count} />
      <Confirmation
        action="/api/settings/samples/delete"
        fields={Object.entries(shown.set)}
        yes={`Remove ${countOf(count, "sample")}`}
        back={SETTINGS_PATH}
      />
    </Message>
  );
}
