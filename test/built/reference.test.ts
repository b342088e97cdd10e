import { inPlainNode, read, ROOT } from "./support";

it("runs every example, and finds docs/functions.md current (`npm run docs` rewrites it)", async () => {
  const page = await inPlainNode('require("./scripts/reference-page").referencePage()');
  expect(read(ROOT, "docs/functions.md").replaceAll("\r\n", "\n")).toBe(page);
});
