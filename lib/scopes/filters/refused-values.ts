import { hasRows } from "../relation/calculations";
import { queryOf, stateOf } from "../relation/state";
import { faultIn, isDataError } from "../sql/running";
import { type Choice, type Choices, problemWith, type Translate } from "./choices";
import { applyAnyOf, type Filterable } from "./scopes-for";

/**
 * Runs `load`. A value can pass its schema and still be one that the database cannot read, such as a
 * number past a column's range in raw SQL. Each argument is then tried alone, and `load` runs again
 * with those that fail among the problems. If none is to blame, the error stands.
 */
export async function withoutRefusedValues<Result>(
  base: Filterable,
  choices: Choices,
  translate: Translate,
  load: (choices: Choices) => Promise<Result>,
): Promise<Result> {
  try {
    return await load(choices);
  } catch (error) {
    // Each filter is a few parameters, and D1 takes only a hundred.
    if (faultIn(base.table, error) === "limit" && choices.chosen.length > 0) {
      const problem = translate("There are more filters than the database can apply at once.");
      return load({ ...choices, chosen: [], problems: [...choices.problems, problem] });
    }
    if (!isDataError(base.table, error) || (await isRefused(base))) throw error;
    const refused: Choice[] = [];
    for (const choice of choices.chosen.filter(({ args }) => args.length > 0)) {
      if (await isRefused(applyAnyOf(base, [choice]))) refused.push(choice);
    }
    if (refused.length === 0) throw error;
    const problems = refused.map(({ filter }) => problemWith(filter, "is not valid", translate));
    return load({
      ...choices,
      chosen: choices.chosen.filter((choice) => !refused.includes(choice)),
      problems: [...choices.problems, ...problems],
    });
  }
}

function isRefused(rows: Filterable): Promise<boolean> {
  return hasRows(queryOf(stateOf(rows))).then(
    () => false,
    (error) => isDataError(rows.table, error),
  );
}
