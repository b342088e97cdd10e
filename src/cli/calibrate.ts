import { Command, InvalidArgumentError, Option } from "commander";
import { InputError } from "../errors";
import { CALIBRATE_LMM } from "../formulas";
import type { Argument, Table } from "../ranges/cells";
import { exampleMarket } from "../formulas/example-market";
import { readModel } from "../formulas/packed";
import { OPTION_NAMES } from "../formulas/options";
import { EXIT_CODES } from "./exit-codes";
import { readInputFile } from "./input-file";
import { jsonReport } from "./json-report";
import { checkSavePath, saveTable } from "./save";
import { detailLines, summaryLines } from "./text-report";

interface CalibrateFlags {
  curve?: string;
  swaptions?: string;
  caps?: string;
  target?: string;
  correlations?: string;
  options?: string;
  save?: string;
  json?: boolean;
  summary?: boolean;
}

const HELP = `
A <file> is CSV, - for standard input, or cells of a workbook, as in
market.xlsx:Vols:B2:Q23. With no files, an illustrative market is calibrated.

Exit codes:
  ${EXIT_CODES.solved}  solved
  ${EXIT_CODES.failed}  the solve failed
  ${EXIT_CODES.badInput}  bad input
  ${EXIT_CODES.inconsistent}  inconsistent quotes; the nearest model is still printed and saved

Example:
  lmm calibrate --curve curve.csv --swaptions vols.csv --options "vol type=normal; vol unit=bp"`;

export function calibrateCommand(): Command {
  return new Command("calibrate")
    .description("calibrate a model to swaption and cap vols, and print its fit")
    .option("--curve <file>", "times or dates, with discount factors or rates", once)
    .option("--swaptions <file>", "swaption vols, as a grid, a list or a cube", once)
    .option("--caps <file>", "caplet vols or flat cap vols", once)
    .option("--target <file>", "a saved model or a covariance to stay near", once)
    .option("--correlations <file>", "spread option vols, swap rate correlations, or a history of swap rates", once)
    .option("--options <text>", `name=value; name=value, from: ${OPTION_NAMES.join(", ")}`, joined)
    .option("--save <file>", "write the model table as CSV, for Excel or a later --target", once)
    .addOption(new Option("--summary", "print the summary alone, without every quote").conflicts("json"))
    .option("--json", "print the result as JSON")
    .addHelpText("after", HELP)
    .action(calibrate);
}

function once(value: string, earlier?: string): string {
  if (earlier !== undefined) throw new InvalidArgumentError("The flag is given twice. Keep one.");
  return value;
}

function joined(value: string, earlier?: string): string {
  return earlier === undefined ? value : `${earlier}; ${value}`;
}

async function calibrate(flags: CalibrateFlags): Promise<void> {
  const isExample = [flags.curve, flags.swaptions, flags.caps].every((file) => file === undefined);
  if (
    [flags.curve, flags.swaptions, flags.caps, flags.target, flags.correlations].filter((file) => file === "-").length >
    1
  ) {
    throw new InputError("Only one file can be -, the standard input. Give the others by name.");
  }
  if (flags.save !== undefined) checkSavePath(flags.save);
  const market = isExample ? exampleArguments(flags) : await marketArguments(flags);
  const target = await readInputFile("target", flags.target);
  const table = CALIBRATE_LMM(...market, target, await readInputFile("correlations", flags.correlations)) as Table;
  const model = readModel(table);

  if (flags.json) console.log(JSON.stringify(jsonReport(model), null, 2));
  else {
    const details = flags.summary ? [] : detailLines(model);
    const title = isExample ? [exampleMarket.title, ""] : [];
    console.log([...details, ...title, ...summaryLines(model, !flags.summary)].join("\n"));
  }
  if (flags.save !== undefined) saveTable(flags.save, table);
  process.exitCode = EXIT_CODES[model.calibration!.status];
}

function exampleArguments({ options = "" }: CalibrateFlags): Argument[] {
  const { curve, swaptions, caps } = exampleMarket;
  return [curve, swaptions, caps, `${exampleMarket.options}; ${options}`];
}

async function marketArguments({ curve, swaptions, caps, options }: CalibrateFlags): Promise<Argument[]> {
  if (curve === undefined) throw new InputError("--curve is missing. Give the curve's file beside the vols.");
  if (swaptions === undefined && caps === undefined)
    throw new InputError("--swaptions is missing. Give it, --caps or both.");
  return [
    await readInputFile("curve", curve),
    await readInputFile("swaptions", swaptions),
    await readInputFile("caps", caps),
    options,
  ];
}
