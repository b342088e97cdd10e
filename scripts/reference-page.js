// Composes docs/functions.md from the specs of the built functions, and runs each example on the way.
const formulas = require("../lib/formulas");
const { runExamples } = require("./examples");

const GROUPS = [
  ["Curves, swaptions and caps", /^(CURVE|SWAP|CAP)/],
  ["Baskets", /^BASKET_/],
  ["Calibration", /^(CALIBRATE_LMM|LMM_READ)$/],
  ["Using a model", /^LMM_(?!BERMUDAN|SPREAD_OPTION|SPREAD_VEGA|CMS|PATHS)/],
  ["Trades that need the model", /^LMM_/],
];
const SHOWN_ROWS = 6;
const SHOWN_DIGITS = 5;

const INTRODUCTION = `# Worksheet functions

<!-- Written by \`npm run docs\` from the specs in src/formulas. Edit those, not this page. -->

- Rates and vols are decimals: a cell that shows 20% holds 0.2. Times are years, or labels such as \`18M\` and \`5Y\`.
- Prices are per unit of notional, and basket prices are undiscounted.
- Arguments in square brackets may be left out. Desktop Excel passes an empty cell as 0, so a strike that refers to one
  is a strike of 0: leave the argument out for at the money.
- \`options\` is a two-column range of names and values, or text such as \`"vol type=normal; shift=3%"\`.
- An error is \`#VALUE!\`, with a message that names the argument, the value and the remedy. The pane lists the latest.
- [Input layouts](inputs.md) describes curves and quotes. Excel on the web can't pass a whole column, such as \`A:B\`.
- Give formulas that you fill down the cell of [LMM_KEY](#lmm_key) as their \`model\`, not the table.

In the examples, \`Curve\`, \`Swaptions\` and \`Caps\` stand for the ranges of the illustrative market, which the pane's
**Insert example** writes to a sheet. \`Model\` stands for the table that the example of
[CALIBRATE_LMM](#calibrate_lmm) spills, such as \`A1#\`.`;

const row = (cells) => `| ${cells.map((cell) => `${cell}`.replaceAll("|", "\\|")).join(" | ")} |`;
const table = ([header, ...rows]) => [header, header.map(() => "---"), ...rows].map(row).join("\n");

/** An argument as it is typed in Excel. */
function typed(argument) {
  if (argument === null) return "";
  if (Array.isArray(argument)) return `{${argument.map((cells) => cells.map(typed).join(",")).join(";")}}`;
  if (typeof argument === "object") return argument.range.replace(/^./, (letter) => letter.toUpperCase());
  return typeof argument === "string" ? `"${argument.replaceAll('"', '""')}"` : `${argument}`.toUpperCase();
}

function shownResult(result) {
  const round = (cell) => (typeof cell === "number" ? Number(cell.toPrecision(SHOWN_DIGITS)) : cell);
  if (!Array.isArray(result)) return `gives ${round(result)}.`;
  if (result.flat().length === 1) return shownResult(result[0][0]);
  const rows = result.slice(0, SHOWN_ROWS).map((cells) => cells.map(round));
  const hasHeader = rows[0].every((cell) => typeof cell === "string");
  const lead = result.length > SHOWN_ROWS ? `spills ${result.length} rows, which start` : "spills";
  return `${lead}\n\n${table(hasHeader ? rows : [rows[0].map(() => ""), ...rows])}`;
}

function section({ name, summary, details, arguments: parameters, example }, result) {
  const signature = parameters.map(({ name, optional }) => (optional ? `[${name}]` : name));
  return [
    `### ${name}`,
    `\`${name}(${signature.join(", ")})\``,
    summary,
    table([["Argument", "Meaning"], ...parameters.map(({ help }, index) => [`\`${signature[index]}\``, help])]),
    details?.trim(),
    "Example:",
    `    =${name}(${example.map(typed).join(", ")})`,
    // A calibration's last digits differ between engines, and the page must not.
    !name.includes("LMM") && shownResult(result),
  ].filter(Boolean);
}

function referencePage() {
  const specs = Object.values(formulas).map(({ spec }) => spec);
  specs.sort((a, b) => (a.name < b.name ? -1 : 1));
  const titleOf = ({ name }) => GROUPS.find(([, pattern]) => pattern.test(name))[0];
  const groups = GROUPS.map(([title]) => [title, specs.filter((spec) => titleOf(spec) === title)]);
  const entry = ({ name, summary }) => [`[${name}](#${name.toLowerCase()})`, summary];
  const contents = table([["Function", "Result"], ...groups.flatMap(([, members]) => members.map(entry))]);
  const examples = runExamples();
  const sections = groups.flatMap(([title, members]) => [
    `## ${title}`,
    ...members.flatMap((spec) => section(spec, examples[spec.name].result)),
  ]);
  return `${[INTRODUCTION, contents, ...sections].join("\n\n")}\n`;
}

module.exports = { referencePage };
