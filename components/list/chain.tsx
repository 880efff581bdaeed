import type { ReactNode } from "react";
import { stepsOf } from "@/lib/listing/explanation";
import { withScopes } from "@/lib/urls/with-scopes";
import { EXPLAIN } from "../forms/ids";
import { ChainFold } from "./chain-fold";
import type { ListView } from "./list-view";
import { formatCount } from "./texts";

/** The calls that made the list, in one line. It opens to show the reduce, step by step. */
export function Chain({ view }: { view: ListView }): ReactNode {
  if (!view.showsEverything) return null;
  const { posts, source, list, path, explanation } = view;
  const steps = [`${source}.visibleTo(viewer)`, ...stepsOf(posts, list).map(({ call }) => call)];
  const toggled = withScopes(path, list.scopes, explanation ? {} : { [EXPLAIN]: "1" });
  return (
    <ChainFold isOpen={explanation !== undefined} toggled={toggled}>
      <summary>
        <span>How this list was built</span> <code>{steps.join("")}</code>
      </summary>
      {explanation ? (
        <>
          {listing("Scopes from the URL", JSON.stringify(list.scopes).replaceAll("],[", "], ["))}
          <table>
            <thead className="eyebrow">
              <tr>
                <th scope="col">Call</th>
                <th scope="col">Posts left</th>
              </tr>
            </thead>
            <tbody>
              {explanation.counts.map((count, index) => (
                <tr key={steps[index]}>
                  <td>{steps[index]}</td>
                  <td>{formatCount(count)}</td>
                </tr>
              ))}
            </tbody>
          </table>
          {listing(`SQL, in ${explanation.milliseconds.toFixed(1)} ms`, explanation.sql)}
        </>
      ) : (
        <a href={toggled} className="link my-2 inline-block">
          Count the posts after each call, and show the SQL
        </a>
      )}
    </ChainFold>
  );
}

function listing(caption: string, code: string): ReactNode {
  return (
    <figure className="my-4">
      <figcaption className="eyebrow mb-1.5">{caption}</figcaption>
      <pre className="listing">{code}</pre>
    </figure>
  );
}
