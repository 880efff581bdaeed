import { Column, getTableName, is, type SQLWrapper, type View } from "drizzle-orm";
import { type Family, scopesOfFamily } from "./families";
import {
  type Declaration,
  declareFilter,
  type Filter,
  type FilterOptions,
  withUniqueNames,
} from "./filters/declaration";
import { type FacetDeclaration, facetFilter } from "./filters/facet";
import { type RangeFilterOptions, rangeFilters } from "./filters/range-filter";
import { type SortFilterOptions, sortFilter } from "./filters/sort-filter";
import { type PageRequest, STRATEGY, type Strategy } from "./filters/strategy";
import { type TextFilterOptions, textFilter } from "./filters/text-filter";
import type { Counting } from "./large-tables/counting";
import { followingHint } from "./large-tables/hints";
import { strategyFor } from "./large-tables/strategy";
import type { ModelBuilder } from "./model-types";
import { declareAssociation, emptyDefinition, type ModelOptions } from "./relation/declarations";
import { defineRelation } from "./relation/define";
import type { Body } from "./relation/options";
import { loadPage, type Page } from "./relation/paging";
import type { Row } from "./relation/query";
import { OVERRIDABLE } from "./relation/query-methods";
import { BaseRelation } from "./relation/relation";
import { type Association, type Definition, queryOf, STATE, type Through } from "./relation/state";
import type { DatabaseSource } from "./sql/database";
import { requirePostgres } from "./sql/dialects";
import type { BaseTable } from "./sql/drizzle-types";
import { describe, fail, flagIn, wholeNumber } from "./sql/errors";
import type { ForeignKey } from "./sql/foreign-keys";
import { columnNamed, isColumnOf } from "./sql/tables";
import type { ViewTable } from "./sql/views";

/**
 * Starts a read-only model of a view.
 * @example const RedShirt = model(db, pgView("red_shirts", { id: integer("id") }).existing()).define()
 */
export function model<Source>(
  database: DatabaseSource,
  view: Source & View,
): ModelBuilder<ViewTable<Extract<Source, View>>, unknown, unknown>;
/**
 * Starts a model of a table. Each declaration may use those before it, and `define` ends the list.
 * @example
 * const Shirt = model(db, shirts)
 *   .scope("red", (shirts) => shirts.where({ color: "red" }))
 *   .define();
 */
export function model<Table extends BaseTable>(
  database: DatabaseSource,
  table: Table,
  options?: ModelOptions,
): ModelBuilder<Table, unknown, unknown>;
export function model(database: DatabaseSource, source: unknown, options?: ModelOptions): unknown {
  return builderFor(database, source, options);
}

function builderFor(database: DatabaseSource, source: unknown, options?: ModelOptions): Builder {
  return new Builder({ ...emptyDefinition(database, source, options), filters: [] });
}

interface Declarations extends Definition {
  readonly filters: readonly Filter[];
  readonly counting?: Counting;
}

const USE_A_FACET =
  ' `filters` makes a scope of each value. A facet needs none: facet("status", { values: column, multiple: true }).';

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
      (built, each) => built.scope(each.scope, each.body),
      this,
    );
  }

  filter(name: string, options: FilterOptions, body: Body): Builder {
    if (typeof options === "function") fail(`"${name}" needs options before its body, if only {}.`);
    return this.withFilter({ scope: name, options: options ?? {}, body });
  }

  filters(family: Family, options: FilterOptions, body: Body): Builder {
    checkBody("A family of scopes", body);
    return scopesOfFamily(family, body).reduce<Builder>((built, member) => {
      built.checkMember(member.scope, body, USE_A_FACET);
      return built.withFilter({ ...member, options: options ?? {} });
    }, this);
  }

  facet(name: string, options: FacetDeclaration, body?: Body): Builder {
    checkName(name);
    if (body !== undefined) checkBody(`"${name}"`, body);
    const declaration = facetFilter(name, options, body);
    const { values, association } = declaration.extras.facet;
    if (association !== undefined && !this.declared.associations.has(association)) {
      fail(`The facet "${name}" needs the association "${association}" declared before it.`);
    }
    const isForeign = is(values, Column) && !isColumnOf(this.declared.table, values);
    if (isForeign && association === undefined && !body) {
      fail(`The values of "${name}" are in another table, so name its association.`);
    }
    return this.withFilter(declaration);
  }

  textFilter(name: string, columns: readonly SQLWrapper[], options?: TextFilterOptions): Builder {
    return this.withFilter(textFilter(name, columns, options));
  }

  rangeFilter(name: string, column: Column, options?: RangeFilterOptions): Builder {
    checkName(name);
    const ends = rangeFilters(name, column, options);
    if (!isColumnOf(this.declared.table, column)) {
      fail(`The range "${name}" needs a column of ${this.tableName}.`);
    }
    return ends.reduce<Builder>((built, end) => built.withFilter(end), this);
  }

  sortFilter(columns: Record<string, SQLWrapper>, options?: SortFilterOptions): Builder {
    return this.withFilter(sortFilter(columns, options));
  }

  defaultScope(...args: [body: Body] | [name: string, body: Body, options?: unknown]): Builder {
    if (typeof args[0] === "function" && args.length > 1) {
      fail("A default scope needs a name before its body, if it is to have options.");
    }
    const [name, body, options] = args.length === 1 ? [undefined, args[0]] : args;
    const isEnforced = flagIn("defaultScope", "enforced", options);
    const { defaultScopes } = this.declared;
    checkBody("A default scope", body);
    if (name !== undefined) checkName(name);
    if (name !== undefined && defaultScopes.some((each) => each.name === name)) {
      fail(`The default scope "${name}" is already declared on ${this.tableName}.`);
    }
    return this.with({ defaultScopes: [...defaultScopes, { name, body, isEnforced }] });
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

  belongsTo(name: string, target: unknown, foreignKey: ForeignKey): Builder {
    return this.associate("belongsTo", name, target, foreignKey);
  }

  hasOne(name: string, target: unknown, foreignKey: ForeignKey): Builder {
    return this.associate("hasOne", name, target, foreignKey);
  }

  hasMany(name: string, target: unknown, key: ForeignKey | Through): Builder {
    return this.associate("hasMany", name, target, key);
  }

  counting(options: Counting): Builder {
    requirePostgres("counting", this.declared.table);
    wholeNumber("The cap", options?.cap, 1);
    wholeNumber("newestForFacets", options.newestForFacets ?? 1, 1);
    const rollup = options.rollup ?? options.tally;
    return this.with({ counting: { ...options, ...(rollup && { rollup }) } });
  }

  /** This is where filters and large tables are added to a relation, which knows of neither. */
  define(): BaseRelation {
    const { counting } = this.declared;
    const filters = withUniqueNames(this.declared.filters);
    const strategy = strategyFor(counting);
    class FilterableRelation extends BaseRelation {
      get filters(): readonly Filter[] {
        return filters;
      }

      get [STRATEGY](): Strategy {
        return strategy;
      }

      override async page(request: PageRequest): Promise<Page<Row>> {
        if (request?.isFew) requirePostgres("isFew", this.table);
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

  private withFilter(declaration: Declaration): Builder {
    const { filters } = this.declared;
    const scoped = this.scope(declaration.scope, declaration.body);
    return scoped.with({ filters: [...filters, declareFilter(declaration, filters)] });
  }

  private associate(
    kind: Association["kind"],
    name: string,
    target: unknown,
    key: ForeignKey | Through,
  ): Builder {
    checkName(name);
    const { database, associations, isStrict } = this.declared;
    const association = declareAssociation(
      this.declared,
      { name, kind, target, key },
      (source) => builderFor(database, source, { strict: isStrict }).define()[STATE],
    );
    return this.with({ associations: new Map(associations).set(name, association) });
  }

  private checkMember(name: string, body: unknown, advice = ""): void {
    checkName(name);
    if ((name in BaseRelation.prototype && !OVERRIDABLE.has(name)) || name === "filters") {
      fail(`The name "${name}" is taken by a built-in method of every relation.${advice}`);
    }
    if (this.declared.scopes.has(name) || this.declared.methods.has(name)) {
      fail(`"${name}" is already declared on ${this.tableName}.${advice}`);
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
