import { type AnyNode, parse } from "acorn";

/** Set among the fields when some of them could only be known by running the code. */
export const HAS_CODE = "hascode";

/** The literal values in Eleventy's JavaScript front matter. It is parsed, and never run. */
export function literalsIn(source: string): Record<string, unknown> {
  let hasCode = false;

  function literal(node: AnyNode | null | undefined): unknown {
    if (node?.type === "Literal") return node.value;
    if (node?.type === "ArrayExpression") return node.elements.map(literal);
    if (node?.type === "ObjectExpression")
      return Object.fromEntries(node.properties.flatMap(entriesOf));
    if (node?.type === "TemplateLiteral" && node.expressions.length === 0) {
      return node.quasis[0]?.value.cooked;
    }
    hasCode = true;
    return undefined;
  }

  function entriesOf(node: AnyNode): [string, unknown][] {
    if (node.type === "VariableDeclaration") return node.declarations.flatMap(entriesOf);
    if (node.type === "VariableDeclarator" && node.id.type === "Identifier") {
      return [[node.id.name, literal(node.init)]];
    }
    if (node.type === "Property" && !node.computed) {
      return [
        [
          node.key.type === "Identifier" ? node.key.name : String(literal(node.key)),
          literal(node.value),
        ],
      ];
    }
    if (node.type === "ExpressionStatement" && node.expression.type === "ObjectExpression") {
      return node.expression.properties.flatMap(entriesOf);
    }
    hasCode = true;
    return [];
  }

  const program = source.trimStart().startsWith("{") ? `(${source}\n)` : source;
  const entries = parse(program, { ecmaVersion: "latest", sourceType: "module" }).body.flatMap(
    entriesOf,
  );
  return { ...Object.fromEntries(entries), [HAS_CODE]: hasCode };
}
