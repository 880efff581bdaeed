import type { ReactNode } from "react";
import { daysOfMonth, nameOfMonth } from "@/lib/helpers/calendar";
import type { ArchiveYear } from "@/lib/listing/indexes";
import { argumentsOf } from "@/lib/listing/post-list";
import type { Choice, ScopeArray } from "@/lib/scopes";
import { ARCHIVE_PATH, POSTS_PATH } from "@/lib/urls/paths";
import { withScopes } from "@/lib/urls/with-scopes";
import { CountedLink } from "./counted-link";
import { IndexHeading } from "./index-heading";

interface Props {
  years: ArchiveYear[];
  chosen: readonly Choice[];
}

export function Archive({ years, chosen }: Props): ReactNode {
  const scopes = chosen.map(({ scope }) => scope);
  const listOf = (...added: ScopeArray[]): string => {
    const kept = scopes.filter(([name]) => added.every(([replaced]) => name !== replaced));
    return withScopes(POSTS_PATH, [...kept, ...added]);
  };
  function listOfMonth(month: string): string {
    // The filters by day take no year outside these.
    if (month < "1000" || month >= "9999") return listOf(["in_year", month.slice(0, 4)]);
    const [first, last] = daysOfMonth(month);
    // A chosen date inside the month stays, because the month's count is of the posts within it.
    const from = [first, ...argumentsOf(scopes, "published_from")].sort().at(-1);
    const until = [last, ...argumentsOf(scopes, "published_until")].sort().at(0);
    return listOf(["published_from", from ?? first], ["published_until", until ?? last]);
  }
  return (
    <>
      <IndexHeading
        heading="Archive"
        path={ARCHIVE_PATH}
        chosen={chosen}
        isEmpty={years.length === 0}
      />
      {years.map(({ year, count, months }) => (
        <section
          key={year}
          className="grid gap-x-14 border-t border-rule py-5 md:grid-cols-[10rem_1fr]"
        >
          <h2 className="font-serif text-2xl font-medium">
            <CountedLink href={listOf(["in_year", year])} label={year} count={count} />
          </h2>
          <ul className="grid grid-cols-2 gap-x-10 text-sm sm:grid-cols-3 lg:grid-cols-4">
            {months.map(({ month, count }) => (
              <li key={month}>
                <CountedLink href={listOfMonth(month)} label={nameOfMonth(month)} count={count} />
              </li>
            ))}
          </ul>
        </section>
      ))}
    </>
  );
}
