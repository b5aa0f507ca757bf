// The public functions, as the built packages export and declare them.
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { publicEntries } from "tools-release/workspace";
import ts from "typescript";

export type Callable = (...args: unknown[]) => unknown;
export type Module = Record<string, unknown>;

export interface Parameter {
  name: string;
  optional: boolean;
  /** The names of the options, if it takes options. */
  options?: string[];
}

export interface PublicFunction {
  name: string;
  /** An entry point that exports it: of the package that declares it, where that has one. */
  specifier: string;
  /** Its value at every entry point that exports it. A bundled entry point holds a copy. */
  values: Set<unknown>;
  parameters: Parameter[];
  /** The code under its `@example` tags. */
  examples: string[];
}

export interface Surface {
  functions: PublicFunction[];
  modules: Map<string, Module>;
}

/** A family's function declares what follows n as a rest parameter with a labelled tuple. */
function declaredIn(signature: ts.Signature, checker: ts.TypeChecker): (Parameter & { type: ts.Type })[] {
  return signature.parameters.flatMap((symbol) => {
    const declaration = symbol.valueDeclaration as ts.ParameterDeclaration;
    const type = checker.getTypeOfSymbol(symbol);
    if (!declaration.dotDotDotToken)
      return { name: symbol.name, optional: checker.isOptionalParameter(declaration), type };
    const { labeledElementDeclarations: labels = [], elementFlags } = (type as ts.TupleTypeReference).target;
    return checker.getTypeArguments(type as ts.TypeReference).map((element, k) => ({
      name: labels[k]?.name.getText() ?? `parameter ${k}`,
      optional: elementFlags[k] === ts.ElementFlags.Optional,
      type: element,
    }));
  });
}

function parametersOf(signatures: readonly ts.Signature[], checker: ts.TypeChecker): Parameter[] {
  const parameters: Parameter[] = [];
  for (const signature of signatures) {
    declaredIn(signature, checker).forEach(({ name, optional, type }, k) => {
      parameters[k] ??= { name, optional };
      if (optional || signatures.some((other) => declaredIn(other, checker).length <= k)) parameters[k].optional = true;
      if (name !== "options") return;
      const fields = checker.getNonNullableType(type).getProperties();
      parameters[k].options = [...new Set([...(parameters[k].options ?? []), ...fields.map(({ name }) => name)])];
    });
  }
  return parameters;
}

function examplesOf(symbol: ts.Symbol): string[] {
  const tags = symbol.getJsDocTags().filter(({ name }) => name === "example");
  return tags.map(({ text }) => ts.displayPartsToString(text));
}

export async function readSurface(): Promise<Surface> {
  const entries = publicEntries();
  const program = ts.createProgram(
    entries.map(({ types }) => types),
    { module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2022, strict: true, types: [] },
  );
  const checker = program.getTypeChecker();
  const functions = new Map<ts.Symbol, PublicFunction>();
  const modules = new Map<string, Module>();
  for (const { specifier, folder, types } of entries) {
    // An entry point may have a file of its own for Node, and that is the one whose functions the samples call.
    const file = createRequire(join(folder, "package.json")).resolve(specifier);
    const module: Module = await import(pathToFileURL(file).href);
    modules.set(specifier, module);
    const declared = checker.getSymbolAtLocation(program.getSourceFile(types) as ts.SourceFile) as ts.Symbol;
    for (const [name, value] of Object.entries(module)) {
      if (typeof value !== "function") continue;
      const exported = checker.tryGetMemberInModuleExports(name, declared) as ts.Symbol;
      const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      const known = functions.get(symbol) ?? {
        name,
        specifier,
        values: new Set(),
        parameters: parametersOf(checker.getTypeOfSymbol(symbol).getCallSignatures(), checker),
        examples: examplesOf(symbol),
      };
      const isHome = (path = ""): boolean => join(path).startsWith(join(folder, "dist"));
      const wasHome = `${known.specifier}/`.startsWith(`${specifier.split("/", 2).join("/")}/`);
      if (!wasHome && isHome(symbol.declarations?.[0].getSourceFile().fileName)) known.specifier = specifier;
      known.values.add(value);
      functions.set(symbol, known);
    }
  }
  return { functions: [...functions.values()], modules };
}
