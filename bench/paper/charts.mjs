import * as echarts from "echarts";

/** Okabe and Ito's colours, which colour-blind readers can tell apart. Lines differ in their dashes too. */
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#000000"];
const DASHES = ["dashed", "solid", "dotted", [10, 3, 2, 3]];
const [WIDTH, HEIGHT] = [720, 340];

function render(title, option, height = HEIGHT) {
  const chart = echarts.init(null, null, { renderer: "svg", ssr: true, width: WIDTH, height });
  chart.setOption({
    animation: false,
    backgroundColor: "#fff",
    color: COLOURS,
    textStyle: { fontFamily: "sans-serif" },
    title: { text: title, left: "center", top: 8, textStyle: { fontSize: 15 } },
    grid: { left: 70, right: 25, top: 70, bottom: 55 },
    legend: { top: 36 },
    ...option,
  });
  const svg = chart.renderToSVGString();
  chart.dispose();
  return svg;
}

const axis = (name, nameGap, more) => ({ name, nameGap, nameLocation: "middle", axisLine: { onZero: false }, ...more });

/** `lines` maps each name to its values at `xs`. A null leaves a gap. */
export function lineChart({ title, xName, yName, xs, xInterval, lines }) {
  return render(title, {
    xAxis: axis(xName, 30, { min: xs[0], max: xs.at(-1), interval: xInterval }),
    yAxis: axis(yName, 45),
    series: Object.entries(lines).map(([name, ys], i) => ({
      name,
      type: "line",
      symbol: "none",
      lineStyle: { type: DASHES[i], width: 2.5 },
      data: ys.map((y, k) => [xs[k], y]),
    })),
  });
}

export function barChart({ title, xName, yName, labels, bars }) {
  return render(title, {
    xAxis: axis(xName, 30, { type: "category", data: labels }),
    yAxis: axis(yName, 45),
    series: Object.entries(bars).map(([name, data]) => ({ name, type: "bar", data })),
  });
}

export function heatMap({ title, axisName, labels, matrix }) {
  const values = matrix.flat();
  const categories = { type: "category", data: labels };
  const option = {
    grid: { left: 170, right: 190, top: 45, bottom: 55 },
    legend: { show: false },
    xAxis: axis(axisName, 30, categories),
    yAxis: axis(axisName, 40, { ...categories, inverse: true }),
    visualMap: {
      min: Math.min(...values),
      max: Math.max(...values),
      text: [Math.max(...values), Math.min(...values)].map((value) => value.toFixed(4)),
      right: 100,
      top: "middle",
      inRange: { color: ["#440154", "#3b528b", "#21918c", "#5ec962", "#fde725"] },
    },
    series: { type: "heatmap", progressive: 0, data: matrix.flatMap((row, i) => row.map((value, j) => [j, i, value])) },
  };
  return render(title, option, 460);
}
