import type { EChartsCoreOption } from "echarts/core";
import type { Appearance } from "../theme";
import { axisStyle, tooltip } from "./common";
import type { Plot, Series } from "./data";

/** Lines differ in their symbols as well as their colours. */
const SYMBOLS = ["circle", "rect", "triangle"];

export const PLOT_HEIGHT = 210;

export function plotOption(plot: Plot, appearance: Appearance): EChartsCoreOption {
  const { kind, positions } = plot;
  const { theme } = appearance;
  const style = axisStyle(appearance);
  const listed = plot.series
    .filter(({ unlisted, values }) => !unlisted && values.some((value) => value !== undefined))
    .map((series) => series.name);
  const labelRoom = kind === "log lines" ? 6 : 0;
  const hasLegend = listed.length > 1;
  const across =
    kind === "bars"
      ? { type: "category", data: positions.map(String) }
      : { type: "value", scale: plot.isZoomed, minInterval: kind === "log lines" ? 1 : 0 };
  const formatter = (value: number): string =>
    (kind === "log lines" ? value.toExponential(0).replace("e+0", "") : String(value)).replace("-", "−");

  return {
    grid: { left: 50 + labelRoom, right: 10, top: hasLegend ? 30 : 20, bottom: 36, outerBoundsMode: "none" },
    legend: {
      show: hasLegend,
      data: listed,
      top: 0,
      right: 0,
      padding: 2,
      itemWidth: 16,
      itemHeight: 7,
      itemGap: 8,
      selectedMode: false,
      textStyle: { color: theme.colorNeutralForeground2, fontSize: 11 },
    },
    xAxis: { ...style, ...across, name: plot.acrossName, nameGap: 22, splitLine: { show: false } },
    yAxis: {
      ...style,
      type: kind === "log lines" ? "log" : "value",
      name: plot.upName,
      nameGap: 37 + labelRoom,
      splitNumber: 4,
      scale: plot.isZoomed,
      axisLine: { show: false },
      axisLabel: { ...style.axisLabel, margin: 5, formatter },
    },
    tooltip: tooltip(appearance, "axis", (index, value) =>
      plot.read(kind === "bars" ? index : positions.indexOf(value[0])),
    ),
    series: plot.series.map((series) => (kind === "bars" ? bars(series, appearance) : line(series, plot, appearance))),
  };
}

function bars({ values, color }: Series, { lines, theme }: Appearance): object {
  return {
    type: "bar",
    data: values,
    color: lines[color],
    barMaxWidth: 28,
    cursor: "default",
    label: {
      show: true,
      position: "top",
      distance: 5,
      fontSize: 10,
      color: theme.colorNeutralForeground2,
      formatter: ({ value }: { value: number }) => value.toFixed(1),
    },
  };
}

function line({ name, values, color, earlier, isDots }: Series, { positions }: Plot, { lines }: Appearance): object {
  const data = positions.flatMap((position, i) => (values[i] === undefined ? [] : [[position, values[i]]]));
  const symbolEvery = isDots ? 1 : Math.ceil(data.length / 12);
  return {
    type: "line",
    name,
    data,
    color: lines[color],
    cursor: "default",
    symbol: earlier ? "none" : SYMBOLS[color],
    symbolSize: (_: unknown, { dataIndex }: { dataIndex: number }) => (dataIndex % symbolEvery ? 0 : isDots ? 9 : 6),
    lineStyle: earlier ? { width: 1.5, type: "dashed" } : { width: isDots ? 0 : 2 },
    emphasis: { disabled: true },
  };
}
