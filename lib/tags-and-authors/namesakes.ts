import { sql } from "drizzle-orm";
import { database } from "../../db/connection";
import { isSlugFrom } from "../../db/queries/names";
import { nameKey, slugForName } from "../helpers/text";
import type { Named, NameKind } from "./kinds";

// Different names can give one slug, as "bàn" and "bán" do. The first gets "ban", and the next "ban-2".
// So a name is found by reading the few rows whose slugs it could have, and comparing their names.

/** A slug that a tag or an author once had, and what it was called then. */
interface Redirect {
  readonly slug: string;
  readonly names: readonly string[];
  readonly target: Named;
}

/** A row as it is read, with the slug that it was sought under. */
type Found<Row> = Pick<Row, keyof Row> & { base: string };

function byBase<Row extends { base: string }>(rows: readonly Row[]): Map<string, Row[]> {
  const groups = new Map<string, Row[]>();
  for (const row of rows) groups.set(row.base, [...(groups.get(row.base) ?? []), row]);
  return groups;
}

/** The tags, or the authors, that have or once had the slugs of some names. */
export class Namesakes {
  private constructor(
    private readonly kind: NameKind,
    private readonly rows: Map<string, Found<Named>[]>,
    private readonly redirects: Map<string, Found<Redirect>[]>,
  ) {}

  /** With `holds`, none of them can be renamed, merged or deleted until this transaction ends. */
  static async of(
    kind: NameKind,
    names: readonly string[],
    { holds = false }: { holds?: boolean } = {},
  ): Promise<Namesakes> {
    if (names.length === 0) return new Namesakes(kind, new Map(), new Map());
    const { table, redirects, redirectTarget } = kind;
    const bases = sql`unnest(${sql.param([...new Set(names.map(slugForName))])}::text[]) as base`;
    // Each subquery ends in a clause that makes PostgreSQL run it once for each slug, by the index.
    const rows = await database().execute<Found<Named>>(sql`
      select base, found.* from ${bases}, lateral (
        select id, slug, name from ${table} where ${isSlugFrom(table.slug, sql`base`)}
        order by slug ${holds ? sql`for key share` : sql`offset 0`}) as found`);
    // These are read second, so they include a rename that the lock has waited for.
    const old = await database().execute<Found<Redirect>>(sql`
      select base, found.* from ${bases}, lateral (
        select slug, to_json(names) as names,
          (select to_json(${table}) from ${table} where id = ${redirectTarget}) as target
        from ${redirects} where ${isSlugFrom(redirects.slug, sql`base`)} offset 0) as found`);
    return new Namesakes(kind, byBase(rows), byBase(old));
  }

  /** The one that has this name now. */
  called(name: string): Named | undefined {
    const rows = this.rows.get(slugForName(name)) ?? [];
    const row =
      rows.find((each) => each.name === name || nameKey(each.name) === nameKey(name)) ??
      rows.find((each) => this.kind.isSameName(each.name, name));
    return row && { id: row.id, slug: row.slug, name: row.name };
  }

  /** The one that had this name before a rename or a merge. */
  onceCalled(name: string): Named | undefined {
    return this.redirectOf(name)?.target;
  }

  /** Whether a rename replaced this very spelling. */
  wasSpelled(name: string): boolean {
    return this.redirectOf(name)?.names.includes(name) ?? false;
  }

  /** A slug for a name that none has. An old address is free only for the name that it was made from. */
  freeSlug(name: string): string {
    const [base, own] = [slugForName(name), this.redirectOf(name)];
    const others = (this.redirects.get(base) ?? []).filter((each) => each !== own);
    const taken = new Set([...(this.rows.get(base) ?? []), ...others].map(({ slug }) => slug));
    let slug = own?.slug ?? base;
    for (let number = 2; taken.has(slug); number++) slug = `${base}-${number}`;
    return slug;
  }

  /** Counts a name as present before it is stored, so that the next gets another slug. */
  reserve(name: string): Omit<Named, "id"> {
    const [base, slug] = [slugForName(name), this.freeSlug(name)];
    this.rows.set(base, [...(this.rows.get(base) ?? []), { base, id: 0, slug, name }]);
    return { slug, name };
  }

  private redirectOf(name: string): Redirect | undefined {
    const base = slugForName(name);
    // A redirect from before names were kept stands for every name that gives its slug.
    return this.redirects
      .get(base)
      ?.find(({ slug, names }) =>
        names.length > 0 ? names.some((each) => this.kind.isSameName(each, name)) : slug === base,
      );
  }
}
