// Runs the examples of the functions' specs on the built package.
const { exampleMarket } = require("../lib/formulas/example-market");
const formulas = require("../lib/formulas");

let model;

function valueOf(argument) {
  if (argument?.range === undefined) return argument;
  if (argument.range !== "model") return exampleMarket[argument.range];
  return (model ??= formulas.CALIBRATE_LMM(...exampleArguments("CALIBRATE_LMM")));
}

function exampleArguments(name) {
  return formulas[name].spec.example.map(valueOf);
}

/** Each function's arguments and result, by its name. */
function runExamples() {
  return Object.fromEntries(
    Object.keys(formulas).map((name) => {
      const args = exampleArguments(name);
      return [name, { args, result: formulas[name](...args) }];
    }),
  );
}

module.exports = { runExamples };
