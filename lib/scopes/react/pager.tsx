import type { ReactNode } from "react";
import type { Links } from "../filters/list-types";
import { type CommonProps, classes, withDefaults } from "./props";

export interface PagerProps extends CommonProps {
  readonly list: {
    readonly links: Pick<Links, "previous" | "next"> & Partial<Links>;
    readonly rows?: readonly unknown[];
  };
}

/**
 * The links to the list's other pages, if it has any.
 * @example <Pager list={list} />
 */
export function Pager({ list, className, texts: given }: PagerProps): ReactNode {
  const { previous, next, first, pages = [] } = list.links;
  if (!previous && !next && !first) return null;
  const texts = withDefaults(given);
  return (
    <nav aria-label={texts.pages} className={classes("scopes-pager", className)}>
      {list.rows?.length === 0 && <p>{texts.pastEnd}</p>}
      {/* A page whose rows have all gone has no place from which to step back. */}
      {first && !previous && <a href={first}>{texts.first}</a>}
      {previous && (
        <a rel="prev" href={previous}>
          {texts.previous}
        </a>
      )}{" "}
      {pages.flatMap(({ number, link, isCurrent }, index) => [
        number > (pages[index - 1]?.number ?? 0) + 1 && <span key={-number}>… </span>,
        <a
          key={number}
          href={link}
          aria-label={texts.page(number)}
          aria-current={isCurrent ? "page" : undefined}
        >
          {number}
        </a>,
        " ",
      ])}
      {next && (
        <a rel="next" href={next}>
          {texts.next}
        </a>
      )}
    </nav>
  );
}
