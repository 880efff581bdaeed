import type { ReactNode } from "react";
import { countOf } from "@/lib/helpers/text";
import { nameEditPath, tagPath } from "@/lib/urls/paths";
import type { NameKind } from "@/lib/writing/name-kinds";
import type { Counted, Merge } from "@/lib/writing/renaming";
import { Message } from "../site/message";
import { Meta } from "../site/meta";
import { Question } from "../writing/question";

export function MergeQuestion({ kind, source, target }: Merge & { kind: NameKind }): ReactNode {
  const path = kind.pathOf(source);
  const title = `Merge “${source.name}” into “${target.name}”?`;
  return (
    <Message title={title}>
      <Meta title={title} />
      <p>
        {`The ${kind.noun} “${target.name}” is on ${countOf(target.count, "post")}, and will take the place of “${source.name}”. ${reachOf(source)} The old address will redirect.`}
      </p>
      <Question
        action={`/api${path}/merge`}
        fields={Object.entries({ into: target.name, count: source.count })}
        yes="Merge"
        back={nameEditPath(path)}
      />
    </Message>
  );
}

export function DeleteTagQuestion({ tag }: { tag: Counted }): ReactNode {
  const title = `Delete the tag “${tag.name}”?`;
  return (
    <Message title={title}>
      <Meta title={title} />
      <p>{`No post is deleted: each only loses this tag. ${reachOf(tag)}`}</p>
      <Question
        action={`/api${tagPath(tag)}/delete`}
        fields={[["count", tag.count]]}
        yes="Delete the tag"
        back={nameEditPath(tagPath(tag))}
      />
    </Message>
  );
}

function reachOf({ count }: Counted): string {
  return `This changes ${countOf(count, "post")}, counting pages and the trash, and cannot be undone.`;
}
