import type { ReactNode } from "react";
import { describeChoice } from "@/lib/listing/describe-choice";
import type { Choice } from "@/lib/scopes";
import { Meta } from "../site/meta";

interface Props {
  heading: string;
  path: string;
  chosen: readonly Choice[];
  isEmpty: boolean;
}

/** An index keeps the filters of the list that led to it, and says so. */
export function IndexHeading({ heading, path, chosen, isEmpty }: Props): ReactNode {
  const narrowing = chosen.filter(({ filter }) => filter.control !== "radio");
  return (
    <header className="mb-8 space-y-4">
      <Meta title={heading} path={path} isIndexed={chosen.length === 0} />
      <h1 className="headline">{heading}</h1>
      {narrowing.length > 0 && (
        <p className="text-sm text-soft">
          {`Among the posts that match ${narrowing.map((each) => `“${describeChoice(each)}”`).join(", ")}. `}
          <a href={path} className="link">
            Count all posts instead
          </a>
        </p>
      )}
      {isEmpty && <p className="font-serif text-lg text-soft">There is nothing to list.</p>}
    </header>
  );
}
