import type { ReactElement } from "react";
import { Chart } from "../charts/chart";
import type { QuoteMap } from "../diagnostics/quote-maps";

interface QuoteChartsProps<Quoted> {
  /** On one scale, whose key is drawn once. */
  maps: QuoteMap<Quoted>[];
  /** The name of the quote to frame. */
  selected?: string;
  onPick?(quote: Quoted): void;
}

export function QuoteCharts<Quoted>({ maps, selected, onPick }: QuoteChartsProps<Quoted>): ReactElement {
  return (
    <>
      {maps.map((map, i) => (
        <Chart
          key={map.title}
          data={map}
          hideKey={i > 0}
          selected={selected ? map.cellOf(selected) : undefined}
          onPick={(column, row) => {
            const quote = map.quoteAt(column, row);
            if (quote) onPick?.(quote);
          }}
        />
      ))}
    </>
  );
}
