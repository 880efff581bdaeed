import { sql } from "drizzle-orm";
export class Lookup {
    forms;
    constructor(forms) {
        this.forms = forms;
    }
    getSQL() {
        return this.forms.usual ?? this.forms.byIndex;
    }
}
/**
 * A condition for `where`, which `countsFor` writes in whichever form suits how common it is.
 * @example lookup({ byIndex: sql`sizes @> array[${size}]`, byRow: sql`${size} = any(sizes)` })
 */
export function lookup(forms) {
    return new Lookup(forms);
}
export function isLookup(condition) {
    return condition.kind === "sql" && condition.sql instanceof Lookup;
}
/** The same conditions, with those of `indexed` in their index's form, and other lookups by row. */
export function withLookups(conditions, indexed = []) {
    return reworded(conditions, ({ byIndex, byRow }, condition) => indexed.includes(condition) ? byIndex : byRow);
}
/**
 * The same conditions, with each lookup by row and in words that PostgreSQL takes to hold for half of
 * the rows. Its own guess can be a hundred times too low, and it then sorts where it should walk.
 */
export function withCommonLookups(conditions) {
    return reworded(conditions, ({ byRow }) => sql `coalesce(${byRow})`);
}
function reworded(conditions, formOf) {
    return conditions.map((condition) => isLookup(condition) ? { kind: "sql", sql: formOf(condition.sql.forms, condition) } : condition);
}
