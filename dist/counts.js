import { countRows } from "./calculations.js";
import { choiceOf, linksOf } from "./choices.js";
import { isAmong, isWindowed } from "./compile.js";
import { countSlices } from "./counting.js";
import { blamingCursor, stretchOfPage } from "./paging.js";
import { applyAnyOf, validChoices } from "./scopes-for.js";
import { amend, blankState, queryOf, stateOf } from "./state.js";
/**
 * The total of `scopesFor(base, request)`, and the number beside each checkbox. Name the `page` that
 * will be loaded next, and it may not have to search for its rows.
 */
export async function countsFor(base, request = [], page) {
    const chosen = validChoices(base, request);
    const filters = base.filters.filter(({ control }) => control === "checkbox");
    const named = (counts) => ({
        total: counts.at(-1),
        boxes: Object.fromEntries(filters.map(({ name }, index) => [name, counts[index]])),
    });
    const links = linksOf(chosen, base.filters);
    const isTicked = ([choice]) => choice?.filter.control === "checkbox";
    const rows = queryWith(base, links.filter((link) => !isTicked(link)));
    const listed = queryWith(base, links);
    const blank = blankOf(base);
    const ofBoxes = filters.map((filter) => ({
        group: filter.group,
        query: queryWith(blank, [[choiceOf(filter)]]),
    }));
    if ([rows, listed, ...ofBoxes.map(({ query }) => query)].some(isWindowed)) {
        return named(await countInTurn(base, [...filters.map((each) => onlyBox(each, chosen)), chosen]));
    }
    const ticked = links.filter(isTicked).map((link) => ({
        group: link[0]?.filter.group,
        conditions: conditionsOf(queryWith(blank, [link])),
    }));
    const boxes = ofBoxes.map((box) => [
        ...ticked.flatMap(({ group, conditions }) => (group === box.group ? [] : conditions)),
        ...conditionsOf(box.query),
    ]);
    const total = ticked.flatMap(({ conditions }) => conditions);
    const stretch = page && stretchOfPage(listed, page);
    const ofTotal = stretch && { ...stretch, where: [...total, ...stretch.where] };
    const counting = countSlices(amend(rows, { order: [] }), [...boxes, total], ofTotal);
    const { counts, hint } = await blamingCursor(counting, page);
    return { ...(page && hint && { hint }), ...named(counts) };
}
/** A limit or an offset applies after the boxes, so that no two counts are of the same rows. */
async function countInTurn(base, requests) {
    const counts = [];
    for (const chosen of requests) {
        const value = await countRows(queryWith(base, linksOf(chosen, base.filters)));
        counts.push({ value: Number(value), isExact: true });
    }
    return counts;
}
/** `chosen`, with `box` as the one ticked box of its group. */
function onlyBox(box, chosen) {
    const isRival = ({ filter }) => filter.control === "checkbox" && filter.group === box.group;
    return [...chosen.filter((choice) => !isRival(choice)), choiceOf(box)];
}
function queryWith(base, links) {
    return queryOf(stateOf(links.reduce(applyAnyOf, base)));
}
function blankOf(base) {
    const { model, database } = stateOf(base);
    return model.relation({ ...blankState(model, database), unscoped: true });
}
/** What `query` asks of a row. */
function conditionsOf(query) {
    const { where, joins, none } = query.options;
    return joins.length === 0 && !none ? where : [{ kind: "sql", sql: isAmong(query) }];
}
