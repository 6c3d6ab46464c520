/** Writes the reference from the types, into docs/reference or the folder that is given. */
import { Application, type SomeType } from "typedoc";
import {
  MarkdownTheme,
  type MarkdownThemeContext,
  type PluginOptions,
} from "typedoc-plugin-markdown";

const [out = "docs/reference"] = process.argv.slice(2);

/** Shows a function as its signature and description, with no sections that repeat the signature. */
class CompactTheme extends MarkdownTheme {
  override getRenderContext(
    page: Parameters<MarkdownTheme["getRenderContext"]>[0],
  ): MarkdownThemeContext {
    const context = super.getRenderContext(page);
    context.partials.signatureReturns = () => "";
    context.partials.inheritance = () => "";
    const { declaration } = context.partials;
    context.partials.declaration = (model, options) =>
      [declaration(model, options), ...describedLiterals(model.type, context)].join("\n\n");
    return context;
  }
}

/** The plugin leaves out the comments in a union that has only literals. */
function describedLiterals(type: SomeType | undefined, context: MarkdownThemeContext): string[] {
  if (type?.type !== "union" || type.types.some((member) => member.type !== "literal")) return [];
  return (type.elementSummaries ?? []).map(
    (summary, at) =>
      `- ${context.partials.someType(type.types[at])}: ${context.helpers.getCommentParts(summary)}`,
  );
}

const markdown = {
  hidePageHeader: true,
  hideBreadcrumbs: true,
  expandObjects: true,
  expandParameters: true,
  parametersFormat: "none",
  indexFormat: "table",
  interfacePropertiesFormat: "table",
  classPropertiesFormat: "table",
  typeAliasPropertiesFormat: "table",
  typeDeclarationFormat: "table",
  tableColumnSettings: {
    hideDefaults: true,
    hideInherited: true,
    hideModifiers: true,
    hideOverrides: true,
  },
} satisfies PluginOptions;

const typedoc = await Application.bootstrapWithPlugins({
  ...markdown,
  plugin: ["typedoc-plugin-markdown"],
  theme: "compact",
  name: "Reference",
  entryPoints: ["src/*.ts"],
  tsconfig: "tsconfig.types.json",
  // `npm run typecheck` does that.
  skipErrorChecking: true,
  out,
  router: "module",
  readme: "none",
  groupOrder: ["Functions", "Classes", "Variables", "*"],
  excludeInternal: true,
  excludeExternals: true,
  disableSources: true,
  logLevel: "Warn",
  validation: { notDocumented: true, notExported: true, invalidLink: true },
  // A field may speak for itself, and its type's description for it.
  requiredToBeDocumented: [
    "Module",
    "Class",
    "Interface",
    "TypeAlias",
    "Variable",
    "Function",
    "Method",
    "Accessor",
  ],
});
typedoc.renderer.defineTheme("compact", CompactTheme);

const project = await typedoc.convert();
if (project) {
  typedoc.validate(project);
  await typedoc.generateOutputs(project);
}
if (!project || typedoc.logger.hasErrors() || typedoc.logger.hasWarnings()) process.exitCode = 1;
