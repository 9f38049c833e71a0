// What a program can use of the package, by its published types: a line for each export, member, argument and literal.
import { join } from "node:path";
import { API, ModifierFlags, SymbolFlags } from "typescript/sync";

const DIST = join(import.meta.dirname, "../../dist");
const DEEPEST = 8;

export function librarySurface(): string[] {
  const api = new API({ cwd: DIST });
  try {
    const entry = join(DIST, "index.d.ts");
    const options = { strict: true, types: ["node"], skipLibCheck: true };
    const { checker } = api.createProgram([entry], options).getProject();
    const exported = checker.getExportsOfModule(checker.getSymbolOfSourceFile(entry)).map((alias) => {
      const symbol = checker.getAliasedSymbol(alias);
      return { name: alias.name, symbol, type: checker.getDeclaredTypeOfSymbol(symbol) };
    });
    const lines = [];
    const isPublic = ({ name, declarations }) =>
      !name.startsWith("__@") &&
      declarations.every(
        (each) => !String(each.path).includes("/lib.") && !(each.resolve().modifierFlags & ModifierFlags.Private),
      );

    /** An exported type has lines of its own, and so is not described again where it is used. */
    function describe(path, type, above) {
      const named = above.length > 0 && exported.find((each) => each.type.id === type.id);
      if (named) return lines.push(`${path}: ${named.name}`);
      if (above.includes(type.id) || above.length > DEEPEST) return;
      const within = (suffix, inner) => describe(path + suffix, inner, [...above, type.id]);
      if (type.isUnionType()) return type.getTypes().map((each) => within("", each));
      if (!type.isObjectType() && !type.isIntersectionType()) {
        const text = checker.typeToString(type).replace(/^(true|false)$/, "boolean");
        return text === "undefined" || lines.push(`${path}: ${text}`);
      }
      const { name, declarations = [] } = type.getSymbol() ?? {};
      if (declarations.some((each) => /node_modules\/(?!zod)|\/lib\./.test(each.path)) && !name.startsWith("__")) {
        const [inner] = type.isTypeReference() ? checker.getTypeArguments(type) : [];
        return inner ? within(name.endsWith("Array") ? "[]" : `<${name}>`, inner) : lines.push(`${path}: ${name}`);
      }
      for (const signature of [...type.getCallSignatures(), ...type.getConstructSignatures()]) {
        for (const [n, parameter] of signature.getParameters().entries()) {
          const inner = checker.getTypeOfSymbol(parameter);
          within(`(${n + 1}${checker.getNonNullableType(inner).id === inner.id ? "" : "?"})`, inner);
        }
        within("()", checker.getReturnTypeOfSignature(signature));
      }
      for (const { valueType } of type.getIndexInfos()) within(".*", valueType);
      for (const member of type.getProperties().filter((each) => isPublic(each) || each.flags & SymbolFlags.Transient))
        within(`.${member.name}${member.flags & SymbolFlags.Optional ? "?" : ""}`, checker.getTypeOfSymbol(member));
    }
    for (const { name, symbol, type } of exported) {
      // Pipeline settings have lines of their own, from their JSON Schema.
      if (name === "PipelineInput") lines.push(name);
      else describe(name, type, []);
      if (!(symbol.flags & SymbolFlags.Class)) continue;
      for (const signature of checker.getTypeOfSymbol(symbol).getConstructSignatures())
        for (const [n, parameter] of signature.getParameters().entries())
          describe(`new ${name}(${n + 1})`, checker.getTypeOfSymbol(parameter), [type.id]);
    }
    return lines;
  } finally {
    api.close();
  }
}
