/** Bundlers keep every method of a class that is used. */
import ts from "typescript";

/** `code` without the methods whose name nothing reads. It must not reach any by a computed name. */
export function withoutUnusedMethods(code: string, readElsewhere: readonly string[]): string {
  const read = new Set<string>();
  const methods: ts.ClassElement[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isPropertyAccessExpression(node)) read.add(node.name.text);
    if (ts.isBindingElement(node)) read.add((node.propertyName ?? node.name).getText());
    if (ts.isClassLike(node))
      methods.push(
        ...node.members.filter((one) => ts.isMethodDeclaration(one) || ts.isAccessor(one)),
      );
    node.forEachChild(visit);
  };
  visit(ts.createSourceFile("bundle.js", code, ts.ScriptTarget.Latest, true));
  const isUnused = ({ name }: ts.ClassElement): boolean =>
    !!name && ts.isIdentifier(name) && !read.has(name.text) && !readElsewhere.includes(name.text);
  return methods
    .filter(isUnused)
    .sort((a, b) => b.pos - a.pos)
    .reduce((rest, { pos, end }) => rest.slice(0, pos) + rest.slice(end), code);
}
