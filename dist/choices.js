import { scopesFromParams } from "./params.js";
export const MAX_SCOPES = 50;
export const MAX_ARGUMENT_LENGTH = 200;
/** Sorts what a URL asks for into the usable, the unknown and the wrong. Never throws. */
export function chooseFilters({ filters }, request) {
    const scopes = Array.isArray(request)
        ? request
        : scopesFromParams(request);
    if (scopes.length > MAX_SCOPES) {
        const problem = `There are ${scopes.length} filters, and the most that can apply is ${MAX_SCOPES}.`;
        return { chosen: [], ignored: [], problems: [problem] };
    }
    const chosen = [];
    const ignored = new Set();
    const problems = [];
    for (const scope of scopes) {
        const [name, text] = scope;
        const filter = filters.find((each) => each.name === name);
        if (!filter || (filter.argument === undefined) !== (text === undefined)) {
            ignored.add(name);
            continue;
        }
        const read = text === undefined ? { args: [] } : readArgument(filter, text);
        if ("args" in read)
            chosen.push({ filter, scope, args: read.args });
        else
            problems.push(`${filter.label} (${name}): ${read.fault}.`);
    }
    return { chosen, ignored: [...ignored], problems };
}
function readArgument(filter, text) {
    if ([...text].length > MAX_ARGUMENT_LENGTH) {
        return { fault: `must be at most ${MAX_ARGUMENT_LENGTH} characters` };
    }
    // PostgreSQL refuses a NUL in any text.
    if (text.includes("\0"))
        return { fault: "must not hold a NUL character" };
    const result = filter.argument?.safeParse(text);
    if (result?.success)
        return { args: [result.data] };
    return { fault: result?.error.issues[0]?.message ?? "is not valid" };
}
/** The choice of a filter that takes no argument. */
export function choiceOf(filter) {
    return { filter, scope: [filter.name], args: [] };
}
/**
 * The choices as the links of a chain, defaults last. The ticked boxes of a group share one link,
 * as alternatives; every other choice is a link of its own.
 */
export function linksOf(chosen, filters) {
    const defaults = filters
        .filter((filter) => filter.isDefault && chosen.every((choice) => choice.filter !== filter))
        .map(choiceOf);
    const links = new Map();
    for (const choice of [...chosen, ...defaults]) {
        const key = choice.filter.control === "checkbox" ? choice.filter.group : choice;
        links.set(key, [...(links.get(key) ?? []), choice]);
    }
    return [...links.values()];
}
