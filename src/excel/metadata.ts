// The build runs this module and writes its default export to functions.json.
import { catalog } from "../formulas/catalog";

export default {
  // Without these, one #N/A or formatted number in a range fails the call before it reaches us.
  allowErrorForDataTypeAny: true,
  allowCustomDataForDataTypeAny: true,
  functions: [...catalog.values()].map(({ spec }) => ({
    id: spec.name,
    name: spec.name,
    description: spec.summary,
    parameters: spec.arguments.map(({ name, help, optional }) => ({
      name,
      description: help,
      type: "any",
      dimensionality: "matrix",
      ...(optional && { optional }),
    })),
    result: { dimensionality: "matrix" },
    options: {
      // For the pane's list of errors.
      requiresAddress: true,
      ...(spec.name === "LMM_KEY" && { requiresParameterAddresses: true }),
      ...(spec.slow && { cancelable: true }),
    },
  })),
};
