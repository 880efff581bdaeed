import { getTableName, is, type View } from "drizzle-orm";
import { PgColumn, type PgTable } from "drizzle-orm/pg-core";
import { type Family, scopesOfFamily } from "./families";
import {
  declareFilter,
  type FacetOptions,
  type Filter,
  type FilterOptions,
} from "./filters/declaration";
import { bodyOfFacet, declareFacet } from "./filters/facet";
import type { Counting } from "./large-tables/counting";
import { COUNTING } from "./large-tables/counts-for";
import { followingHint, type PageRequest } from "./large-tables/hints";
import type { ModelBuilder } from "./model-types";
import { declareAssociation, emptyDefinition } from "./relation/declarations";
import { defineRelation } from "./relation/define";
import type { Body } from "./relation/options";
import { loadPage, type Page } from "./relation/paging";
import type { Row } from "./relation/query";
import { OVERRIDABLE } from "./relation/query-methods";
import { BaseRelation } from "./relation/relation";
import { type Association, type Definition, queryOf, STATE, type Through } from "./relation/state";
import type { DatabaseSource } from "./sql/database";
import { describe, fail, wholeNumber } from "./sql/errors";
import { columnNamed, isColumnOf } from "./sql/tables";
import type { ViewTable } from "./sql/views";

/**
 * Starts a model of a table or a view. Each declaration may use those before it, and `define` ends
 * the list.
 * @example
 * const Shirt = model(db, shirts)
 *   .scope("red", (shirts) => shirts.where({ color: "red" }))
 *   .define();
 */
export function model<Source>(
  database: DatabaseSource,
  view: Source & View,
): ModelBuilder<ViewTable<Extract<Source, View>>, unknown, unknown>;
export function model<Table extends PgTable>(
  database: DatabaseSource,
  table: Table,
): ModelBuilder<Table, unknown, unknown>;
export function model(database: DatabaseSource, source: unknown): unknown {
  return builderFor(database, source);
}

function builderFor(database: DatabaseSource, source: unknown): Builder {
  return new Builder({ ...emptyDefinition(database, source), filters: [] });
}

interface Declarations extends Definition {
  readonly filters: readonly Filter[];
  readonly counting?: Counting;
}

/** Collects declarations and checks each as it comes. `ModelBuilder` documents the methods. */
class Builder {
  constructor(private readonly declared: Declarations) {}

  scope(name: string, body: Body): Builder {
    this.checkMember(name, body);
    return this.with({ scopes: new Map(this.declared.scopes).set(name, body) });
  }

  scopes(family: Family, body: Body): Builder {
    checkBody("A family of scopes", body);
    return scopesOfFamily(family, body).reduce<Builder>(
      (built, each) => built.scope(...each),
      this,
    );
  }

  filter(name: string, options: FilterOptions, body: Body): Builder {
    if (typeof options === "function") fail(`"${name}" needs options before its body, if only {}.`);
    const scoped = this.scope(name, body);
    const { filters } = this.declared;
    return scoped.with({ filters: [...filters, declareFilter(name, options ?? {}, filters)] });
  }

  filters(family: Family, options: FilterOptions, body: Body): Builder {
    checkBody("A family of scopes", body);
    return scopesOfFamily(family, body).reduce<Builder>(
      (built, [name, member]) => built.filter(name, options, member),
      this,
    );
  }

  facet(name: string, options: FacetOptions<unknown>, body?: Body): Builder {
    checkName(name);
    const facet = declareFacet(name, options);
    const { associations, filters } = this.declared;
    if (facet.association !== undefined && !associations.has(facet.association)) {
      fail(`The facet "${name}" needs the association "${facet.association}" declared before it.`);
    }
    const isForeign = is(facet.values, PgColumn) && !isColumnOf(this.declared.table, facet.values);
    if (isForeign && facet.association === undefined && !body) {
      fail(`The values of "${name}" are in another table, so name its association.`);
    }
    const scoped = this.scope(name, body ?? bodyOfFacet(facet));
    const filter = declareFilter(name, { control: "link", ...options }, filters);
    return scoped.with({ filters: [...filters, { ...filter, facet }] });
  }

  defaultScope(...args: [body: Body] | [name: string, body: Body]): Builder {
    const [name, body] = args.length === 2 ? args : [undefined, args[0]];
    const { defaultScopes } = this.declared;
    checkBody("A default scope", body);
    if (name !== undefined) checkName(name);
    if (name !== undefined && defaultScopes.some((each) => each.name === name)) {
      fail(`The default scope "${name}" is already declared on ${this.tableName}.`);
    }
    return this.with({ defaultScopes: [...defaultScopes, { name, body }] });
  }

  method(name: string, body: Body): Builder {
    this.checkMember(name, body);
    return this.with({ methods: new Map(this.declared.methods).set(name, body) });
  }

  fill(key: string, compute: (values: Row, model: never) => unknown): Builder {
    columnNamed(this.declared.table, key);
    checkBody(`"${key}"`, compute);
    return this.with({ fills: new Map(this.declared.fills).set(key, compute) });
  }

  belongsTo(name: string, target: unknown, foreignKey: PgColumn): Builder {
    return this.associate("belongsTo", name, target, foreignKey);
  }

  hasOne(name: string, target: unknown, foreignKey: PgColumn): Builder {
    return this.associate("hasOne", name, target, foreignKey);
  }

  hasMany(name: string, target: unknown, key: PgColumn | Through): Builder {
    return this.associate("hasMany", name, target, key);
  }

  counting(options: Counting): Builder {
    wholeNumber("The cap", options?.cap, 1);
    const rollup = options.rollup ?? options.tally;
    return this.with({ counting: { ...options, ...(rollup && { rollup }) } });
  }

  /** This is where filters and large tables are added to a relation, which knows of neither. */
  define(): BaseRelation {
    const { filters, counting } = this.declared;
    class FilterableRelation extends BaseRelation {
      get filters(): readonly Filter[] {
        return filters;
      }

      get [COUNTING](): Counting | undefined {
        return counting;
      }

      override async page(request: PageRequest): Promise<Page<Row>> {
        return loadPage(queryOf(this[STATE]), request, (query) =>
          followingHint(query, request, counting?.rollup),
        );
      }
    }
    return defineRelation(this.declared, FilterableRelation);
  }

  private get tableName(): string {
    return getTableName(this.declared.table);
  }

  private with(changes: Partial<Declarations>): Builder {
    return new Builder({ ...this.declared, ...changes });
  }

  private associate(
    kind: Association["kind"],
    name: string,
    target: unknown,
    key: PgColumn | Through,
  ): Builder {
    checkName(name);
    const { database, associations } = this.declared;
    const association = declareAssociation(
      this.declared,
      { name, kind, target, key },
      (source) => builderFor(database, source).define()[STATE],
    );
    return this.with({ associations: new Map(associations).set(name, association) });
  }

  private checkMember(name: string, body: unknown): void {
    checkName(name);
    if ((name in BaseRelation.prototype && !OVERRIDABLE.has(name)) || name === "filters") {
      fail(`The name "${name}" is taken by a built-in method of every relation.`);
    }
    if (this.declared.scopes.has(name) || this.declared.methods.has(name)) {
      fail(`"${name}" is already declared on ${this.tableName}.`);
    }
    checkBody(`"${name}"`, body);
  }
}

function checkName(name: unknown): void {
  if (typeof name !== "string") fail(`A declaration starts with its name, not ${describe(name)}.`);
}

function checkBody(owner: string, body: unknown): void {
  if (typeof body === "function") return;
  fail(`${owner} needs a function as its body, which runs anew on every call.`);
}
