import js from "@eslint/js";
import officeAddins from "eslint-plugin-office-addins";
import reactHooks from "eslint-plugin-react-hooks";
import globals from "globals";
import typescript from "typescript-eslint";

// Imports point down this list; see docs/architecture.md.
const layers = ["taskpane", "cli", "excel", "formulas", "ranges", "lmm", "market", "pricing", "sdp", "numerics"];
const layerRules = layers.slice(1).map((layer, index) => ({
  files: [`src/${layer}/**`],
  rules: {
    "no-restricted-imports": [
      "error",
      {
        patterns: [...layers.slice(0, index + 1), ...(layer === "ranges" ? ["lmm"] : [])].map((above) => ({
          regex: `^(\\.\\./)+${above}/`,
          message: `${layer}/ must not import ${above}/.`,
        })),
      },
    ],
  },
}));

export default typescript.config(
  { ignores: ["lib", "dist", "src/numerics/generated", "bench/out"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } }, rules: { eqeqeq: ["error", "smart"] } },
  {
    files: ["src/**"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  {
    files: ["src/taskpane/**", "src/excel/**"],
    plugins: { "office-addins": officeAddins, "react-hooks": reactHooks },
    rules: {
      "office-addins/call-sync-before-read": "error",
      "office-addins/load-object-before-read": "error",
      "office-addins/no-empty-load": "error",
      "react-hooks/rules-of-hooks": "error",
      "react-hooks/exhaustive-deps": "error",
    },
  },
  { files: ["**/*.js", "**/*.cjs"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  { files: ["test/**"], rules: { "@typescript-eslint/no-explicit-any": "off" } },
  layerRules,
);
