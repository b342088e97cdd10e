import { makeStyles, tokens } from "@fluentui/react-components";
import { BarChart, HeatmapChart, LineChart } from "echarts/charts";
import {
  GridComponent,
  LegendPlainComponent,
  TooltipComponent,
  VisualMapContinuousComponent,
} from "echarts/components";
import { type ECharts, init, use as register } from "echarts/core";
import { SVGRenderer } from "echarts/renderers";
import { type KeyboardEvent, type MouseEvent, type ReactElement, useContext, useEffect, useRef, useState } from "react";
import { AppearanceContext } from "../theme";
import { type Cursor, moveCursor } from "./cursor";
import type { ChartData } from "./data";
import { HeatKey } from "./heat-key";
import { cellAt, cellBox, heatMapHeight, heatMapOption } from "./heat-map";
import { MatrixImage } from "./matrix-image";
import { PLOT_HEIGHT, plotOption } from "./plot";

register([BarChart, HeatmapChart, LineChart, SVGRenderer]);
register([GridComponent, LegendPlainComponent, TooltipComponent, VisualMapContinuousComponent]);

interface ChartProps {
  data: ChartData;
  /** Leaves out a heat map's key, where the map above has the same one. */
  hideKey?: boolean;
  /** The cell of a heat map to draw a frame round. */
  selected?: Cursor;
  /** Called for a click on a heat map's cell, or Enter on it. */
  onPick?(column: number, row: number): void;
}

const useStyles = makeStyles({
  chart: {
    position: "relative",
    overflow: "hidden",
    borderRadius: tokens.borderRadiusMedium,
    ":focus-visible": { outline: `2px solid ${tokens.colorStrokeFocus2}`, outlineOffset: "2px" },
  },
  frame: {
    position: "absolute",
    pointerEvents: "none",
    outline: `2px solid ${tokens.colorNeutralForeground1}`,
    outlineOffset: "-1px",
  },
  spoken: { position: "absolute", width: "1px", height: "1px", overflow: "hidden", clipPath: "inset(50%)" },
});

export function Chart({ data, hideKey, selected, onPick }: ChartProps): ReactElement {
  const styles = useStyles();
  const appearance = useContext(AppearanceContext);
  const surface = useRef<HTMLDivElement>(null);
  const [chart, setChart] = useState<ECharts>();
  const [width, setWidth] = useState(0);
  const isDrawn = useRef(false);
  const [keyed, setKeyed] = useState<Cursor & { data: ChartData }>();
  const cursor = keyed?.data === data ? keyed : undefined;
  const isMap = data.kind === "heat map";
  const height = isMap ? heatMapHeight(data, width) : PLOT_HEIGHT;
  const matrix = isMap && data.shape === "matrix" ? data : undefined;

  useEffect(() => {
    const element = surface.current!;
    const instance = init(element, null, { renderer: "svg", width: 1, height: 1 });
    const observer = new ResizeObserver(() => setWidth(element.clientWidth));
    observer.observe(element);
    setChart(instance);
    return () => {
      observer.disconnect();
      instance.dispose();
    };
  }, []);

  useEffect(() => {
    if (!chart || !width) return undefined;
    // Each chart draws in a task of its own, because the worksheet functions share this thread.
    const timer = setTimeout(() => {
      const option = data.kind === "heat map" ? heatMapOption(data, width, appearance) : plotOption(data, appearance);
      const textStyle = { fontFamily: appearance.theme.fontFamilyBase };
      if (chart.getWidth() !== width || chart.getHeight() !== height) {
        chart.clear();
        chart.resize({ width, height });
      }
      chart.setOption({ ...option, textStyle, animation: false }, { notMerge: true });
      isDrawn.current = true;
    });
    return () => clearTimeout(timer);
  }, [chart, data, width, height, appearance]);

  useEffect(() => {
    chart?.off("click");
    chart?.on("click", ({ value }) => Array.isArray(value) && onPick?.(Number(value[0]), Number(value[1])));
  }, [chart, onPick]);

  function point(at: Cursor | undefined): void {
    if (!isDrawn.current) return;
    chart?.dispatchAction({ type: "downplay" });
    // Of a matrix, the chart holds only the entry that is pointed at.
    if (matrix)
      chart?.setOption({
        series: { type: "heatmap", data: at ? [[at.column, at.row, matrix.value(at.column, at.row)]] : [] },
      });
    if (!at) return chart?.dispatchAction({ type: "hideTip" });
    if (data.kind === "heat map") {
      const cell = { seriesIndex: 0, dataIndex: matrix ? 0 : at.row * data.across.labels.length + at.column };
      chart?.dispatchAction({ type: "highlight", ...cell });
      return chart?.dispatchAction({ type: "showTip", ...cell });
    }
    const x = chart?.convertToPixel({ xAxisIndex: 0 }, data.kind === "bars" ? at.column : data.positions[at.column]);
    chart?.dispatchAction({ type: "showTip", x, y: height / 2 });
  }

  function moveTo(at: Cursor | undefined): void {
    setKeyed(at && { ...at, data });
    point(at);
  }

  function onMouseMove({ clientX, clientY, currentTarget }: MouseEvent): void {
    const { left, top } = currentTarget.getBoundingClientRect();
    point(cellAt(matrix!, width, clientX - left, clientY - top));
  }

  function onKeyDown(event: KeyboardEvent): void {
    const next = moveCursor(data, cursor, event.key);
    if (next) moveTo(next);
    else if (event.key === "Escape") moveTo(undefined);
    else if (cursor && (event.key === "Enter" || event.key === " ")) onPick?.(cursor.column, cursor.row);
    else return;
    event.preventDefault();
  }

  return (
    <div>
      {isMap && !hideKey && <HeatKey map={data} />}
      <div
        className={styles.chart}
        role="application"
        aria-roledescription="chart"
        aria-label={`${data.description}. Arrow keys read the values.`}
        tabIndex={0}
        onKeyDown={onKeyDown}
        onBlur={() => moveTo(undefined)}
        onMouseMove={matrix && onMouseMove}
        onMouseLeave={matrix && (() => point(undefined))}
      >
        {matrix && <MatrixImage map={matrix} width={width} />}
        <div ref={surface} style={{ height }} aria-hidden />
        {isMap && selected && <div className={styles.frame} style={cellBox(data, width, selected)} />}
        <div className={styles.spoken} aria-live="polite">
          {cursor && data.read(cursor.column, cursor.row).join(". ")}
        </div>
      </div>
    </div>
  );
}
