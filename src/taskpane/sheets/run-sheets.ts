import type { Table } from "../../ranges/cells";
import { correlationOf, forwardVols } from "../../lmm/factors";
import type { Model } from "../../lmm/model";
import { timeLabel } from "../../market/time";
import { toRows } from "../../numerics/symmetric";
import { bucketLabel, FACTOR_NAMES, factorsOf, leadingFactors, resetTimes, shiftNote } from "../diagnostics/covariance";
import { headlineOf } from "../diagnostics/verdict";
import { INPUT_KINDS, INPUTS } from "../state/inputs";
import type { Request, Run } from "../state/run";
import { formatModelTable } from "../workbook/model-layout";
import { type Call, textLiteral } from "./formula";
import { freeNames, putGrid, SheetPlan } from "./plan";

/** The call that repeats a run from the cells that it read. */
export function runFormula({ places, options }: Request, call: Call): string {
  const [curve, swaptions, caps, ...rest] = INPUT_KINDS.map((kind) => places?.[kind]?.operand ?? "");
  return call("CALIBRATE_LMM", curve, swaptions, caps, options && textLiteral(options), ...rest);
}

/** A sheet of values alone. It holds the whole model table, so the `LMM_` functions and the pane can use it later. */
export function planReport(taken: string[], { model, table, request, home }: Run, now: Date): SheetPlan {
  const plan = new SheetPlan(freeNames(["LMM report"], taken)[0]);
  const { title, figures } = headlineOf(model);
  plan.introduce("LMM calibration report", `${title}: ${figures.join(", ")}`);
  plan.setWidths({ "A:A": 130, "B:H": 72, "I:I": 20, "J:J": 110 });

  const sources = request
    ? [
        ...INPUT_KINDS.flatMap((kind) =>
          request.places?.[kind] ? [[INPUTS[kind].label, request.places[kind].operand]] : [],
        ),
        ["Options", request.options || "the defaults"],
      ]
    : [["Copied from", home?.reference ?? ""], ...(home?.formula ? [["Formula", home.formula]] : [])];
  const about = plan.put("A4", [["Written", now.toLocaleString()], ...sources]);
  plan.format({ ...about, columns: 1 }, { style: "label" });

  const row = about.row + about.rows + 2;
  plan.put(`A${row}`, "Model table", { style: "heading" });
  formatModelTable(plan, plan.put(`A${row + 1}`, table), model.quoting.unit, table.length);

  let corner = plan.area(`J${row + 1}`);
  for (const [heading, grid, numberFormat] of covarianceTables(model)) {
    const area = putGrid(plan, corner, heading, grid, { numberFormat });
    corner = { ...corner, row: area.row + area.rows + 2 };
  }
  return plan;
}

function covarianceTables(model: Model): [heading: string, table: Table, numberFormat: string][] {
  const { grid, covariances } = model;
  const [today] = covariances;
  const header = ["Time to reset", ...resetTimes(grid.period, today.size).map(timeLabel)];
  const factors = leadingFactors(factorsOf(today));
  const vols = covariances.map((covariance, bucket) => [bucketLabel(grid, bucket), ...forwardVols(covariance)]);
  const shares = factors.map(({ share }, k) => [FACTOR_NAMES[k], share]);
  const loadings = factors.map((factor, k) => [FACTOR_NAMES[k], ...factor.loadings]);
  const correlations = toRows(correlationOf(today)).map((entries, i) => [header[i + 1], ...entries]);
  const tables: ReturnType<typeof covarianceTables> = [
    ["Share of variance, today", [["Factor", "Share"], ...shares], "0.0%"],
    ["Loadings, today", [header, ...loadings], "0.000"],
    [`Forward vols by time bucket, ${shiftNote(model)}`, [header, ...vols], "0.00%"],
    ["Correlation, today", [header, ...correlations], "0.00"],
  ];
  return tables.filter(([, rows]) => rows.length > 1);
}
