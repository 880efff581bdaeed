import type { ReactNode } from "react";
import { daysOfMonth, nameOfMonth } from "@/lib/helpers/calendar";
import type { ArchiveYear } from "@/lib/listing/indexes";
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
  const listOf = (...added: ScopeArray[]): string =>
    withScopes(POSTS_PATH, [...chosen.map(({ scope }) => scope), ...added]);
  function listOfMonth(month: string): string {
    // The filters by day take no year outside these.
    if (month < "1000" || month >= "9999") return listOf(["in_year", month.slice(0, 4)]);
    const [first, last] = daysOfMonth(month);
    return listOf(["published_from", first], ["published_until", last]);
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
