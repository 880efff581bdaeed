import { sql } from "drizzle-orm";
import { allOf } from "./conditions.js";
import { positionFields } from "./cursor.js";
import { termToSQL } from "./ordering.js";
import { countsOf, flagged, selectRow } from "./passes.js";
import { idColumnOf } from "./tables.js";
/** Like `pass`, and picks the rows of `stretch` out of those that it reads. */
export async function passFinding(rows, slices, { where, order, limit }) {
    const fields = [
        sql `${idColumnOf(rows.model.table)}`.as("row_key"),
        allOf(where).as("in_stretch"),
        ...order.map(({ by }, index) => sql `${by}`.as(`sort_${index}`)),
    ];
    const byAlias = Object.fromEntries(fields.map((field) => [field.fieldAlias, field]));
    const read = flagged(rows, slices, byAlias);
    const terms = order.map((term, index) => ({ ...term, by: sql.raw(`sort_${index}`) }));
    const inOrder = sql `order by ${sql.join(terms.map(termToSQL), sql `, `)}`;
    const position = sql `json_build_array(${sql.join(positionFields(terms), sql `, `)})::text`;
    const counts = sql `array[${sql.join(countsOf(slices), sql `, `)}]`;
    const [keys, end, numbers] = await selectRow(rows, [sql `keys::text`, sql `end_position`, sql `array_to_string(counts, ' ')`], sql `(
      with "~read" as materialized (select * from ${read}),
        "~stretch" as (select * from "~read" where in_stretch ${inOrder} limit ${limit})
      select ${counts} as counts, array(select row_key from "~stretch") as keys,
        (select ${position} from "~stretch" ${inOrder} offset ${limit - 1}) as end_position
      from "~read"
    ) as "~found"`);
    const [count = 0, ...values] = String(numbers).split(" ").map(Number);
    const hint = { keys: String(keys), end: end ? JSON.parse(String(end)) : undefined };
    return { read: count, values, hint };
}
