import type { ReactNode } from "react";
import type { Explanation } from "@/lib/listing/explanation";
import type { FilterStep, ScopeArray } from "@/lib/scopes";
import { withScopes } from "@/lib/urls/with-scopes";
import { formatCount } from "./count";
import { EXPLAIN } from "./ids";

interface Props {
  steps: FilterStep[];
  /** Only when the address asks for it. */
  explanation: Explanation | undefined;
  scopes: readonly ScopeArray[];
  path: string;
}

/** The calls that made the list, in one line. It opens to show the reduce, step by step. */
export function Chain({ steps, explanation, scopes, path }: Props): ReactNode {
  return (
    <details className="chain" open={explanation !== undefined} data-parameter={EXPLAIN}>
      <summary>
        <span>How this list was built</span> <code>{steps.map(({ call }) => call).join("")}</code>
      </summary>
      {explanation ? (
        <>
          {listing("Scopes from the URL", JSON.stringify(scopes).replaceAll("],[", "], ["))}
          <table>
            <thead className="eyebrow">
              <tr>
                <th scope="col">Call</th>
                <th scope="col">Posts left</th>
              </tr>
            </thead>
            <tbody>
              {explanation.counts.map((count, index) => (
                <tr key={steps[index]?.call}>
                  <td>{steps[index]?.call}</td>
                  <td>{formatCount(count)}</td>
                </tr>
              ))}
            </tbody>
          </table>
          {listing(`SQL, in ${explanation.milliseconds.toFixed(1)} ms`, explanation.sql)}
        </>
      ) : (
        <a href={withScopes(path, scopes, { [EXPLAIN]: "1" })} className="link my-2 inline-block">
          Count the posts after each call, and show the SQL
        </a>
      )}
    </details>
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
