import { linksOf } from "./choices.js";
import { isAmong, isWindowed, within } from "./compile.js";
import { countSlices } from "./counting.js";
import { blamingCursor, stretchOfPage } from "./paging.js";
import { applyAnyOf, validChoices } from "./scopes-for.js";
import { amend, blankState, queryOf, stateOf } from "./state.js";
/**
 * The total of `scopesFor(base, request)`, and the number beside each checkbox. Name the `page` that
 * will be loaded next, and it may not have to search for its rows.
 */
export async function countsFor(base, request = [], page) {
    const links = linksOf(validChoices(base, request), base.filters);
    const isTicked = ([choice]) => choice?.filter.control === "checkbox";
    const shared = links.filter((link) => !isTicked(link)).reduce(applyAnyOf, base);
    const ticked = links.filter(isTicked).map((link) => ({
        group: link[0]?.filter.group,
        conditions: conditionsOf(base, link),
    }));
    const filters = base.filters.filter(({ control }) => control === "checkbox");
    const boxes = filters.map((filter) => [
        ...ticked.flatMap(({ group, conditions }) => (group === filter.group ? [] : conditions)),
        ...conditionsOf(base, [{ filter, scope: [filter.name], args: [] }]),
    ]);
    const total = ticked.flatMap(({ conditions }) => conditions);
    const rows = within(queryOf(stateOf(shared)));
    const listed = page && queryOf(stateOf(links.reduce(applyAnyOf, base)));
    // A page applies its boxes before a limit or an offset, and counting applies them after.
    const stretch = listed && !isWindowed(listed) ? stretchOfPage(listed, page) : undefined;
    const ofTotal = stretch && { ...stretch, where: [...total, ...stretch.where] };
    const counting = countSlices(amend(rows, { order: [] }), [...boxes, total], ofTotal);
    const { counts, hint } = await blamingCursor(counting, page);
    return {
        ...(page && hint && { hint }),
        total: counts.at(-1),
        boxes: Object.fromEntries(filters.map(({ name }, index) => [name, counts[index]])),
    };
}
/** What the ticked boxes of one group ask of a row. */
function conditionsOf(base, link) {
    const { model, database } = stateOf(base);
    const blank = model.relation({ ...blankState(model, database), unscoped: true });
    const query = queryOf(stateOf(applyAnyOf(blank, link)));
    const { where, joins, none } = query.options;
    const isPlain = joins.length === 0 && !none && !isWindowed(query);
    return isPlain ? where : [{ kind: "sql", sql: isAmong(query) }];
}
