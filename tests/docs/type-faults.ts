import { join } from "node:path";
import ts from "typescript";
import { PROJECT } from "./pages";

/** Compiles each source as a module of its own, against the public entry points, and gives the faults of each. */
export function typeFaults(sources: string[]): { line: number; message: string }[][] {
  const folder = join(PROJECT, "tests/docs").replaceAll("\\", "/");
  const files = new Map(sources.map((source, i) => [`${folder}/block-${i}.ts`, source]));
  const { config } = ts.readConfigFile(join(PROJECT, "tsconfig.json"), ts.sys.readFile);
  const options = {
    ...ts.convertCompilerOptionsFromJson(config.compilerOptions, PROJECT).options,
    pathsBasePath: PROJECT,
    moduleDetection: ts.ModuleDetectionKind.Force,
    // The blocks are JavaScript: they have no annotations, and take for granted that what they look for is there.
    noImplicitAny: false,
    strictNullChecks: false,
    strictPropertyInitialization: false,
  };
  const host = ts.createCompilerHost(options);
  host.jsDocParsingMode = ts.JSDocParsingMode.ParseNone;
  host.readFile = (path) => files.get(path) ?? ts.sys.readFile(path);
  const program = ts.createProgram([`${folder}/prelude.d.ts`, ...files.keys()], options, host);
  return [...files.keys()].map((path) => {
    const file = program.getSourceFile(path);
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map((fault) => ({
      line: file.getLineAndCharacterOfPosition(fault.start).line,
      message: ts.flattenDiagnosticMessageText(fault.messageText, " "),
    }));
  });
}
