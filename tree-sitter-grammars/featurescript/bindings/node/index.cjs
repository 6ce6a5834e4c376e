module.exports = {
  name: "featurescript",
  language: require("../../build/Release/tree_sitter_featurescript_binding.node").language,
  nodeTypeInfo: require("../../src/node-types.json"),
};
