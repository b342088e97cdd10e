const { createHash } = require("node:crypto");
const { join } = require("node:path");
const CopyPlugin = require("copy-webpack-plugin");
const HtmlPlugin = require("html-webpack-plugin");
const MinimizerPlugin = require("minimizer-webpack-plugin");
const { version } = require("./package.json");

// Excel keeps an add-in's list of functions until the manifest's version rises. The package's version goes after a 1,
// because 0.1.0 was released with the manifest 1.0.0.0.
const withVersion = (manifest) =>
  String(manifest).replace(/<Version>.*<\/Version>/, `<Version>1.${/^\d+\.\d+\.\d+/.exec(version)[0]}</Version>`);

// Types are checked by `npm run typecheck`. ES modules let webpack drop unused code and split at `import()`.
const typescript = {
  loader: "ts-loader",
  options: {
    transpileOnly: true,
    compilerOptions: { module: "esnext", moduleResolution: "bundler", declaration: false },
  },
};

// A library in a chunk of its own is minified again, and downloaded again, only when it changes.
const library = (name, packages) => ({
  name,
  test: new RegExp(`[\\\\/]node_modules[\\\\/](${packages.join("|")})[\\\\/]`),
  chunks: "async",
  enforce: true,
});

module.exports = {
  mode: "production",
  context: __dirname,
  entry: {
    functions: ["./src/excel/metadata.ts?json", "./src/excel/index.ts"],
    worker: { import: "./src/excel/worker.ts", chunkLoading: "import-scripts" },
  },
  output: {
    path: join(__dirname, "dist"),
    // The manifest names functions.js, so its version goes in the query.
    filename: "[name].js?[contenthash:8]",
    chunkFilename: "[name].[contenthash:8].js",
    publicPath: "",
    clean: true,
  },
  resolve: { extensions: [".ts", ".tsx", ".js"], extensionAlias: { ".js": [".js", ".ts", ".tsx"] } },
  module: {
    rules: [
      {
        oneOf: [
          {
            resourceQuery: "?json",
            type: "asset/resource",
            generator: { filename: "functions.json" },
            loader: "./scripts/json-export-loader.js",
          },
          { test: /\.tsx?$/, ...typescript },
        ],
      },
    ],
  },
  // Webpack would minify the page, in which `lmm serve` and `lmm deploy` look for the namespace's tag.
  experiments: { html: false },
  optimization: {
    // The default minifier of webpack 5.114 changes what the code does: the pane renders nothing.
    minimizer: [new MinimizerPlugin({ minify: MinimizerPlugin.terserMinify })],
    splitChunks: {
      // Or a module of which the page and the worker use different exports is copied into both.
      usedExports: false,
      cacheGroups: {
        // The page and the worker run the same formulas, which are downloaded once.
        formulas: {
          name: "formulas",
          filename: "formulas.[contenthash:8].js",
          chunks: "initial",
          minChunks: 2,
          enforce: true,
        },
        react: library("react", ["react", "react-dom", "scheduler"]),
        fluent: library("fluent", ["@fluentui", "@griffel", "@floating-ui", "tabster", "keyborg"]),
        echarts: library("echarts", ["echarts", "zrender"]),
      },
    },
  },
  plugins: [
    new HtmlPlugin({
      template: "src/taskpane/taskpane.html",
      filename: "taskpane.html",
      inject: false,
      scriptLoading: "blocking",
      minify: false,
      chunks: ["functions"],
    }),
    new CopyPlugin({ patterns: [{ from: "manifest.xml", transform: withVersion }, "assets/*.png"] }),
  ],
  cache: {
    type: "filesystem",
    // Checkouts that share a node_modules each get their own cache in it.
    name: createHash("sha256").update(__dirname).digest("hex").slice(0, 12),
    buildDependencies: {
      config: [__filename, join(__dirname, "package.json")],
      typescript: [join(__dirname, "tsconfig.json")],
    },
  },
  // The size that matters is that of the entries, which a test holds under its limit.
  performance: false,
  stats: "minimal",
};
