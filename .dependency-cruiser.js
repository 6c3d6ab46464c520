// Each layer may import only itself and the layers before it. Types count too.
const LAYERS = [
  "base",
  "fst",
  "text",
  "lookup",
  "formats",
  "ubt",
  "rglc",
  "constraints",
  "rules",
  "machine",
  "notations",
  "tools",
  "authoring",
  "bundler",
];

const layering = LAYERS.map((layer, level) => ({
  name: `${layer}-imports-only-earlier-layers`,
  from: { path: `^src/${layer}/` },
  to: {
    path: "^(src|cli|playground)/",
    pathNot: `^src/(${LAYERS.slice(0, level + 1).join("|")})/`,
  },
}));

export default {
  forbidden: [
    ...layering,
    {
      name: "every-folder-is-a-layer",
      from: {},
      to: { path: "^src/[^/]+/", pathNot: `^src/(${LAYERS.join("|")})/` },
    },
    {
      name: "notations-use-each-others-index",
      from: { path: "^src/notations/([^/]+)/" },
      to: { path: "^src/notations/", pathNot: "^src/notations/(shared/|$1/|[^/]+/index\\.ts$)" },
    },
    {
      name: "shared-knows-no-notation",
      from: { path: "^src/notations/shared/" },
      to: { path: "^src/notations/(?!shared/)" },
    },
    {
      name: "tools-know-no-notation",
      from: { path: "^src/tools/" },
      to: { path: "^src/notations/(?!shared/)" },
    },
    {
      name: "only-the-command-rulec-node-and-the-plugin-use-node",
      from: { path: "^(src|playground)/", pathNot: "^src/(node\\.ts$|vite\\.ts$|bundler/)" },
      to: { dependencyTypes: ["core"] },
    },
    { name: "no-cycles", from: {}, to: { circular: true } },
    { name: "every-import-resolves", from: {}, to: { couldNotResolve: true } },
  ].map((rule) => ({ ...rule, severity: "error" })),
  options: {
    tsPreCompilationDeps: true,
    tsConfig: { fileName: "tsconfig.json" },
    doNotFollow: { path: "node_modules" },
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "default"] },
  },
};
