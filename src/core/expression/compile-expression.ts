import jsepModule from "jsep";
import { list } from "../../spec/words.js";
import { Misfit, type Value } from "../misfit.js";
import { Decimal } from "../values/decimal.js";
import { type Callable, FUNCTIONS, OPERATORS, PATTERN_FUNCTIONS } from "./functions.js";
import { asNumber, asText, asTruth, equal, type Operand, Stop } from "./operand.js";

const jsep = jsepModule as unknown as (text: string) => Node;

type Node =
  | { type: "Literal"; value: string | number | boolean | null; raw: string }
  | { type: "Identifier"; name: string }
  | { type: "UnaryExpression"; operator: string; argument: Node }
  | { type: "BinaryExpression"; operator: string; left: Node; right: Node }
  | { type: "ConditionalExpression"; test: Node; consequent: Node; alternate: Node }
  | { type: "CallExpression"; callee: Node; arguments: Node[] }
  | { type: "other" };

/** What an expression can see. Each lookup throws if there is no such name. */
export interface Scope<Row> {
  name(name: string): (row: Row) => Value;
  /** A source cell, by its header. */
  cell(header: string): (row: Row) => Value;
  /** Logic is as in SQL: a comparison with a null is unknown, which is null. `== null` still tests for one. */
  unknowns?: boolean;
}

type Evaluate<Row> = (row: Row) => Operand;

const LONGEST = 4000;

/** Compiles to closures; the text is never run as code. Throws a plain Error that says what is wrong with it. */
export function compileExpression<Row>(text: string, scope: Scope<Row>): (row: Row) => Value {
  if (text.length > LONGEST) throw new Error(`an expression may have ${LONGEST} characters at most`);
  const evaluate = compileNode(jsep(text), scope);
  return (row) => {
    try {
      const result = evaluate(row);
      return result === null ? null : asText(result) || null;
    } catch (error) {
      if (error instanceof Stop) return error.misfit;
      throw error;
    }
  };
}

function compileNode<Row>(node: Node, scope: Scope<Row>): Evaluate<Row> {
  const compile = (child: Node) => compileNode(child, scope);
  const withUnknowns = scope.unknowns ? compileLogic(node, compile) : undefined;
  if (withUnknowns) return withUnknowns;
  switch (node.type) {
    case "Literal": {
      const value = typeof node.value === "number" ? numberLiteral(node.raw) : node.value;
      return () => value;
    }
    case "Identifier":
      return reading(scope.name(node.name));
    case "UnaryExpression": {
      const argument = compile(node.argument);
      if (node.operator === "!") return (row) => !asTruth(argument(row));
      if (node.operator !== "-") throw new Error(`there is no operator ${node.operator}`);
      return (row) => {
        const value = argument(row);
        return value === null ? null : asNumber(value).neg();
      };
    }
    case "BinaryExpression": {
      const [left, right] = [compile(node.left), compile(node.right)];
      if (node.operator === "&&") return (row) => asTruth(left(row)) && asTruth(right(row));
      if (node.operator === "||") return (row) => asTruth(left(row)) || asTruth(right(row));
      const operator = OPERATORS.get(node.operator.replace(/^([=!])==$/, "$1="));
      if (!operator) throw new Error(`there is no operator ${node.operator}`);
      return calling(operator, [left, right]);
    }
    case "ConditionalExpression": {
      const [test, yes, no] = [compile(node.test), compile(node.consequent), compile(node.alternate)];
      return (row) => (asTruth(test(row)) ? yes(row) : no(row));
    }
    case "CallExpression":
      return compileCall(node.callee.type === "Identifier" ? node.callee.name : "", node.arguments, scope);
    default:
      throw new Error("an expression is one value made of names, numbers, quoted text, operators and functions");
  }
}

/** The nodes that otherwise take a null for false, or for a value like any other. */
function compileLogic<Row>(node: Node, compile: (child: Node) => Evaluate<Row>): Evaluate<Row> | undefined {
  const truthOf = (child: Node) => {
    const evaluate = compile(child);
    return (row: Row) => {
      const value = evaluate(row);
      return value === null ? null : asTruth(value);
    };
  };
  const equalsAny = (first: Node, others: Node[], expected: boolean): Evaluate<Row> | undefined => {
    if ([first, ...others].some((each) => each.type === "Literal" && each.value === null)) return undefined;
    const [left, rights] = [compile(first), others.map(compile)];
    return (row) => {
      const value = left(row);
      return value === null
        ? null
        : among(
            value,
            rights.map((right) => right(row)),
            expected,
          );
    };
  };
  if (node.type === "UnaryExpression" && node.operator === "!") {
    const argument = truthOf(node.argument);
    return (row) => {
      const value = argument(row);
      return value === null ? null : !value;
    };
  }
  if (node.type === "CallExpression" && node.callee.type === "Identifier" && node.callee.name === "oneOf") {
    const [first, ...others] = node.arguments;
    return first && others.length > 0 ? equalsAny(first, others, true) : undefined;
  }
  if (node.type !== "BinaryExpression") return undefined;
  if (/^[=!]==?$/.test(node.operator)) return equalsAny(node.left, [node.right], node.operator.startsWith("="));
  if (node.operator !== "&&" && node.operator !== "||") return undefined;
  const [left, right, decisive] = [truthOf(node.left), truthOf(node.right), node.operator === "||"];
  return (row) => {
    const first = left(row);
    const second = first === decisive ? first : right(row);
    return first === null && second !== decisive ? null : second;
  };
}

function among(value: Operand, others: Operand[], expected: boolean): boolean | null {
  if (others.some((other) => equal(value, other))) return expected;
  return others.includes(null) ? null : !expected;
}

function compileCall<Row>(name: string, nodes: Node[], scope: Scope<Row>): Evaluate<Row> {
  const takes = (least: number, most: number) => {
    if (nodes.length < least || nodes.length > most) throw new Error(`${name}() has the wrong number of arguments`);
  };
  const quoted = () => {
    const last = nodes.at(-1);
    if (last?.type === "Literal" && typeof last.value === "string") return { text: last.value, raw: last.raw };
    throw new Error(`${name}() needs quoted text as its last argument`);
  };
  if (name === "cell" || name === "column") {
    takes(1, 1);
    return reading(name === "cell" ? scope.cell(quoted().text) : scope.name(quoted().text));
  }
  const prepare = PATTERN_FUNCTIONS.get(name);
  if (prepare) {
    takes(2, 2);
    // The parser would drop the backslash of \d, and leave a pattern that quietly means something else.
    const pattern = quoted()
      .raw.slice(1, -1)
      .replace(/\\([\\'"])/g, "$1");
    return calling(
      prepare(pattern),
      nodes.slice(0, 1).map((node) => compileNode(node, scope)),
    );
  }
  const callable = FUNCTIONS.get(name);
  if (!callable) {
    const names = ["cell", "column", ...PATTERN_FUNCTIONS.keys(), ...FUNCTIONS.keys()];
    throw new Error(`there is no function "${name}"; there are ${list(names, "and", 40)}`);
  }
  takes(callable.least, callable.most);
  return calling(
    callable,
    nodes.map((node) => compileNode(node, scope)),
  );
}

function calling<Row>(callable: Callable, operands: Evaluate<Row>[]): Evaluate<Row> {
  return (row) => callable.call(operands.map((operand) => operand(row)));
}

function reading<Row>(read: (row: Row) => Value): Evaluate<Row> {
  return (row) => {
    const value = read(row);
    if (value instanceof Misfit) throw new Stop(value);
    return value;
  };
}

function numberLiteral(raw: string): Operand {
  if (/e/i.test(raw)) throw new Error(`write ${raw} out in digits`);
  return Decimal(raw);
}
