import type { EChartsCoreOption } from "echarts/core";
import type { Appearance } from "../theme";
import { axisStyle, tooltip } from "./common";
import type { Cursor } from "./cursor";
import type { Axis, HeatMap } from "./data";

const MARGIN = { left: 46, top: 38, right: 4, bottom: 2 };
/** In a narrow pane, rows are lower so that a whole grid fits on the screen. */
const ROW_HEIGHT = { narrow: 18, wide: 21 };
const NARROW_WIDTH = 400;
const MAX_TABLE_HEIGHT = 640;
const MAX_CELL_WIDTH = 110;
const MAX_MATRIX_SIDE = 420;
/** The width of a character in a label. */
const CHARACTER_WIDTH = 5.6;

export function heatColors({ range }: HeatMap, appearance: Appearance): string[] {
  return range[0] < 0 ? appearance.diverging : appearance.sequential;
}

/** Where the cells lie in a chart of this width. */
export function plotBox(map: HeatMap, chartWidth: number): Record<"left" | "top" | "width" | "height", number> {
  const isMatrix = map.shape === "matrix";
  const widest = isMatrix ? MAX_MATRIX_SIDE : MAX_CELL_WIDTH * map.across.labels.length;
  const width = Math.min(Math.max(chartWidth - MARGIN.left - MARGIN.right, 100), widest);
  const rowHeight = chartWidth < NARROW_WIDTH ? ROW_HEIGHT.narrow : ROW_HEIGHT.wide;
  const height = isMatrix ? width : Math.min(map.down.labels.length * rowHeight, MAX_TABLE_HEIGHT);
  return { left: MARGIN.left, top: MARGIN.top, width, height };
}

export function heatMapHeight(map: HeatMap, chartWidth: number): number {
  return MARGIN.top + plotBox(map, chartWidth).height + MARGIN.bottom;
}

export function cellAt(map: HeatMap, chartWidth: number, x: number, y: number): Cursor | undefined {
  const { left, top, width, height } = plotBox(map, chartWidth);
  const [across, down] = [(x - left) / width, (y - top) / height];
  if (Math.min(across, down) < 0 || Math.max(across, down) >= 1) return undefined;
  return { column: Math.floor(across * map.across.labels.length), row: Math.floor(down * map.down.labels.length) };
}

/** A matrix's cells are left to `MatrixImage`. */
export function heatMapOption(map: HeatMap, chartWidth: number, appearance: Appearance): EChartsCoreOption {
  const { theme } = appearance;
  const box = plotBox(map, chartWidth);
  const cellWidth = box.width / map.across.labels.length;
  const isTable = map.shape === "table";

  const style = axisStyle(appearance);
  const axis = ({ name, labels, labelEvery }: Axis, label: object): object => ({
    ...style,
    type: "category",
    name,
    data: labels,
    axisLine: { show: false },
    splitLine: { show: false },
    axisLabel: {
      ...style.axisLabel,
      ...label,
      ...(labelEvery && { interval: (i: number) => (i + 1) % labelEvery === 0 }),
    },
  });
  const across = isTable ? fitted(map.across, cellWidth) : map.across;
  return {
    grid: { ...box, outerBoundsMode: "none" },
    xAxis: { ...axis(across, { margin: 5 }), position: "top", nameGap: 22 },
    yAxis: { ...axis(map.down, { margin: 4 }), inverse: true, nameGap: 33 },
    visualMap: { show: false, min: map.range[0], max: map.range[1], inRange: { color: heatColors(map, appearance) } },
    tooltip: tooltip(appearance, "item", (_, [column, row]) => map.read(column, row)),
    series: {
      type: "heatmap",
      data: isTable ? tableCells(map, cellWidth, appearance) : [],
      cursor: isTable ? "pointer" : "default",
      itemStyle: {
        borderColor: isTable ? theme.colorNeutralBackground1 : theme.colorNeutralForeground1,
        borderWidth: 1,
      },
      emphasis: { itemStyle: { borderColor: theme.colorNeutralForeground1, borderWidth: 1.5 } },
    },
  };
}

function widthOf(texts: string[]): number {
  return CHARACTER_WIDTH * texts.reduce((longest, { length }) => Math.max(longest, length), 0) + 3;
}

/** Narrow columns first lose the unit from their labels, and then keep only every second label, or fourth, or eighth. */
export function fitted(axis: Axis, cellWidth: number): Axis {
  if (widthOf(axis.labels) + 3 <= cellWidth) return { ...axis, labelEvery: 1 };
  const labels = axis.labels.map((label) => label.replace(/Y$/, ""));
  let labelEvery = 1;
  while (widthOf(labels.filter((_, i) => (i + 1) % labelEvery === 0)) > labelEvery * cellWidth) labelEvery *= 2;
  return { name: `${axis.name}, years`, labels, labelEvery };
}

function tableCells(map: HeatMap, cellWidth: number, { isDark, theme }: Appearance): object[] {
  const cells = map.down.labels.flatMap((_, row) =>
    map.across.labels.map((_, column) => ({ column, row, texts: map.texts?.(column, row) ?? [] })),
  );
  const length = [0, 1, 2].find((k) => widthOf(cells.map(({ texts }) => texts[k] ?? "")) <= cellWidth) ?? Infinity;
  const [least, greatest] = map.range;
  return cells.map(({ column, row, texts }) => {
    const [value, mark] = [map.value(column, row), map.mark?.(column, row)];
    if (value === undefined && !mark) return [column, row, "-"];
    const both = [mark, texts[length]].filter(Boolean).join(" ");
    const isZero = Number(both) === 0;
    const shown = value ?? Math.max(least, 0);
    const isStrong = least < 0 ? Math.abs(shown) > 0.7 * greatest : shown - least > 0.62 * (greatest - least);
    return {
      value: [column, row, shown],
      ...(value === undefined && { itemStyle: { color: theme.colorNeutralBackground1 } }),
      label: {
        show: !!both,
        formatter: mark && widthOf([both]) > cellWidth ? mark : both,
        color: isZero ? theme.colorNeutralForeground4 : isStrong === isDark ? "#1b1b1b" : "#ffffff",
        fontWeight: mark ? "bold" : "normal",
        fontSize: 10,
      },
    };
  });
}

/** Where one cell lies in a chart of this width. */
export function cellBox(map: HeatMap, chartWidth: number, { column, row }: Cursor): ReturnType<typeof plotBox> {
  const box = plotBox(map, chartWidth);
  const [width, height] = [box.width / map.across.labels.length, box.height / map.down.labels.length];
  return { left: box.left + column * width, top: box.top + row * height, width, height };
}
