import type { Model } from "../../lmm/model";
import { groupPoints, type PointFit, smilePoints, strikeLabel, summariseMisses } from "../../lmm/smile/report";
import { quoteLabel, UNITS_PER_DECIMAL } from "../../market/quotes";
import type { Table } from "../../ranges/cells";

const MAX_ROWS = 25;
/** Where the quotes have more distinct strikes than that, each goes to the nearest of these offsets in bp. */
const USUAL_OFFSETS = [0, 25, 50, 100, 150, 200, 300, 400].flatMap((bp) => [bp / 1e4, -bp / 1e4]);

/** The fit to the smiles, one row a strike, in the quotes' unit. It has no rows where no smile was quoted. */
export function smileRows(model: Model): Table {
  const points = smilePoints(model);
  if (points.length === 0) return [];
  const asQuoted = groupPoints(points, ({ quotedStrike }) => strikeLabel(quotedStrike));
  const groups = asQuoted.length <= MAX_ROWS ? asQuoted : groupPoints(points, nearestOffsetLabel);
  const meanOffset = (own: PointFit[]): number => own.reduce((sum, { offset }) => sum + offset, 0) / own.length;
  const isOutright = asQuoted === groups && points.every(({ quotedStrike }) => typeof quotedStrike === "number");
  const place = isOutright ? ([{ strike }]: PointFit[]) => strike : meanOffset;
  const perDecimal = UNITS_PER_DECIMAL[model.quoting.unit];
  return [
    ["Smile by strike", "Points", "Mean error", "RMS error", "Worst error", "Worst quote", "Not counted"],
    ...groups
      .sort(([, a], [, b]) => place(a) - place(b))
      .map(([label, own]) => {
        const misses = summariseMisses(own);
        if (!misses) return [label, 0, "", "", "", "", own.length];
        const { count, mean, rms, worst } = misses;
        const errors = [mean, rms, worst.miss].map((error) => error * perDecimal);
        return [label, count, ...errors, quoteLabel(worst.quote), own.length - count];
      }),
  ];
}

function nearestOffsetLabel({ offset }: PointFit): string {
  const nearest = USUAL_OFFSETS.reduce((a, b) => (Math.abs(b - offset) < Math.abs(a - offset) ? b : a));
  return `Near ${strikeLabel({ offset: nearest })}`;
}
