import type { ReactNode } from "react";
import type { List } from "../filters/list-types";
import { type CommonProps, classes, RESULTS, withDefaults } from "./props";

export interface ActiveFiltersProps extends CommonProps {
  readonly list: Pick<List, "total" | "chips" | "links" | "problems" | "ignored">;
  /** Is drawn at the end of the line. */
  readonly children?: ReactNode;
}

/**
 * The total, a link that removes each chosen filter, and whatever the address got wrong.
 * @example <ActiveFilters list={list} />
 */
export function ActiveFilters(props: ActiveFiltersProps): ReactNode {
  const { total, chips, links, problems, ignored } = props.list;
  const texts = withDefaults(props.texts);
  return (
    <div className={classes("scopes-active", props.className)}>
      {problems.length + ignored.length > 0 && (
        <div role="alert" className="scopes-notice">
          {problems.length > 0 && <p>{texts.problems(problems)}</p>}
          {ignored.length > 0 && <p>{texts.ignored(ignored)}</p>}
        </div>
      )}
      <p id={RESULTS} role="status" tabIndex={-1} className="scopes-total">
        {texts.total(total)}
      </p>
      {chips.length > 0 && (
        <nav aria-label={texts.activeFilters}>
          {chips.flatMap(({ label, link }) => [
            <a key={link} href={link} aria-label={texts.remove(label)} className="scopes-chip">
              {label} <span aria-hidden="true">×</span>
            </a>,
            " ",
          ])}
          <a href={links.clear}>{texts.clear}</a>
        </nav>
      )}
      {props.children}
    </div>
  );
}
